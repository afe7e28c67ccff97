import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent } from '../../display/input-events';
import { messageOf } from '../../files/file-error';
import { describeValue } from '../../geom/checks';
import { routerOf } from '../../input/interactive-object';
import { plainKeyOf } from '../base/widget-keys';
import type { CollectionEvent } from '../collections/collection-event';
import { Label } from '../controls/label';
import { TextInput } from '../controls/text-input';
import { settleLayout } from '../core/settle';
import { announce, setSemantics } from '../semantics/semantics';
import type { Border } from '../skins/fills';
import { RectangleSkin } from '../skins/rectangle-skin';
import type { PlacedColumn } from './column-layout';
import { textOf } from './grid-columns';
import type { GridContext } from './grid-context';
import { GridEditEvent, type CellEdit } from './grid-events';
import type { GridViewColumn } from './grid-view-column';

/** A text for a cell. Its index follows the data. */
export interface Entry<Item> {
  index: number;
  readonly column: GridViewColumn<Item>;
  readonly text: string;
}

/** The box of a cell in the viewport, as `placeInViewport` takes it. */
export type CellBox = [x: number, y: number, width: number, height: number];

/** Edits a cell in place, and stores texts once all of them are found valid. */
export class GridEditor<Item> {
  /** The cell that is being edited, with the text that it began with. */
  open: Entry<Item> | null = null;
  input: TextInput | null = null;

  readonly #context: GridContext<Item>;
  readonly #viewport: DisplayObject;
  #note: Label | null = null;
  /** Those that are being stored just now. */
  #storing: readonly Entry<Item>[] = [];
  /** What was typed for a row that has gone. */
  #orphan: CellEdit<Item> | null = null;
  #item: Item | undefined;

  constructor(context: GridContext<Item>, viewport: DisplayObject) {
    this.#context = context;
    this.#viewport = viewport;
  }

  canEdit(index: number, column: GridViewColumn<Item>): boolean {
    const { editable, effectiveEnabled, rowSource } = this.#context.grid;
    if (!editable || !effectiveEnabled || column.setText === null || index < 0) return false;
    return index < (rowSource?.length ?? 0) && (rowSource?.get(index) ?? null) !== null;
  }

  /** Returns whether the editor is open on that cell. */
  start(index: number, placed: PlacedColumn<Item>): boolean {
    const { grid } = this.#context;
    const { column } = placed;
    if (this.open !== null && !this.commit()) return (this.input?.focus(), false);
    if (!this.canEdit(index, column)) return false;
    const input = (this.input ??= this.#makeInput());
    input.text = textOf(column, (this.#item = grid.rowSource?.get(index)));
    this.open = { index, column, text: input.text };
    const { tokens } = grid.theme;
    const line = (color: number): Border => ({ width: tokens.focusWidth, color });
    input.backgroundSkin = new RectangleSkin({
      fill: tokens.surface,
      border: { up: line(tokens.focus), error: line(tokens.dangerText) },
    });
    Object.assign(input, {
      visible: true,
      font: grid.font,
      fontSize: grid.fontSize,
      textAlign: column.textAlign,
    });
    input.setPadding(0, grid.cellPadding);
    setSemantics(input, { name: column.headerText || 'Cell' });
    this.#context.moveTo(index, placed, 'only');
    settleLayout(grid);
    if (this.open === null) return false;
    input.focus();
    input.selectAll();
    return true;
  }

  /** Returns false if the text is refused. It then stays in the editor, with the reason. */
  commit(): boolean {
    const [open, input] = [this.open, this.input];
    if (open === null || input === null || this.#storing.length > 0) return true;
    const entries = input.text === open.text ? [] : [{ ...open, text: input.text }];
    return this.store(entries, () => this.close());
  }

  close(): void {
    const [input, { grid }] = [this.input, this.#context];
    this.say(null);
    if (this.open === null || input === null) return;
    this.open = null;
    this.#item = undefined;
    if (input.hasFocus) grid.focus();
    input.visible = false;
    grid.setInvalid('state');
  }

  /** Stores all of the texts, or if one is not valid none. Returns whether it has. */
  store(entries: readonly Entry<Item>[], onStored?: () => void): boolean {
    const { grid } = this.#context;
    const provider = grid.rowSource;
    const places = new Map(Array.from(grid.columns, (column, index) => [column, index]));
    const edits = entries.map(({ index, column, text }) => {
      return { index, text, columnIndex: places.get(column) ?? -1, item: provider?.get(index) as Item };
    });
    let [at, stored] = [0, 0];
    let reason: string | null = null;
    this.#storing = entries;
    try {
      for (; at < entries.length; at++) {
        reason = checkReason(entries[at].column.validate?.(entries[at].text, edits[at].item));
        if (reason !== null) break;
      }
      for (; reason === null && stored < entries.length; stored++) {
        const { index, column, text } = entries[(at = stored)];
        if (index >= 0) column.setText?.(provider?.get(index) as Item, text, index);
      }
    } catch (error) {
      reason = messageOf(error);
    }
    this.#storing = [];
    const rows = new Set(entries.slice(0, stored).map(({ index }) => index));
    if (reason === null) onStored?.();
    // Two edited rows cannot each be put in their sorted place while the other is out of its own.
    if (rows.size > 1) provider?.updateAll();
    else for (const index of rows) if (index >= 0) provider?.updateAt(index);
    if (stored > 0) grid.dispatchEvent(new GridEditEvent('edit', edits.slice(0, stored)));
    if (reason === null) return true;
    const place = entries.length > 1 ? `Row ${edits[at].index + 1}, ${entries[at].column.headerText}: ` : '';
    this.refuse(place + reason, edits.slice(stored));
    return false;
  }

  refuse(reason: string, edits: readonly CellEdit<Item>[] = []): void {
    this.say(reason);
    this.#context.grid.dispatchEvent(new GridEditEvent('editRefuse', edits, reason));
  }

  /** Shows a message by the cursor's cell, or with null takes it away. */
  say(message: string | null): void {
    const { grid } = this.#context;
    if (this.input !== null) this.input.errorString = this.open === null ? null : message;
    if (message === null && !this.#note?.visible) return;
    const note = (this.#note ??= new Label('', this.#viewport));
    const { skins, tokens } = grid.theme;
    Object.assign(note, {
      text: message,
      visible: message !== null,
      wordWrap: true,
      variant: 'danger',
      backgroundSkin: skins.popUp,
    });
    note.setPadding(tokens.spacing, tokens.spacing * 1.25);
    if (message !== null && this.open === null && grid.getScene() !== null) announce(grid, message);
    grid.setInvalid('state');
  }

  /** Null stands for another provider. It sends no event. */
  follow(event: CollectionEvent<Item> | null): void {
    const { open } = this;
    const map = (index: number): number => (index < 0 ? -1 : (event?.mapIndex(index) ?? -1));
    for (const entry of this.#storing) entry.index = map(entry.index);
    if (open === null) return;
    const { index } = open;
    if ((open.index = map(index)) < 0 && index >= 0) this.#abandon(open, index);
  }

  /** Closes an editor whose row or column has gone, and hands over what was typed. */
  announce(): void {
    const { open } = this;
    const { columns } = this.#context;
    if (open !== null && open.index >= 0 && !columns.shown.includes(open.column))
      this.#abandon(open, open.index);
    else if (open === null || open.index >= 0) return;
    const orphan = this.#orphan;
    this.#orphan = null;
    this.close();
    if (orphan !== null) this.refuse(`"${orphan.text}" was not stored, as its cell has gone.`, [orphan]);
  }

  layOut(
    boxOf: (index: number, placed: PlacedColumn<Item>) => CellBox,
    place: (child: DisplayObject, ...box: CellBox) => void,
    width: number,
    height: number,
  ): void {
    const [open, note, { columns, selection }] = [this.open, this.#note, this.#context];
    if (open === null && !note?.visible) return;
    const [index, placed] =
      open === null ? [selection.cursor, columns.cursor] : [open.index, columns.find(open.column)];
    const box: CellBox = index < 0 || placed === undefined ? [0, 0, 0, 0] : boxOf(index, placed);
    if (open !== null && this.input !== null) place(this.input, ...box);
    if (!note?.visible) return;
    const size = note.getPreferredSize(Math.min(width - 8, 320));
    const below = box[1] + box[3] + 4;
    const y = below + size.height <= height ? below : box[1] - size.height - 4;
    const within = (at: number, most: number): number => Math.max(Math.min(at, most - 4), 4);
    place(note, within(box[0], width - size.width), within(y, height - size.height), size.width, size.height);
  }

  #abandon({ column, text: first }: Entry<Item>, index: number): void {
    const text = this.input?.text ?? first;
    const columnIndex = this.#context.grid.columns.indexOf(column);
    if (text !== first && this.#storing.length === 0)
      this.#orphan = { index, columnIndex, item: this.#item as Item, text };
  }

  #makeInput(): TextInput {
    const input = new TextInput('', this.#viewport);
    input.enterKeyHint = 'done';
    input.on('keyDown', (event) => this.#key(event));
    input.on('change', () => this.say(null));
    input.on('focusOut', () => this.commit());
    return input;
  }

  #key(event: KeyboardEvent): void {
    const { grid, columns, selection } = this.#context;
    const key = plainKeyOf(event);
    if (!['Enter', 'Tab', 'Escape'].includes(key) || routerOf(grid)?.keys.isComposing) return;
    event.preventDefault();
    if (key === 'Escape') return this.close();
    if ((key === 'Enter' && event.repeat) || !this.commit()) return;
    const [step, from] = [event.shiftKey ? -1 : 1, columns.cursor];
    const index = selection.cursor + (key === 'Enter' ? step : 0);
    const placed = from && columns.placed[from.place + (key === 'Tab' ? step : 0)];
    if (placed && index >= 0 && index < (grid.rowSource?.length ?? 0))
      this.#context.moveTo(index, placed, 'only');
  }
}

/** A test that returns true for a good text would otherwise refuse just those. */
function checkReason(reason: unknown): string | null {
  if (reason === null || reason === undefined || typeof reason === 'string') return reason || null;
  throw new TypeError(`validate gave ${describeValue(reason)}. It must return a message, or null to accept.`);
}
