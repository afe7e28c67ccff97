import { URLVariables } from './url-variables';

const MARKS = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
] as const;

function decodeAs(encoding: string, bytes: Uint8Array, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Unless it is streaming, some versions of Node decode Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
}

/** The encoding is that of a byte-order mark, or else the server's word, or else UTF-8, or failing that Windows-1252. */
export function decodeAnswer(bytes: Uint8Array, headers: Headers): string {
  const marked = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte))?.[0];
  const named = marked ?? /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(headers.get('content-type') ?? '')?.[1];
  try {
    if (named !== undefined) return decodeAs(named, bytes);
  } catch {
    // An unknown name is as good as none.
  }
  try {
    return decodeAs('utf-8', bytes, true);
  } catch {
    return decodeAs('windows-1252', bytes);
  }
}

/** Any text would decode to some variables, so this throws for what is plainly not meant as them. */
export function parseVariables(text: string): URLVariables {
  const start = text.trimStart().slice(0, 40);
  if (start === '' || (text.includes('=') && !/^[<{[]/.test(start))) return new URLVariables(text);
  throw new SyntaxError(`It starts with ${JSON.stringify(start)}.`);
}

export async function sha256(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  // A page that is served over plain HTTP has none.
  const subtle = (globalThis.crypto as Partial<Crypto> | undefined)?.subtle;
  const digest =
    subtle === undefined
      ? (await import('@noble/hashes/sha2.js')).sha256(bytes)
      : new Uint8Array(await subtle.digest('SHA-256', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
