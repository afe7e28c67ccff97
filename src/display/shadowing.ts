/** The prototypes of classes that have been found to be in order. */
const checked = /* @__PURE__ */ new WeakSet<object>();

function hasSetter(prototype: object | null, key: string): boolean {
  if (prototype === null) return false;
  const found = Object.getOwnPropertyDescriptor(prototype, key);
  return found === undefined
    ? hasSetter(Object.getPrototypeOf(prototype) as object | null, key)
    : found.set !== undefined;
}

/**
 * In JavaScript, a field such as `x = 10` in a subclass hides the setter, and the object then ignores
 * `x` for good. TypeScript refuses such a class. This looks at one instance of each.
 */
export function checkNoHiddenSetters(object: object): void {
  const prototype = Object.getPrototypeOf(object) as object;
  if (checked.has(prototype)) return;
  for (const [key, own] of Object.entries(Object.getOwnPropertyDescriptors(object))) {
    if (!('value' in own) || !hasSetter(prototype, key)) continue;
    throw new TypeError(
      `${object.constructor.name} declares a field "${key}", which hides the built-in property of that name. ` +
        `Assign this.${key} in the constructor instead, or rename the field.`,
    );
  }
  checked.add(prototype);
}
