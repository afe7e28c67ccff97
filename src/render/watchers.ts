/**
 * Tells scenes that a shared value has changed, by dropping it in their inboxes.
 *
 * An inbox is a bare Set with no way back to its scene, so the value keeps no object alive.
 */
export class Watchers<Subject> {
  readonly #inboxes: Set<Subject>[] = [];

  add(inbox: Set<Subject>): void {
    this.#inboxes.push(inbox);
  }

  remove(inbox: Set<Subject>): void {
    this.#inboxes.splice(this.#inboxes.indexOf(inbox), 1);
  }

  notify(subject: Subject): void {
    for (const inbox of this.#inboxes) inbox.add(subject);
  }
}
