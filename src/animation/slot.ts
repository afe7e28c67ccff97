import { describeValue } from '../geom/checks';
import { Color } from '../geom/color';

/** The key of the object that has a target's animated properties, if that is not the target. */
export const VALUES: unique symbol = Symbol('values');

type Values = Record<string, unknown>;

/** What one clip wants a slot to hold. */
export interface Share {
  readonly slot: Slot;
  value: number;
  weight: number;
}

type Writer = (slot: Slot) => unknown;

/** Each is small and names its property, so the engine can inline the setter, and need not allocate the number. */
const WRITERS: Readonly<Record<string, Writer>> = {
  x: ({ object, value }) => void (object.x = value),
  y: ({ object, value }) => void (object.y = value),
  rotation: ({ object, value }) => void (object.rotation = value),
  scaleX: ({ object, value }) => void (object.scaleX = value),
  scaleY: ({ object, value }) => void (object.scaleY = value),
  alpha: ({ object, value }) => void (object.alpha = value),
};

const writeByKey: Writer = ({ object, key, value }) => void (object[key] = value);

const writeItem: Writer = ({ object, key, item, value }) =>
  (object[key] = (object[key] as number[]).map((old, i) => (i === item ? value : old)));

/** All that animate one number meet in its slot. */
const slots = /* @__PURE__ */ new WeakMap<object, Map<string, Slot>>();

/** One number that can be animated: a property, or an item of an array that a property holds. */
export class Slot {
  readonly object: Values;
  readonly key: string;
  /** -1 unless it is in an array. */
  readonly item: number;
  readonly #writer: Writer;

  value = NaN;
  /** Takes the weight that clips leave over. */
  rest = NaN;
  /** The latest to start is last. */
  shares: Share[] = [];
  /** What a tween last claimed it with. */
  claim: object | null = null;

  private constructor(object: object, key: string, item: number) {
    this.object = object as Values;
    this.key = key;
    this.item = item;
    this.#writer = item >= 0 ? writeItem : Object.hasOwn(WRITERS, key) ? WRITERS[key] : writeByKey;
  }

  static of(object: object, key: string, item = -1): Slot {
    let own = slots.get(object);
    if (own === undefined) slots.set(object, (own = new Map<string, Slot>()));
    const name = item < 0 ? key : `${key}[${item}]`;
    const slot = own.get(name) ?? new Slot(object, key, item);
    own.set(name, slot);
    return slot;
  }

  read(): number {
    const value = this.object[this.key];
    return this.item < 0 ? (value as number) : (value as number[])[this.item];
  }

  /** Assigns `value`. */
  write(): void {
    this.#writer(this);
  }

  /** Writes the blend of its shares. Each takes its weight from what the later ones have left. */
  blend(): void {
    const { shares } = this;
    let sum = 0;
    let left = 1;
    for (let i = shares.length - 1; i >= 0; i--) {
      const weight = Math.min(shares[i].weight, left);
      sum += weight * shares[i].value;
      left -= weight;
    }
    this.value = left > 0 ? sum + left * this.rest : sum;
    this.write();
  }
}

function isWritable(object: object, key: string): boolean {
  const found = Object.getOwnPropertyDescriptor(object, key);
  return found
    ? Boolean(found.writable ?? found.set)
    : isWritable(Object.getPrototypeOf(object) as object, key);
}

export const valuesOf = (target: object): Values =>
  ((target as { [VALUES]?: object })[VALUES] ?? target) as Values;

/** Returns the numbers that a property is made of. */
export function slotsOf(target: object, property: string): Slot[] {
  const object = valuesOf(target);
  const value = object[property];
  if (value instanceof Color) return [...'rgba'].map((channel) => Slot.of(value, channel));
  if (typeof value === 'number') {
    if (isWritable(object, property)) return [Slot.of(object, property)];
  } else if (Array.isArray(value)) {
    if (typeof value[0] === 'number' && isWritable(object, property))
      return value.map((_, item) => Slot.of(object, property, item));
  } else if (property === 'translate' || property === 'scale') {
    const keys = property === 'scale' ? ['scaleX', 'scaleY'] : ['x', 'y'];
    if (keys[0] in object) return keys.flatMap((key) => slotsOf(object, key));
  }
  throw new TypeError(
    `Cannot animate ${describeValue(property)} of ${describeValue(target)}: it is ${describeValue(value)}. ` +
      "Name a number, Color or array of numbers that can be assigned, or 'translate' or 'scale'.",
  );
}
