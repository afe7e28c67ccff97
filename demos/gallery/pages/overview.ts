import { example } from '../examples/overview';
import source from '../examples/overview?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'Overview',
  group: 'Start',
  summary:
    'Widgets on one canvas, for mouse, touch, keyboard, gamepad and screen reader. This whole gallery is made of them.',
  keywords: 'home welcome',
  example,
  source,
  keys: {
    'Tab, Arrows': 'Move the focus',
    'Enter, Space': 'Work the control that has it',
    Escape: 'Closes a pop-up',
    '/': 'Goes to the search',
  },
});
