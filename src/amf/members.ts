import { withAlias } from './alias';
import type { AliasedClass } from './class-registry';

export type Members = Record<string, unknown>;
export type SetMember = (target: Members, name: string, value: unknown) => void;

/** An empty instance of a registered class, or else a plain object that remembers its alias. */
export function createObject(alias: string, type: AliasedClass | null): Members {
  if (type) return new type() as Members;
  return alias === '' ? {} : withAlias(alias, {});
}

/** As in `JSON.parse`, `__proto__` becomes a member like any other. */
export function setPlainMember(target: Members, name: string, value: unknown): void {
  keepSparse(target, name);
  if (name !== '__proto__') target[name] = value;
  else Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

/** Runs setters, and leaves methods, `constructor`, the prototype and what is read-only as they are. */
export function setInstanceMember(target: Members, name: string, value: unknown): void {
  if (name === '__proto__') return;
  let owner: object | null = target;
  while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object | null;
  if (owner && typeof Object.getOwnPropertyDescriptor(owner, name)?.value === 'function') return;
  keepSparse(target, name);
  Reflect.set(target, name, value);
}

const LAST_INDEX = 0xfffffffe;

/**
 * For a lone name such as "1000", V8 allocates every slot below it: 12 KB for three bytes of input. An object
 * that has once held a huge index keeps a hash table instead.
 */
function keepSparse(target: Members, name: string): void {
  const first = name.charCodeAt(0);
  if (first > 0x39 || !(Number(name) > 9) || Number(name) - 1 in target || LAST_INDEX in target) return;
  if (Reflect.set(target, LAST_INDEX, null)) delete target[LAST_INDEX];
}

/** What is written of an object: its fields, and its class's properties that have a getter and a setter. */
export function memberNames(value: object): string[] {
  const names = Object.keys(value);
  let owner = Object.getPrototypeOf(value) as object | null;
  // The last of the chain is Object.prototype, of this realm or another.
  for (; owner && Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner) as object | null) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const property = Object.getOwnPropertyDescriptor(owner, name);
      if (property?.get && property.set && !names.includes(name)) names.push(name);
    }
  }
  return names.filter((name) => typeof (value as Members)[name] !== 'function');
}

/** Such as `Date`, `Map` or `Object`. Unlike `instanceof`, it holds for values from another frame. */
export function builtInKind(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}
