import { aliasOf, checkAlias } from './alias';

/** A class that decoding can build: its constructor is called with no arguments. */
export type AliasedClass = new () => object;

/** The names that classes have in AMF. Decoding builds the classes registered here, and no others. */
export class ClassRegistry {
  readonly #classes = new Map<string, AliasedClass>();
  /** Keyed by prototype, as an instance's `constructor` may be a member from the wire. */
  readonly #aliases = new Map<unknown, string>();

  /**
   * Writes instances of `type` under `alias`, and reads that alias as `type`. A class may have several aliases,
   * and is written under its latest. Registering an alias again replaces its class.
   */
  registerClassAlias(alias: string, type: AliasedClass): void {
    checkAlias(alias);
    if (typeof type !== 'function' || typeof type.prototype !== 'object') {
      throw new TypeError(`What was given for the alias "${alias}" is not a class. Pass the class itself.`);
    }
    this.#classes.set(alias, type);
    this.#aliases.set(type.prototype, alias);
  }

  /** The class registered under exactly this alias, or null. */
  getClassByAlias(alias: string): AliasedClass | null {
    return this.#classes.get(alias) ?? null;
  }

  /**
   * The class that `getQualifiedClassName` calls `name`: a registered one, or a built-in one that AMF carries.
   * Flash's `a.b::C` means `a.b.C`.
   *
   * @throws ReferenceError if there is none.
   */
  getDefinitionByName(name: string): AliasedClass {
    const builtIn = [Object, Array, String, Number, Boolean, Date, Map];
    const vectors = [Uint8Array, Int32Array, Uint32Array, Float64Array];
    const type =
      this.#classes.get(name) ??
      this.#classes.get(name.replace('::', '.')) ??
      [...builtIn, ...vectors].find((known) => known.name === name);
    if (type) return type;
    throw new ReferenceError(`No class is called "${name}". Register it with registerClassAlias first.`);
  }

  /** The alias of a value or a class. Without one, its name in JavaScript, which a minifier may change. */
  getQualifiedClassName(value: unknown): string {
    if (value === null) return 'null';
    if (value === undefined) return 'void';
    return aliasOf(value) ?? this.#nameOf(prototypeOf(value));
  }

  /** The same for the class that a value's class extends, or null if it extends none. */
  getQualifiedSuperclassName(value: unknown): string | null {
    if (value === null || value === undefined) return null;
    const base = Object.getPrototypeOf(prototypeOf(value)) as object | null;
    return base && this.#nameOf(base);
  }

  /** @internal The alias of exactly this object's class. */
  aliasOfInstance(value: object): string | undefined {
    return this.#aliases.get(Object.getPrototypeOf(value));
  }

  #nameOf(prototype: object): string {
    return this.#aliases.get(prototype) ?? prototype.constructor?.name ?? 'Object';
  }
}

/** The prototype of a value, or of a class's instances. */
function prototypeOf(value: unknown): object {
  const ofInstances = typeof value === 'function' ? (value.prototype as object | undefined) : undefined;
  return ofInstances ?? (Object.getPrototypeOf(value) as object | null) ?? Object.prototype;
}
