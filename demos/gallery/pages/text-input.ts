import { TextInput } from 'multiplane/ui';
import { example } from '../examples/text-input';
import source from '../examples/text-input?raw';
import { definePage, frozen, named, set } from '../page';

export const page = definePage({
  title: 'TextInput',
  group: 'Inputs',
  summary: 'One line of text, with input methods, undo, and a keyboard on phones.',
  keywords: 'field prompt password error',
  example,
  source,
  properties(knobs, input) {
    knobs.text(input, 'prompt');
    knobs.choice(input, 'icon', [null, 'search', 'warning']);
    knobs.toggle(input, 'displayAsPassword');
    knobs.toggle(input, 'editable');
    knobs.toggle(input, 'enabled');
  },

  states() {
    const input = (text: string, properties: Partial<TextInput>): TextInput =>
      named('Name', set(new TextInput(text), { width: 136, ...properties }));
    return {
      Empty: input('', { prompt: 'Name' }),
      Focused: frozen('focused', input('Ada', {})),
      Password: input('secret', { displayAsPassword: true }),
      Disabled: input('Ada', { enabled: false }),
      Error: input('Ad4', { errorString: 'No digits.' }),
    };
  },
  keys: { Enter: 'Sends trigger', 'Ctrl+Z': 'Undoes the last edit' },
});
