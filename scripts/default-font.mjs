// Writes src/text/default-font-data.ts from Inter.
//
// A face is a string of whole numbers, in 256ths of the size. A list is its length and then its items. In order:
//   a list of the line height, the baseline, the x-height and the height of capitals;
//   a list of contours, each a list of points after the first: 1 for a control point or 0, and the step in x and y;
//   a list of glyphs: the step in code point, the advance, its row and column of kerning, and a list of
//     contours by index, each with its x and y;
//   a list of rows of kerning, each a list.
// Accented letters share their parts, so they cost little.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as hb from 'harfbuzzjs';

const root = join(import.meta.dirname, '..');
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

/** Digits of 64 values, with any higher ones before them. All are printable ASCII. */
function encode(number) {
  let value = number < 0 ? -2 * number - 1 : 2 * number;
  let text = String.fromCharCode(40 + (value % 64));
  for (value = Math.floor(value / 64); value > 0; value = Math.floor((value - 1) / 22)) {
    text = String.fromCharCode(104 + ((value - 1) % 22)) + text;
  }
  return text;
}

const list = (items) => [items.length, ...items.flat(Infinity)];

/** Returns the index of an item among those seen, which it joins if it is new. */
function indexIn(seen, item) {
  const key = JSON.stringify(item);
  if (!seen.has(key)) seen.set(key, { index: seen.size, item });
  return seen.get(key).index;
}

const itemsOf = (seen) => [...seen.values()].map(({ item }) => item);

/** A glyph's contours, as points of [isControl, x, y], without those that TrueType implies. */
function contoursOf(font, id) {
  const contours = [];
  for (const { type, values } of font.glyphToJson(id)) {
    if (type === 'M') contours.push([]);
    if (type === 'Q') contours.at(-1).push([1, ...values.slice(0, 2)]);
    if (type !== 'Z') contours.at(-1).push([0, ...values.slice(-2)]);
  }
  const isImplied = (point, before, after) =>
    !point[0] &&
    before?.[0] &&
    after?.[0] &&
    [1, 2].every((axis) => Math.abs(before[axis] + after[axis] - 2 * point[axis]) <= 2);
  return contours.map((points) => {
    if (String(points.at(-1)) === String(points[0])) points.pop();
    return points.filter((point, i) => !isImplied(point, points[i - 1], points[i + 1]));
  });
}

function pack(file) {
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

  let last = 0;
  const glyphs = CHARACTERS.map((char) => {
    const { id, width } = shape(char);
    if (id === 0) throw new Error(`${file} has no ${char}.`);
    const parts = contoursOf(font, id).map(([[, x, y], ...points]) => {
      // Heights are rounded where they lie, so that tops and feet stay level. Widths are rounded within the contour.
      let before = [0, 0];
      const steps = points.map(([isControl, px, py]) => {
        const at = [scaled(px - x), scaled(py) - scaled(y)];
        const step = [isControl, at[0] - before[0], at[1] - before[1]];
        before = at;
        return step;
      });
      return [indexIn(contours, steps), scaled(x), scaled(y)];
    });
    const [base] = char.normalize('NFD');
    const step = char.codePointAt(0) - last;
    last += step;
    return [step, scaled(width), rowOf(base), columnOf(base), list(parts)];
  });
  const { ascender, descender, lineGap } = font.hExtents();
  const top = (char) => font.glyphExtents(shape(char).id).yBearing;
  const metrics = [ascender - descender + lineGap, ascender + lineGap / 2, top('x'), top('H')].map(scaled);
  const numbers = [
    list(metrics),
    list(itemsOf(contours).map(list)),
    list(glyphs),
    list(itemsOf(rows).map(list)),
  ];
  return JSON.stringify(numbers.flat().map(encode).join(''));
}

writeFileSync(
  join(root, 'src/text/default-font-data.ts'),
  `/*! A subset of Inter. Copyright 2020 The Inter Project Authors (https://github.com/rsms/inter).
 * SIL Open Font License 1.1: https://openfontlicense.org */

// Written by scripts/default-font.mjs.

export const REGULAR: string = ${pack('400Regular/Inter_400Regular.ttf')};

export const BOLD: string = ${pack('700Bold/Inter_700Bold.ttf')};
`,
);
