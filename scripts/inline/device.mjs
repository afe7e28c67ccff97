// Any import of 'pixi.js' costs a page 36 KB gzipped that no bundler may drop, as its index registers
// masks, sprite sheets and the Container that they need. So the build takes the few modules that the
// WebGL backend uses into `dist`, trimmed. `multiplane/pixi` still imports the installed package.

import { readFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { licenceOf } from './licence.mjs';
import { trim } from './trim.mjs';
import { ENUMS, FIXED, KEYS_USED, UNUSED } from './device-unused.mjs';

const index = fileURLToPath(import.meta.resolve('pixi.js'));
const lib = dirname(index);
const backend = join(import.meta.dirname, '../../src/backends/webgl');
const PART_OF_INDEX = '\0pixi.js for ';

/** The lines of pixi.js' index that a file needs. Parsing all that the others name takes seconds. */
function partOfIndex(file) {
  const [, imported] = /^import \{([^}]+)\} from 'pixi\.js';$/m.exec(readFileSync(file, 'utf8'));
  const wanted = new Set(imported.split(',').map((name) => name.trim()));
  return Array.from(readFileSync(index, 'utf8').matchAll(/^export \{ (.+) \} from '(.+)';$/gm))
    .filter(([, names]) => names.match(/\w+/g).some((name) => wanted.has(name)))
    .map(([, names, path]) => `export { ${names} } from ${JSON.stringify(join(lib, path))};`)
    .join('\n');
}

/** A module's enums, without the entries that lead from numbers back to names. */
async function plainEnums(file) {
  const plain = (members) => Object.fromEntries(Object.entries(members).filter(([key]) => isNaN(key)));
  return Object.entries(await import(pathToFileURL(file).href))
    .map(([name, members]) => `export const ${name} = ${JSON.stringify(plain(members))};`)
    .join('\n');
}

export function inlineDevice() {
  const isOfPixi = (id) => id.startsWith(lib + sep) || id.startsWith(PART_OF_INDEX);
  return {
    name: 'inline-device',
    // For Vite, with which the tests in Chromium draw on the same trimmed device.
    enforce: 'pre',
    resolveId(id, importer = '') {
      if (id === 'pixi.js' && dirname(importer) === backend) return PART_OF_INDEX + importer;
      if (!isOfPixi(importer)) return null;
      return id.startsWith('.') ? join(dirname(importer), id) : isOfPixi(id) ? id : null;
    },
    load(id) {
      if (id.startsWith(PART_OF_INDEX)) return partOfIndex(id.slice(PART_OF_INDEX.length));
      if (!isOfPixi(id)) return null;
      if (ENUMS.test(id)) return plainEnums(id);
      const name = basename(id, '.mjs');
      return trim(id, readFileSync(id, 'utf8'), UNUSED[name], KEYS_USED[name], FIXED[name]);
    },
    banner: ({ moduleIds }) => (moduleIds.some(isOfPixi) ? licenceOf(dirname(lib)) : ''),
  };
}
