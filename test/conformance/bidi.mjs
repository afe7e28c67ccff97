// Lays out Unicode's bidi test cases in a TextField, and holds the places of their characters to the order given.
//   node test/conformance/bidi.mjs <formats folder>

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextField } from 'multiplane';

const folder = join(process.argv[2], 'bidi');
const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
const INVISIBLE = /^[\p{Default_Ignorable_Code_Point}\p{Cc}]+$/u;
const TOLERANCE = 1e-6;

/** Returns what is wrong with a case, or null. */
function check(line) {
  const [codes, direction, paragraphLevel, , order] = line.split(';').map((part) => part.trim());
  const chars = codes.split(' ').map((code) => String.fromCodePoint(parseInt(code, 16)));
  const text = chars.join('');
  const field = Object.assign(new TextField(), { width: 10_000 });
  field.defaultTextFormat = { direction: ['ltr', 'rtl', 'auto'][direction], size: 16 };
  field.text = text;
  const startsOnRight = field.getLineMetrics(0).x > field.width / 2;
  if (startsOnRight !== (paragraphLevel === '1')) return 'the paragraph goes the wrong way';

  const clusters = graphemes.segment(text);
  let last = null;
  for (const place of order === '' ? [] : order.split(' ').map(Number)) {
    const index = chars.slice(0, place).join('').length;
    const { index: start, segment } = clusters.containing(index);
    // A mark is drawn on its base, wherever the algorithm puts it.
    if (index !== start) continue;
    const box = field.getCharBoundaries(index);
    if (box.width <= 0 && !INVISIBLE.test(segment)) return `character ${place} has no width`;
    if (last !== null && box.x < last.right - TOLERANCE) return `character ${place} is too far left`;
    last = box;
  }
  return null;
}

let [passed, failed] = [0, 0];
for (const name of readdirSync(folder).filter((each) => each.endsWith('.txt'))) {
  for (const line of readFileSync(join(folder, name), 'utf8').split(/\r?\n/)) {
    if (line.trim() === '' || line.startsWith('#')) continue;
    const fault = check(line);
    if (fault === null) passed++;
    else if (++failed <= 20) console.log(`FAIL ${line}: ${fault}`);
  }
}
console.log(`bidi: ${passed} passed, ${failed} failed`);
if (passed === 0 || failed > 0) process.exitCode = 1;
