// The packages for line breaks and bidi would cost a page 20 KB gzipped, most of it tables and the code that inflates them.
// So the build takes their algorithms into `dist` as they are, with the same tables packed more tightly.

import { readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { createRequire } from 'node:module';
import bidiFactory from 'bidi-js';
import trieData from 'linebreak/src/classes-trie-data.js';
import { AI, AL, CJ, NS, SA, SG, XX } from 'linebreak/src/classes.js';
import { CLASS_MASK } from 'linebreak/src/trie-properties.js';
import { UnicodeTrie } from 'unicode-trie';
import { NumberWriter } from '../number-writer.mjs';
import { licenceOf } from './licence.mjs';
import { trim } from './trim.mjs';

const { resolve } = createRequire(import.meta.url);
const [linebreak, bidi] = ['linebreak', 'bidi-js'].map((name) => dirname(dirname(resolve(name))));
const BIDI_FACTORY = join(bidi, 'src/factory.js');
const BIDI_TYPES = join(bidi, 'src/data/bidiCharTypes.data.js');
const BREAK_CLASSES = join(linebreak, 'src/classes-trie-data.js');
const TABLE = JSON.stringify(join(import.meta.dirname, '../../src/text/code-point-table.ts'));

/** The line breaker turns these classes into others as it reads them, by rule LB1. That joins a quarter of the runs. */
const RESOLVED = { [AI]: AL, [SA]: AL, [SG]: AL, [XX]: AL, [CJ]: NS };

const trie = new UnicodeTrie(trieData);
const { getBidiCharType } = bidiFactory();

export function lineBreakValueOf(codePoint) {
  const value = trie.get(codePoint);
  return (value & ~CLASS_MASK) | (RESOLVED[value & CLASS_MASK] ?? value & CLASS_MASK);
}

export const bidiTypeOf = (codePoint) => getBidiCharType(String.fromCodePoint(codePoint));

/** Returns the text of a CodePointTable, which describes the order of its numbers. */
export function packTable(valueOf) {
  const writer = new NumberWriter();
  const seen = [];
  for (let start = 0, end = 0, before = 0; start <= 0x10ffff; start = end) {
    const value = valueOf(start);
    while (end <= 0x10ffff && valueOf(end) === value) end++;
    const place = seen.indexOf(value) + 1;
    writer.write(`after ${Math.min(before, 4)}`, (before = place));
    if (place === 0) writer.write('value', value);
    else seen.splice(place - 1, 1);
    seen.unshift(value);
    writer.write(`length ${value}`, end - start);
  }
  return String(writer);
}

const tableOf = (valueOf) => `
  import { CodePointTable } from ${TABLE};
  export const table = /* @__PURE__ */ new CodePointTable(${JSON.stringify(packTable(valueOf))});`;

/** The modules that hold the packed tables. */
export const TABLE_MODULES = [BIDI_TYPES, BREAK_CLASSES];

/** The code that takes the place of each of these modules. */
const REPLACED = {
  [BREAK_CLASSES]: () => `${tableOf(lineBreakValueOf)} export default table;`,
  [join(linebreak, 'src/linebreaker.js')]: (id) =>
    trim(id, readFileSync(id, 'utf8'), ['*[Symbol.iterator]('], [], {
      'new UnicodeTrie(data)': 'data',
      // The table's classes are resolved already.
      'mapClass(value & CLASS_MASK)': '(value & CLASS_MASK)',
      'mapClass(this.nextClass)': 'this.nextClass',
    }),

  [BIDI_FACTORY]: () => `
    import { getBidiCharTypeName, getEmbeddingLevels, getMirroredCharacter } from './index.js';
    export default () => ({ getBidiCharTypeName, getEmbeddingLevels, getMirroredCharacter });`,
  // Of its own table, only the keys are still read.
  [BIDI_TYPES]: (id) => `${readFileSync(id, 'utf8').replaceAll(/: ".+"/g, ': 0')};${tableOf(bidiTypeOf)}`,
  [join(bidi, 'src/charTypes.js')]: (id) => `
    import { table as map } from ${JSON.stringify(BIDI_TYPES)};
    ${trim(id, readFileSync(id, 'utf8'), ['let map', 'function parseData', 'parseData()'])}`,
};

export function inlineUnicode() {
  const isIn = (folder) => (id) => id.startsWith(folder + sep);
  return {
    name: 'inline-unicode',
    resolveId(id, importer = '') {
      if (id === 'bidi-js') return BIDI_FACTORY;
      if (id === 'linebreak') return resolve(id);
      if (!id.startsWith('.') || ![linebreak, bidi].some((folder) => isIn(folder)(importer))) return null;
      return { id: join(dirname(importer), id), moduleSideEffects: false };
    },
    load: (id) => REPLACED[id]?.(id) ?? null,
    banner: ({ moduleIds }) =>
      (moduleIds.some(isIn(linebreak)) ? licenceOf(linebreak) : '') +
      (moduleIds.some(isIn(bidi)) ? licenceOf(bidi, 'LICENSE.txt') : ''),
  };
}
