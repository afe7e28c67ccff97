import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Returns the absolute path of a path from the working directory, or of a `file:` URL. */
export function toPath(file: string | URL): string {
  if (typeof file !== 'string' && typeof (file as Partial<URL> | undefined)?.href !== 'string') {
    throw new TypeError(`Pass a path or a file: URL, not ${typeof file}.`);
  }
  const text = String(file);
  if (text.startsWith('file:')) return fileURLToPath(text);
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(text)) return resolve(text);
  throw new TypeError(
    `${text} is not a file. Pass a path, or a file: URL. (In a DOM environment such as jsdom, ` +
      'vitest makes new URL(name, import.meta.url) an http: address.)',
  );
}
