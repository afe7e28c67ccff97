import type { Theme } from '../skins/theme';

interface HasVariants {
  readonly variants?: readonly string[];
}

/** The warnings given so far, so that a thousand rows with one slip give one. */
const warned = /* @__PURE__ */ new WeakMap<Theme, Set<string>>();

/** A variant that has been styled once is no slip, and may rightly be plain in another theme. */
const styled = /* @__PURE__ */ new WeakMap<object, string>();

/** It is no error, as the theme that styles it may be yet to come. */
export function warnOfUnknownVariant(control: object, variant: string, theme: Theme): void {
  if (styled.get(control) === variant) return;
  const known: string[] = [];
  for (let type: unknown = control.constructor; type !== null; type = Object.getPrototypeOf(type))
    known.push(...((type as HasVariants).variants ?? []));
  known.push(...theme.variantsOf(control));
  if (known.includes(variant)) return void styled.set(control, variant);
  const names = Array.from(new Set(known), (name) => `'${name}'`).join(', ') || 'none';
  const warning =
    `Nothing styles the variant '${variant}' of ${control.constructor.name}, which has: ${names}. ` +
    "Mend the name, set a style function for it on the theme, or list it in the class's static variants.";
  const given = warned.get(theme) ?? new Set();
  if (!given.has(warning)) console.warn(warning);
  warned.set(theme, given.add(warning));
}
