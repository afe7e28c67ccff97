/** A number of 0..1 that depends on three whole numbers alone. */
export function hash(x: number, y: number, salt = 0): number {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1) ^ Math.imul(salt + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** Mixes the values at the corners of a square, given in reading order. */
export function blend(a: number, b: number, c: number, d: number, u: number, v: number): number {
  return a + (b - a) * u + (c - a) * v + (a - b - c + d) * u * v;
}

/** Smooth noise of 0..1, with about one bump to a unit. It repeats after `mask + 1`, a power of two. */
export function noise(x: number, y: number, salt: number, mask = 0xffff): number {
  const left = Math.floor(x);
  const top = Math.floor(y);
  const u = x - left;
  const v = y - top;
  return blend(
    hash(left & mask, top & mask, salt),
    hash((left + 1) & mask, top & mask, salt),
    hash(left & mask, (top + 1) & mask, salt),
    hash((left + 1) & mask, (top + 1) & mask, salt),
    u * u * (3 - 2 * u),
    v * v * (3 - 2 * v),
  );
}
