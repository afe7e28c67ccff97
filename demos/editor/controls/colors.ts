/** From a document's `#rrggbb` or `#rrggbbaa`. */
export function parseColor(text: string): [rgb: number, alpha: number] {
  return [parseInt(text.slice(1, 7), 16), parseInt(text.slice(7) || 'ff', 16) / 255];
}

export function formatColor(rgb: number, alpha: number): string {
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');
  return `#${hex(rgb, 6)}${hex(Math.round(alpha * 255), 2).replace('ff', '')}`;
}

/** From 3, 4, 6 or 8 typed hex digits. Null if it is anything else. */
export function readTypedColor(text: string): string | null {
  const digits = /^\s*(?:#|0x)?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})\s*$/i.exec(text)?.[1];
  if (digits === undefined) return null;
  return formatColor(...parseColor(`#${digits.length < 6 ? digits.replace(/./g, '$&$&') : digits}`));
}
