const ALIAS = /* @__PURE__ */ Symbol('alias');

/** The alias of an object that stands for an array with named members. */
export const NAMED_ARRAY = 'Array';

/**
 * Marks a plain object or an array with the class name that it has in AMF, and returns it. The mark is not
 * enumerable, so comparisons and JSON do not see it, and a copy does not have it.
 */
export function withAlias<T extends object>(alias: string, value: T): T {
  checkAlias(alias);
  if (typeof value !== 'object' || value === null || !Object.isExtensible(value)) {
    throw new TypeError(`Cannot give the alias "${alias}" to a primitive or a sealed object. Pass a copy.`);
  }
  return Object.defineProperty(value, ALIAS, { value: alias, configurable: true });
}

/** The class name that a plain object or an array was decoded with, or was given by `withAlias`. */
export function aliasOf(value: unknown): string | null {
  return (value as { [ALIAS]?: string } | null | undefined)?.[ALIAS] ?? null;
}

export function checkAlias(alias: unknown): void {
  if (typeof alias === 'string' && alias !== '') return;
  const given = alias === '' ? 'empty' : `of type ${typeof alias}`;
  throw new TypeError(`The alias is ${given}. The first argument is a name such as "com.example.Person".`);
}

export const vectorAlias = (itemAlias: string): string => `Vector.<${itemAlias}>`;

export function vectorItemAlias(alias: string | null): string | null {
  return alias?.startsWith('Vector.<') && alias.endsWith('>') ? alias.slice('Vector.<'.length, -1) : null;
}

/** For Flex's externalizable classes whose whole content is one value: what that value is. */
export function wrappedKind(alias: string | null): 'array' | 'object' | null {
  switch (alias) {
    case 'flex.messaging.io.ArrayCollection':
    case 'flex.messaging.io.ArrayList':
      return 'array';
    case 'flex.messaging.io.ObjectProxy':
    case 'flex.messaging.io.SerializationProxy':
      return 'object';
    default:
      return null;
  }
}
