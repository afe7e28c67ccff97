import type { Theme } from '../skins/theme';

interface HasVariants {
  readonly variants?: readonly string[];
}

/** The warnings given so far, so that a thousand rows with one slip give one. */
const warned = /* @__PURE__ */ new WeakMap<Theme, Set<string>>();

/** It is no error, as a variant that one theme styles may rightly be plain in another. */
export function warnOfUnknownVariant(control: object, variant: string, theme: Theme): void {
  const known: string[] = [];
  for (let type: unknown = control.constructor; type !== null; type = Object.getPrototypeOf(type))
    known.push(...((type as HasVariants).variants ?? []));
  known.push(...theme.variantsOf(control));
  if (known.includes(variant)) return;
  const names = Array.from(new Set(known), (name) => `'${name}'`).join(', ') || 'none';
  const warning =
    `Nothing styles the variant '${variant}' of ${control.constructor.name}, which has: ${names}. ` +
    "Mend the name, set a style function for it on the theme, or list it in the class's static variants.";
  const given = warned.get(theme) ?? new Set();
  if (!given.has(warning)) console.warn(warning);
  warned.set(theme, given.add(warning));
}
