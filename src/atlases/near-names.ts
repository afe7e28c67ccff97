import leven from 'leven';

const MAX_SUGGESTED = 3;

/** So few names are worth listing in full. */
const MAX_LISTED = 8;

const simplify = (name: string): string => name.toLowerCase().replace(/\.[a-z][a-z\d]{1,7}$/, '');

const quote = (names: readonly string[]): string[] => names.map((name) => JSON.stringify(name));

/** Returns a sentence for an error, which points from a wrong name to the right ones. */
export function suggestNames(wrong: string, names: readonly string[]): string {
  if (names.length === 0) return 'It has none.';
  const wanted = simplify(wrong).slice(0, 200);
  const tooFar = Math.floor(wanted.length / 3) + 2;
  const distanceTo = (name: string): number => {
    if (name.endsWith(`/${wanted}`) || wanted.endsWith(`/${name}`)) return 0.5;
    const edits = leven(wanted, name, { maxDistance: tooFar });
    return wanted !== '' && name.includes(wanted) ? Math.min(edits, tooFar - 0.5) : edits;
  };
  const near = names
    .map((name) => ({ name, distance: distanceTo(simplify(name)) }))
    .filter(({ distance }) => distance < tooFar)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MAX_SUGGESTED);
  if (near.length > 0) return `Did you mean ${quote(near.map(({ name }) => name)).join(' or ')}?`;
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return `It has ${quote(names.slice(0, MAX_LISTED)).join(', ')}${more}.`;
}
