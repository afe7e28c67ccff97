import type { DisplayObject } from 'multiplane';
import { Control, setSemantics, type LayoutGroup } from 'multiplane/ui';
import type { Field } from '../controls/field';
import { caption, column, heading, row, wide } from '../controls/parts';
import { COLORS } from '../theme';

export const rule = (): Control => Object.assign(new Control(), { height: 1, backgroundColor: COLORS.line });

/** Lays fields out in sections, and keeps them for refreshing. */
export class Form {
  readonly root = column([]);
  readonly #fields: Field[] = [];
  #section = this.root;

  refresh(): void {
    for (const field of this.#fields) field.refresh();
  }

  section(title: string, ...buttons: Control[]): void {
    if (this.root.numChildren > 0) this.root.addChild(rule());
    const head = Object.assign(row([wide(heading(title, 2)), ...buttons], { gap: 0 }), { minHeight: 26 });
    this.#section = this.root.addChild(column([head], { gap: 6, padding: 12, paddingTop: 7 }));
  }

  add(child: DisplayObject): void {
    this.#section.addChild(child);
  }

  /** Keeps fields, and returns their controls. */
  keep(...fields: Field[]): Control[] {
    this.#fields.push(...fields);
    return fields.map(({ control }) => control);
  }

  /** Fields that share a row equally. */
  row(...fields: Field[]): LayoutGroup {
    return this.#section.addChild(row(this.keep(...fields).map(wide)));
  }

  /** The label is for the eye, as each field has a name of its own. */
  labelled(text: string, field: Field): void {
    const label = Object.assign(caption(text), { width: 62 });
    setSemantics(label, { hidden: true });
    this.row(field).addChildAt(label, 0);
  }
}
