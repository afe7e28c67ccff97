import { Curve } from '../animation/curve';
import { easingCode, type CurveType } from '../animation/easing';
import { atan2 } from '../geom/elementary';
import type { PropertyBlock } from './property-block';
import { nameOf } from './property-syntax';

export const KEY_NAMES = ['property', 'keyCount', 'keyTimes', 'keyValues', 'keyIn', 'keyOut', 'curve'];

export interface FileKeys {
  readonly block: PropertyBlock;
  readonly property: readonly string[];
  readonly curve: Curve;
}

/** One of gameplay3d's transform properties: ours, and how many numbers it has in 2D and in 3D. */
interface Part {
  readonly names: readonly string[];
  readonly sizes: readonly [number, number];
}

const PARTS: ReadonlyMap<string, Part> = new Map([
  ['SCALE_UNIT', { names: ['scaleX', 'scaleY'], sizes: [1, 1] }],
  ['SCALE_X', { names: ['scaleX'], sizes: [1, 1] }],
  ['SCALE_Y', { names: ['scaleY'], sizes: [1, 1] }],
  ['TRANSLATE_X', { names: ['x'], sizes: [1, 1] }],
  ['TRANSLATE_Y', { names: ['y'], sizes: [1, 1] }],
  ['SCALE', { names: ['scaleX', 'scaleY'], sizes: [2, 3] }],
  ['ROTATE', { names: ['rotation'], sizes: [1, 4] }],
  ['TRANSLATE', { names: ['x', 'y'], sizes: [2, 3] }],
]);

function partsOf(block: PropertyBlock, name: string): Part[] {
  const parts = PARTS.has(name) ? [PARTS.get(name)] : name.split('_').map((word) => PARTS.get(word));
  if (parts.every((part) => part !== undefined)) return parts;
  throw block.wrong(
    'property',
    `the name of a property, or ANIMATE_ and then one of: ${[...PARTS.keys()].join(', ')}`,
  );
}

/** Leaves out z, and takes of each quaternion its turn about z, the short way from the last. */
function toPlane(numbers: readonly number[], parts: readonly Part[], is3d: boolean): number[] {
  const out: number[] = [];
  let lastTurn: number | null = null;
  for (let at = 0; at < numbers.length;) {
    for (const { names, sizes } of parts) {
      const own = numbers.slice(at, (at += sizes[Number(is3d)]));
      if (own.length === 4) {
        const turn = 2 * atan2(own[2], own[3]);
        const turns: number = Math.round(((lastTurn ?? 0) - turn) / (2 * Math.PI));
        out.push((lastTurn = turn + turns * 2 * Math.PI));
      } else {
        names.forEach((_, i) => out.push(own[i] ?? own[0]));
      }
    }
  }
  return out;
}

function readCurves(block: PropertyBlock): CurveType[] {
  const types = block
    .string('curve', 'LINEAR')
    .toUpperCase()
    .split(/[\s,]+/) as CurveType[];
  block.blame('curve', () => types.forEach(easingCode));
  return types;
}

export function readKeys(block: PropertyBlock): FileKeys {
  const name = block.string('property');
  const times = block.numbers('keyTimes');
  if (block.number('keyCount', times.length) !== times.length)
    throw block.wrong('keyCount', `the count of its keyTimes, ${times.length}`);
  block.blame('keyTimes', () => new Curve(times, times));
  const parts = name.startsWith('ANIMATE_') ? partsOf(block, name.slice('ANIMATE_'.length)) : null;
  const read = (key: string): number[] => {
    const numbers = block.numbers(key);
    if (parts === null) return numbers;
    const counts = [0, 1].map(
      (form) => parts.reduce((sum, { sizes }) => sum + sizes[form], 0) * times.length,
    );
    if (counts.includes(numbers.length)) return toPlane(numbers, parts, numbers.length !== counts[0]);
    const wanted = counts[0] === counts[1] ? counts[0] : `${counts[0]}, or ${counts[1]} in 3D`;
    throw block.error(
      `${nameOf(block)} has ${numbers.length} ${key}, but ${times.length} keys of ${name} need ${wanted}.`,
      key,
    );
  };
  const values = read('keyValues');
  const types = readCurves(block);
  const tangents =
    block.has('keyIn') || block.has('keyOut') ? { keyIn: read('keyIn'), keyOut: read('keyOut') } : undefined;
  const culprit = values.length % times.length === 0 ? 'curve' : 'keyValues';
  const curve = block.blame(
    culprit,
    () => new Curve(times, values, types.length > 1 ? types : types[0], tangents),
  );
  return { block, property: parts?.flatMap(({ names }) => names) ?? name.split(/[\s,]+/), curve };
}
