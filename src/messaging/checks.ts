/** Timers overflow beyond this many milliseconds, and fire at once. */
export const MAX_DELAY = 0x7fffffff;

export function ignore(): void {}

function shown(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

export function checkText(name: string, value: string): string {
  if (typeof value === 'string') return value;
  throw new TypeError(`${name} is ${shown(value)}, but must be a string. Use '' for none.`);
}

export function checkWhole(name: string, value: number, least: number, most = MAX_DELAY): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RangeError(`${name} is ${shown(value)}, but must be a whole number from ${least} to ${most}.`);
}

export function checkAttempts(name: string, value: number): number {
  return value === Infinity ? -1 : checkWhole(name, value, -1);
}

/** Parses a server's address, relative to the page if there is one. No error repeats it: it may hold a secret. */
export function checkAddress(owner: string, address: string | URL, schemes: readonly string[]): URL {
  const base = typeof location === 'undefined' ? undefined : location.href;
  let url: URL | undefined;
  try {
    if (typeof address === 'string' || address instanceof URL) url = new URL(address, base);
  } catch {
    // Reported below.
  }
  if (url === undefined || !schemes.includes(url.protocol.slice(0, -1))) {
    const starts = schemes.map((scheme) => `${scheme}://`).join(' or ');
    throw new TypeError(`${owner} needs an address that starts with ${starts}.`);
  }
  if (url.username !== '' || url.password !== '') {
    throw new TypeError(
      `${owner}'s address holds credentials. Take them out, and call setCredentials or login.`,
    );
  }
  url.hash = '';
  return url;
}

/** An address as errors show it: without the query or the parameters, where tokens are put. */
export function shownAddress({ protocol, host, pathname }: URL): string {
  return `${protocol}//${host}${pathname.replace(/;.*/, '')}`;
}
