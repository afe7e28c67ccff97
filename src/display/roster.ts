/** A set that can be edited while it is being gone through. */
export class Roster<Member> {
  readonly #members = new Set<Member>();
  #snapshot: Member[] | null = null;

  get size(): number {
    return this.#members.size;
  }

  set(member: Member, included: boolean): void {
    const { size } = this.#members;
    if (included) this.#members.add(member);
    else if (size > 0) this.#members.delete(member);
    if (this.#members.size !== size) this.#snapshot = null;
  }

  /** Visits members in the order that they joined. One that joins meanwhile waits, and one that leaves is skipped. */
  forEach<Extra = void>(visit: (member: Member, extra: Extra) => void, extra?: Extra): void {
    const snapshot = (this.#snapshot ??= [...this.#members]);
    for (let i = 0; i < snapshot.length; i++) {
      if (this.#snapshot === snapshot || this.#members.has(snapshot[i])) visit(snapshot[i], extra as Extra);
    }
  }
}
