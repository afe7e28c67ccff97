import { statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { Color } from '../geom/color';
import { writePng } from '../node/picture-files';
import { onePath, readArguments, type Command } from './command';
import type { RenderSettings } from './take-picture';
import { UsageError } from './usage-error';

const HELP = `Usage: multiplane render <file> [options]

Draws a file to a PNG, with no browser. The file is one of these:
  a document that the editor saved
  a map of Tiled or a project of LDtk
  a scene module: JavaScript or TypeScript whose default export takes an Application

Options:
  -o, --out <file>          Where to write. The default is the file's name with .png
      --width <pixels>      The default is the document's or the map's own size,
      --height <pixels>     and 800 by 600 for a module
  -r, --resolution <n>      Pixels of the PNG to each of the scene's. The default is 1
  -b, --background <color>  In hex, such as 202830 or 20283080, or transparent
  -t, --time <ms>           Plays this long first, at 60 frames a second
  -l, --level <name>        Draws one level of a map, and not its first world
  -q, --quiet               Shows only errors
  -h, --help                Shows this

Examples:
  multiplane render title.json --resolution 2
  multiplane render world.ldtk --level Cave --out cave.png
  multiplane render src/game.ts --width 640 --height 360 --time 2000
`;

const OPTIONS = {
  out: { type: 'string', short: 'o' },
  width: { type: 'string' },
  height: { type: 'string' },
  resolution: { type: 'string', short: 'r' },
  background: { type: 'string', short: 'b' },
  time: { type: 'string', short: 't' },
  level: { type: 'string', short: 'l' },
  quiet: { type: 'boolean', short: 'q' },
} as const;

const HOUR = 3_600_000;

function numberOf(name: string, text: string | undefined, least: number, most: number): number | undefined {
  if (text === undefined) return undefined;
  const value = /^\d*\.?\d+$/.test(text) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  throw new UsageError(`--${name} is "${text}". It must be a number from ${least} to ${most}, with no unit.`);
}

function colorOf(text: string | undefined): Color | undefined {
  if (text === undefined) return undefined;
  if (text === 'transparent') return new Color(0, 0, 0, 0);
  const digits = /^(?:#|0x)?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (digits === undefined)
    throw new UsageError(`--background is "${text}". Use hex digits, such as 202830, or transparent.`);
  const pairs = (digits.length < 6 ? digits.replace(/./g, '$&$&') : digits).padEnd(8, 'f');
  return new Color(...Array.from(Buffer.from(pairs, 'hex'), (byte) => byte / 255));
}

function outputOf(file: string, out: string | undefined): string {
  const name = `${basename(file, extname(file))}.png`;
  if (out === undefined) return name;
  if (/[/\\]$/.test(out) || statSync(out, { throwIfNoEntry: false })?.isDirectory()) return join(out, name);
  if (/\.png$/i.test(out)) return out;
  throw new UsageError(`--out is "${out}". Only PNG is written, so end it in .png, or name a folder.`);
}

async function run(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, OPTIONS);
  const file = onePath(positionals, 'file to draw');
  const out = outputOf(file, values.out);
  const settings: RenderSettings = {
    width: numberOf('width', values.width, 1, 1e9),
    height: numberOf('height', values.height, 1, 1e9),
    resolution: numberOf('resolution', values.resolution, 0.001, 1000) ?? 1,
    background: colorOf(values.background),
    time: numberOf('time', values.time, 0, HOUR) ?? 0,
    level: values.level,
  };
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error(stats ? `${file} is not a file.` : `There is no file ${file}.`);

  const { takePicture } = await import('./take-picture');
  const picture = await takePicture(file, settings);
  // A map and its tileset often share a name.
  if (values.out === undefined && statSync(out, { throwIfNoEntry: false }))
    throw new Error(`${out} is there already. To replace it, name it with --out.`);
  await writePng(out, picture);
  if (!values.quiet) process.stderr.write(`Wrote ${out}, ${picture.width} × ${picture.height}.\n`);
}

export const renderCommand: Command = {
  summary: 'Draws a saved document, a map or a scene module to a PNG',
  help: HELP,
  run,
};
