import type { DisplayObject } from 'multiplane';
import type { TestApplication } from 'multiplane/testing';
import { Collection, GridViewColumn } from 'multiplane/ui';

/** Rows that are their own indexes. It counts how many are read. */
export class Numbers extends Collection<number> {
  reads = 0;
  readonly #length: number;

  constructor(length: number) {
    super();
    this.#length = length;
  }

  get length() {
    return this.#length;
  }

  get(index: number) {
    this.reads++;
    return index;
  }
}

export interface Part {
  name: string;
  bin: string;
  stock: number;
}

export const parts = (): Part[] => [
  { name: 'Washer', bin: 'B2', stock: 120 },
  { name: 'Bolt', bin: 'A10', stock: 9 },
  { name: 'Hinge', bin: 'A9', stock: 35 },
  { name: 'Anchor', bin: 'B2', stock: 9 },
  { name: 'Rivet', bin: 'C1', stock: 1000 },
  { name: 'Spring', bin: 'A1', stock: 0 },
];

export const partColumns = () =>
  (['name', 'bin', 'stock'] as const).map((field) => GridViewColumn.forField<Part>(field, { width: 100 }));

/** The texts of the rows that a screen reader finds, from the header down, with commas between their cells. */
export function shownRows(app: TestApplication): string[] {
  const cells = (within: DisplayObject) =>
    [...within.findAll((each) => ('placed' in each ? each : null))] as unknown[];
  return app.getAllByRole('row').map((row) =>
    (cells(row) as { text: string; placed: { place: number } }[])
      .sort((a, b) => a.placed.place - b.placed.place)
      .map(({ text }) => text)
      .join(),
  );
}
