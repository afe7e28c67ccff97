import type { DisplayObject } from 'multiplane';
import { setSemantics, TextInput, Toast } from 'multiplane/ui';

export function example(parent: DisplayObject): TextInput {
  const input = new TextInput('', parent);
  input.width = 240;
  input.prompt = 'Name your hero';
  setSemantics(input, { name: 'Name' });

  input.on('change', () => {
    input.errorString = /\d/.test(input.text) ? 'A name has no digits.' : null;
  });
  input.on('trigger', () => new Toast(`Welcome, ${input.text || 'stranger'}`).show(input));
  return input;
}
