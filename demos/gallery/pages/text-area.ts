import { TextArea } from 'multiplane/ui';
import { example } from '../examples/text-area';
import source from '../examples/text-area?raw';
import { definePage, frozen, named, set } from '../page';

export const page = definePage({
  title: 'TextArea',
  group: 'Inputs',
  summary: 'Many lines of text, which wrap and scroll.',
  keywords: 'multiline notes field',
  example,
  source,
  properties(knobs, notes) {
    knobs.number(notes, 'rows', 2, 10);
    knobs.text(notes, 'prompt');
    knobs.toggle(notes, 'editable');
    knobs.toggle(notes, 'enabled');
  },

  states() {
    const area = (text: string, properties: Partial<TextArea>): TextArea =>
      named('Notes', set(new TextArea(text), { width: 170, rows: 2, ...properties }));
    return {
      Empty: area('', { prompt: 'Notes' }),
      Focused: frozen('focused', area('Low tide', {})),
      Disabled: area('Low tide', { enabled: false }),
      Error: area('', { errorString: 'Write something.' }),
    };
  },
  keys: { Enter: 'Breaks the line', Tab: 'Leaves it' },
});
