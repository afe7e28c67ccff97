import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { checkAlignment } from '../pak/write-pak';
import { asUsage, readArguments, type Command } from './command';
import { packFolder } from './pack-folder';
import { countFiles, formatSize } from './progress';
import { listStoredPak } from './stored-paks';
import { UsageError } from './usage-error';

const HELP = `Usage: multiplane pak [folder] [options]
       multiplane pak --list [file]

Packs a folder, res by default, into a PAK of Heaps' format.

Options:
  -o, --out <file>         Where to write. The default is the folder's name with .pak
  -p, --patch              Writes only what differs from that PAK and its patches,
                           as the next patch: res1.pak, res2.pak and so on
      --remove-patches     Deletes old patches that would override what is written
  -x, --exclude <pattern>  Leaves out what matches, as in .gitignore. May be repeated
      --dotfiles           Packs files and folders whose names start with a dot
      --follow-links       Follows links that lead out of the folder
  -a, --align <bytes>      Starts each file at a multiple of this. The default is 1
  -q, --quiet              Shows only warnings and errors
  -l, --list               Lists a PAK, res.pak by default, with its patches applied
  -h, --help               Shows this

Examples:
  multiplane pak res --out public/res.pak --exclude "*.psd" --exclude drafts/
  multiplane pak res --out public/res.pak --patch
`;

const OPTIONS = {
  out: { type: 'string', short: 'o' },
  patch: { type: 'boolean', short: 'p' },
  'remove-patches': { type: 'boolean' },
  exclude: { type: 'string', short: 'x', multiple: true },
  dotfiles: { type: 'boolean' },
  'follow-links': { type: 'boolean' },
  align: { type: 'string', short: 'a' },
  quiet: { type: 'boolean', short: 'q' },
  list: { type: 'boolean', short: 'l' },
} as const;

async function run(args: string[], signal: AbortSignal): Promise<void> {
  const { values, positionals } = readArguments(args, OPTIONS);
  const { align = '1', list, out, quiet = false } = values;
  if (positionals.length > 1) {
    throw new UsageError(
      `It takes one path, but got ${positionals.join(', ')}. Name the output with --out, and put quotes around patterns.`,
    );
  }
  if (positionals[0] === '' || out === '') throw new UsageError('A path is empty.');
  if (list) {
    const other = Object.keys(values).find((name) => name !== 'list' && name !== 'quiet');
    if (other !== undefined) throw new UsageError(`--${other} is for packing, and does not go with --list.`);
    return printList(positionals[0] ?? 'res.pak', quiet);
  }
  const [folder = 'res'] = positionals;
  const name = `${basename(resolve(folder))}.pak`;
  const isFolder = (path: string): boolean =>
    /[/\\]$/.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  await packFolder(folder, out === undefined ? name : isFolder(out) ? join(out, name) : out, {
    align: asUsage(() => checkAlignment(/^\d+$/.test(align) ? Number(align) : (align as never))),
    patch: values.patch ?? false,
    removePatches: values['remove-patches'] ?? false,
    exclude: values.exclude,
    dotfiles: values.dotfiles,
    followLinks: values['follow-links'],
    quiet,
    signal,
  });
}

async function printList(path: string, quiet: boolean): Promise<void> {
  const entries = await listStoredPak(path);
  const width = entries.reduce((most, { pak }) => Math.max(most, pak.length), 0);
  const lines = entries.map(
    ({ path, size, pak }) => `${String(size).padStart(10)}  ${pak.padEnd(width)}  ${path}\n`,
  );
  process.stdout.write(lines.join(''));
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  if (!quiet) process.stderr.write(`${countFiles(entries)}, ${formatSize(total)}\n`);
}

export const pakCommand: Command = {
  summary: 'Packs a folder into a PAK or a patch, or lists a PAK',
  help: HELP,
  abortable: true,
  run,
};
