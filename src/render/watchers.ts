interface Inbox<Item> {
  add(item: Item): unknown;
  delete(item: Item): unknown;
}

/**
 * Tells scenes that a shared value has changed, by dropping itself in their inboxes.
 *
 * An inbox is a bare Set with no way back to its scene, so the value keeps no object alive.
 */
export class Watchers<Subject = unknown> {
  readonly subject: Subject;
  /** For a value that cannot tell when it changes: each scene that depends on it calls this before a picture. It must not throw. */
  poll: (() => void) | null = null;
  readonly #inboxes: Inbox<unknown>[] = [];

  constructor(subject: Subject) {
    this.subject = subject;
  }

  add(inbox: Set<Watchers<Subject>>): void {
    this.#inboxes.push(inbox);
  }

  remove(inbox: Set<Watchers<Subject>>): void {
    this.#inboxes.splice(this.#inboxes.indexOf(inbox), 1);
    inbox.delete(this);
  }

  notify(): void {
    for (const inbox of this.#inboxes) inbox.add(this);
  }
}

export const NO_SOURCES: readonly Watchers[] = [];
