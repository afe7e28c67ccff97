import type { Control } from 'multiplane/ui';

/** The value of a property that differs between the selected objects. */
export const MIXED = Symbol('mixed');

/** What a field shows and changes. */
export interface Binding<Value> {
  /** For screen readers, and for the history. */
  readonly name: string;
  read(): Value | typeof MIXED;
  /**
   * @param change - Is given each object's own value, so that a step or a scrub keeps their differences.
   * @param run - Writes in a row with the same one are undone together.
   */
  write(change: (old: Value) => Value, run?: object): void;
}

export interface Field {
  readonly control: Control;
  /** Shows the binding's value, and writes nothing. */
  refresh(): void;
}
