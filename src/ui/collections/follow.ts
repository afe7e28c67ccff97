import type { Event } from '../../events/event';

type Listener = (event: never) => void;

/** A collection or a column, which may outlast the views that show it. */
interface Changing {
  on(type: 'change', listener: (event: Event) => void, options: { priority: number }): unknown;
  off(type: 'change', listener: (event: Event) => void): unknown;
}

const relaysBySource = /* @__PURE__ */ new WeakMap<
  Changing,
  Map<WeakRef<Listener>, (event: Event) => void>
>();

/** Listens for `change` without keeping the listener alive, so that a removed view is collected. The caller must hold the listener. */
export function follow(source: Changing | null, listener: Listener, priority = 0): void {
  if (source === null) return;
  unfollow(source, listener);
  const reference = new WeakRef(listener);
  const relay = relayTo(reference);
  relaysBySource.set(
    source,
    (relaysBySource.get(source) ?? new Map<typeof reference, typeof relay>()).set(reference, relay),
  );
  source.on('change', relay, { priority });
}

/** Also forgets the listeners that have been collected. */
export function unfollow(source: Changing | null, listener: Listener): void {
  const relays = source && relaysBySource.get(source);
  for (const [reference, relay] of relays ?? []) {
    if ((reference.deref() ?? listener) !== listener) continue;
    relays?.delete(reference);
    source?.off('change', relay);
  }
}

/** Apart from `follow`, as a closure made there could share a scope with the listener. */
function relayTo(reference: WeakRef<Listener>): (event: Event) => void {
  return (event) => reference.deref()?.(event as never);
}
