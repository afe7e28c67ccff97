// Writes src/text/default-font-data.ts from Inter.
// src/text/packed-typeface.ts reads it, and describes the order of its numbers.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as hb from 'harfbuzzjs';
import { NumberWriter } from '../number-writer.mjs';
import { fitContour } from './fit.mjs';
import { spellSteps } from './steps.mjs';

const root = join(import.meta.dirname, '../..');
const inter = join(root, 'node_modules/@expo-google-fonts/inter');
const UNITS = 256;

const range = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));
const ASCII = range(0x20, 0x7e);
const KERNED = [...ASCII.filter((char) => /[\w.,'"/ -]/.test(char) && char !== '_'), ...'‘’“”'];
const RARE = 'ĦħĲĳĸĿŀŉŊŋŦŧſ\xad';
const CHARACTERS = [...ASCII, ...range(0xa0, 0x17f), ...'ȘșȚț–—‘’‚“”„•…‹›€™←↑→↓−✓◦']
  .filter((char) => !RARE.includes(char))
  .sort();

/** Returns the index of an item among those seen, which it joins if it is new. */
function indexIn(seen, item) {
  const key = JSON.stringify(item);
  if (!seen.has(key)) seen.set(key, { index: seen.size, item });
  return seen.get(key).index;
}

const itemsOf = (seen) => [...seen.values()].map(({ item }) => item);

/** A glyph's contours, as segments in the packed units. */
function contoursOf(font, id, scale) {
  const contours = [];
  let at;
  for (const { type, values } of font.glyphToJson(id)) {
    const points = values.flatMap((x, i) => (i % 2 === 0 ? [[x * scale, values[i + 1] * scale]] : []));
    if (type === 'M') contours.push([]);
    else if (type !== 'Z' && String(points.at(-1)) !== String(at)) contours.at(-1).push([at, ...points]);
    at = points.at(-1);
  }
  return contours;
}

/** Appends a face to `items`: a kind and a number, or a step. */
function pack(file, items) {
  const face = new hb.Face(new hb.Blob(readFileSync(join(inter, file))));
  const font = new hb.Font(face);
  const scaled = (value) => Math.round((value * UNITS) / face.upem) + 0;
  const buffer = new hb.Buffer();
  const shape = (text, features = []) => {
    buffer.reset();
    buffer.addText(text);
    buffer.guessSegmentProperties();
    hb.shape(
      font,
      buffer,
      ['-calt', '-liga', ...features].map((name) => hb.Feature.fromString(name)),
    );
    return {
      id: buffer.getGlyphInfos()[0].codepoint,
      width: buffer.getGlyphPositions().reduce((sum, { xAdvance }) => sum + xAdvance, 0),
    };
  };
  // A pair that moves by less than a hundredth of the size is not seen.
  const kerning = (pair) => {
    const amount = scaled(shape(pair).width - shape(pair, ['-kern']).width);
    return Math.abs(amount) < 3 ? 0 : amount;
  };
  const table = new Map(
    KERNED.map((first) => [first, new Map(KERNED.map((second) => [second, kerning(first + second)]))]),
  );
  const [columns, rows, contours] = [new Map(), new Map(), new Map()];
  const columnOf = (second) =>
    indexIn(
      columns,
      KERNED.map((first) => table.get(first).get(second) ?? 0),
    );
  columnOf('');
  KERNED.forEach(columnOf);
  const rowOf = (first) =>
    indexIn(
      rows,
      itemsOf(columns).map((column) => column[KERNED.indexOf(first)] ?? 0),
    );
  rowOf('');

  const write = (kind, number) => items.push([kind, number]);
  const { ascender, descender, lineGap } = font.hExtents();
  const top = (char) => font.glyphExtents(shape(char).id).yBearing;
  for (const metric of [ascender - descender + lineGap, ascender + lineGap / 2, top('x'), top('H')])
    write('metric', scaled(metric));

  const [glyphs, places] = [new Map(), new Map()];
  write('count', CHARACTERS.length);
  CHARACTERS.forEach((char, i) => {
    const { id, width } = shape(char);
    if (id === 0) throw new Error(`${file} has no ${char}.`);
    const [letter, accent = ''] = char.normalize('NFD');
    const plain = glyphs.get(letter);
    const advance = scaled(width);
    write('code', char.codePointAt(0) - (CHARACTERS[i - 1]?.codePointAt(0) ?? 0));
    write(`advance ${!plain}`, advance - (plain?.advance ?? 0));
    if (!plain) for (const index of [rowOf(char), columnOf(char)]) write('class', index);

    const parts = contoursOf(font, id, UNITS / face.upem).map((segments) => {
      const [x, y] = segments[0][0];
      // A contour that has only moved is shared. Heights are rounded where they lie, so that tops and feet stay level.
      const moved = (dy) => segments.map((points) => points.map((point) => [point[0] - x, point[1] - dy]));
      const known = contours.size;
      const index = indexIn(contours, moved(y));
      return { index, place: [Math.round(x), Math.round(y)], steps: index === known && fitContour(moved(0)) };
    });
    glyphs.set(char, { advance, parts });
    const keyOf = (part) => String([part?.index, part?.place]);
    const shares = plain?.parts.every((part, at) => keyOf(part) === keyOf(parts[at]));
    if (plain) write('shares', Number(shares));
    const own = parts.slice(shares ? plain.parts.length : 0);
    write(`parts ${accent}`, own.length);
    for (const { index, place, steps } of own) {
      write(`is new ${!plain}`, Number(Boolean(steps)));
      if (steps) items.push(['steps', steps.length], ...steps);
      else write(`part ${accent}`, index);
      const [x, y] = [place[0] - (advance >> 1), place[1]];
      const [beforeX, beforeY] = places.get(index) ?? [0, 0];
      write(`x ${!steps}`, x - beforeX);
      write(`y ${!steps}`, y - beforeY);
      places.set(index, [x, y]);
    }
  });
  write('count', rows.size);
  write('count', columns.size);
  itemsOf(rows)
    .flat()
    .forEach((amount, i, all) => write(`kerning ${Math.sign(all[i - 1] ?? 0)}`, amount));
}

// One code holds both faces, so that the second gains from what the first has taught it.
const items = [];
for (const file of ['400Regular/Inter_400Regular.ttf', '700Bold/Inter_700Bold.ttf']) pack(file, items);
const spelt = spellSteps(items.filter((item) => !Array.isArray(item)));
const writer = new NumberWriter();
for (const item of items)
  for (const [kind, number] of Array.isArray(item) ? [item] : spelt.shift()) writer.write(kind, number);

writeFileSync(
  join(root, 'src/text/default-font-data.ts'),
  `/*! A subset of Inter. Copyright 2020 The Inter Project Authors (https://github.com/rsms/inter).
 * SIL Open Font License 1.1: https://openfontlicense.org */

// Written by scripts/default-font/write.mjs.

import { unpack, type NextNumber } from './unpack';

/** The numbers of the regular face, and then those of the bold. */
export const nextOfFaces: NextNumber = /* @__PURE__ */ unpack(
  '${String(writer)}',
);
`,
);
