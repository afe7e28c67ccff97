/** The keys that are down, by their `code`. */
const held = new Set<string>();

/** Follows some keys, except while a control that has a use for them has the focus. */
export function watchKeys(codes: readonly string[]): void {
  addEventListener('keydown', (event) => {
    const forControl = event.target instanceof HTMLInputElement && event.code.startsWith('Arrow');
    if (!codes.includes(event.code) || forControl || event.ctrlKey || event.metaKey || event.altKey) return;
    held.add(event.code);
    event.preventDefault();
  });
  addEventListener('keyup', ({ code }) => held.delete(code));
  addEventListener('blur', () => held.clear());
}

/** The way that four keys (up, left, down, right) point, in radians, or null if they point nowhere. */
export function steering(codes: readonly string[]): number | null {
  const [up, left, down, right] = codes.map((code) => Number(held.has(code)));
  return up === down && left === right ? null : Math.atan2(down - up, right - left);
}
