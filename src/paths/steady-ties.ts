type Compare = (a: number, b: number) => number;

/** Calls back with the next value that a property is given, which is then an ordinary property again. */
function onceSet<Value>(owner: object, key: string, callback: (value: Value) => void): void {
  Object.defineProperty(owner, key, {
    configurable: true,
    set(value: Value) {
      Object.defineProperty(owner, key, { value, writable: true });
      callback(value);
    },
  });
}

/**
 * libtess sorts corners by a comparison that never says "equal", so the order of those that coincide is the engine's
 * choice, and a few pixels follow from it. V8 leaves them as they came. This makes any other engine do so.
 *
 * It relies on the minified names of the queue and of its order, so libtess is held to one version.
 */
export function steadyTies(tesselator: object): void {
  if ([0, 1].sort(() => 1)[0] === 0) return;
  onceSet<object>(tesselator, 'e', (queue) =>
    onceSet<number[]>(queue, 'd', (order) => {
      const sort = order.sort.bind(order);
      Object.assign(order, { sort: (compare: Compare) => sort((a, b) => compare(a, b) - compare(b, a)) });
    }),
  );
}
