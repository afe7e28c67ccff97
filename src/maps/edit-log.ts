/** A follower that is further behind than this many edits starts afresh. */
const MAX_EDITS_KEPT = 4096;

/** Which cells have been set lately, for those that follow a layer. */
export class EditLog {
  /** How many edits there have been. */
  version = 0;

  /** The column and the row of each of the latest. */
  readonly #edits: [number, number][] = [];

  add(column: number, row: number): void {
    this.version++;
    if (this.#edits.push([column, row]) > MAX_EDITS_KEPT * 2) this.#edits.splice(0, MAX_EDITS_KEPT);
  }

  /** Null if they are no longer all known. */
  since(version: number): [number, number][] | null {
    const start = this.#edits.length - (this.version - version);
    return start < 0 ? null : this.#edits.slice(start);
  }
}
