import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const root = join(import.meta.dirname, '..');

/** The folders that every page loads. They read no file format, whose names would have to stay. */
const CORE = /^src.(animation|app|backends|display|events|geom|input|render|text)[\\/]/;

/** These build on the core's inner workings, and on nothing from outside. */
const CLIENTS = /^src.(assets|filters|paths|skeletons|testing|text-field|ui)[\\/]/;

/** The core may import pixi.js, whose own words are all kept. */
const IMPORTS_PACKAGE = /from '(?!pixi\.js)[^.#]/;
const PIXI_SYSTEMS = 'node_modules/pixi.js/lib/rendering/renderers';

const DECLARATION = /^(export )?(abstract )?(class|interface) [^]*?^\}/gm;
const MEMBER =
  /^ {2}(?:(?:private|protected|abstract|override|readonly|static|get|set) )*([a-z]\w{2,})\b[(<:!? ]/gm;

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

const codeOf = (file) => readFileSync(file, 'utf8').replace(/^\s*(\/\*\*[^]*?\*\/|\/\/.*)/gm, '');

/**
 * Returns the names of the core's members that no user, package or browser can know, so that the build may rename them
 * everywhere. It goes by words alone, and keeps any word that is also in an API report, in the types of the language and
 * the DOM, in quotes, or in a file that deals with the world outside. Those that the core uses most come first.
 */
export function findInternalNames() {
  const known = [
    ...filesIn(dirname(createRequire(import.meta.url).resolve('typescript')), /^lib\.(dom|es).*\.d\.ts$/),
    ...filesIn(join(root, PIXI_SYSTEMS), /^(gl|shared)[\\/].*\.d\.ts$/),
    ...filesIn(join(root, 'docs/api'), /\.md$/),
  ].map(codeOf);
  const core = [];
  for (const file of ['src', 'themes'].flatMap((folder) => filesIn(join(root, folder), /\.ts$/))) {
    const path = file.slice(root.length + 1);
    const code = codeOf(file);
    const isInside = (CORE.test(path) || CLIENTS.test(path)) && !IMPORTS_PACKAGE.test(code);
    known.push(isInside ? String(code.match(/['"`]\w+['"`]/g)) : code);
    if (CORE.test(path)) core.push(code);
  }
  const kept = new Set(known.join(' ').match(/\w+/g));
  const code = core.join('\n');
  const members = code
    .match(DECLARATION)
    .flatMap((body) => Array.from(body.matchAll(MEMBER), ([, name]) => name));
  const uses = new Map(members.filter((name) => !kept.has(name)).map((name) => [name, 0]));
  for (const word of code.match(/(?<=\.)\w+/g)) if (uses.has(word)) uses.set(word, uses.get(word) + 1);
  return [...uses.keys()].sort().sort((a, b) => uses.get(b) - uses.get(a));
}
