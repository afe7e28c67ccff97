import type { DisplayObject } from 'multiplane';
import { Label, setSemantics, TextArea } from 'multiplane/ui';

export function example(parent: DisplayObject): TextArea {
  const notes = new TextArea('Low tide at dusk.\nThe cave is behind the third rock.', parent);
  notes.width = 280;
  notes.rows = 5;
  notes.prompt = 'Notes';
  setSemantics(notes, { name: 'Notes' });

  const count = new Label('', parent);
  count.variant = 'detail';
  const show = (): void => {
    count.text = `${notes.text.length} of 200 characters`;
    notes.errorString = notes.text.length > 200 ? 'That is too long for the page.' : null;
  };
  notes.on('change', show);
  show();
  return notes;
}
