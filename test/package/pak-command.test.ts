import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { MemoryFileSystem } from '../../src/files/memory-file-system';
import { PakFileSystem } from '../../src/pak/index';
import { writePak } from '../../src/pak/write-pak';
import { root } from '../support/consumer';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const bin = join(root, manifest.bin.multiplane);
const onUnix = it.skipIf(process.platform === 'win32');

function project(files: Record<string, string> = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'multiplane-pak-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const path = (file: string) => join(cwd, file);
  const write = (file: string, text: string) => {
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(path(file), text);
  };
  for (const [file, text] of Object.entries(files)) write(file, text);
  const run = (...args: string[]) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], { cwd, encoding: 'utf8' });
    return { status, stdout, stderr };
  };
  /** The texts in one PAK, without its patches. */
  const unpack = async (file: string) => {
    const pak = new PakFileSystem(new MemoryFileSystem({ 'res.pak': readFileSync(path(file)) }));
    const entries = (await pak.list()).map(async ({ path }) => [
      path,
      Buffer.from(await pak.read(path)).toString(),
    ]);
    return Object.fromEntries(await Promise.all(entries));
  };
  return { cwd, path, write, run, unpack, names: () => readdirSync(cwd).sort() };
}

const failure = (message: string, status = 1) => ({ status, stderr: expect.stringContaining(message) });

it('runs as a script, and has help and a version', () => {
  const { run } = project();
  expect(readFileSync(bin, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(run('--version')).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
  expect(run('--help').stdout).toContain('Commands:');
  expect(run('pak', '--help').stdout).toContain('--remove-patches');
});

it('packs res with progress, in the same bytes however its names are stored, and lists it', () => {
  const long = 'x'.repeat(2 ** 20) + 'and a second chunk';
  const files = { 'b/é.txt': 'accent', 'b.txt': long, empty: '', Z: 'last' };
  const { run, path } = project(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`res/${name.normalize('NFD')}`, text])),
  );
  const { stdout, stderr } = run('pak', '--align', '16');
  expect([stdout, stderr]).toEqual([
    'Wrote res.pak: 4 files, 1.0 MiB\n',
    'Packing 4 files: 0% of 1.0 MiB\nPacking 4 files: 100% of 1.0 MiB\n',
  ]);
  const entries = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)] as const);
  expect(readFileSync(path('res.pak')).equals(writePak(entries, { align: 16 }))).toBe(true);
  expect(run('pak', '--list').stdout.trim().split(/\n */)).toEqual([
    '4  res.pak  Z',
    '6  res.pak  b/é.txt',
    `${long.length}  res.pak  b.txt`,
    '0  res.pak  empty',
  ]);
});

it('leaves out dotfiles, litter, what is excluded, and its own output', async () => {
  const names = [
    'a',
    '.env',
    '.git/HEAD',
    '.DS_Store',
    'Thumbs.db',
    'x/Art.PSD',
    'x/keep.psd',
    'raw/b',
    'x/raw',
  ];
  const { run, unpack, write } = project(Object.fromEntries(names.map((name) => [`res/${name}`, name])));
  const args = ['pak', '-q', '-o', 'res/out/', '-x', '*.psd', '-x', '!keep.psd', '-x', './raw'];
  expect(run(...args)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(Object.keys(await unpack('res/out/res.pak'))).toEqual(['a', 'x/keep.psd', 'x/raw']);
  write('res/out/.multiplane-0123456789abcdef.tmp', 'left by a crash');
  run(...args, '--dotfiles', '-x', '.git', '--patch');
  expect(await unpack('res/out/res1.pak')).toEqual({ '.env': '.env' });
});

it('patches what differs from the latest version, and never lets old patches override a new PAK', async () => {
  const { run, unpack, write, path, names } = project({ 'res/a': '121', 'res/b': 'same', 'res/gone': '' });
  expect(run('pak', '--patch')).toMatchObject(failure('no res.pak to patch'));
  run('pak');
  // Its size and its checksum are the same.
  write('res/a', '202');
  write('res/new/c', 'c');
  run('pak', '--patch');
  expect(await unpack('res1.pak')).toEqual({ a: '202', 'new/c': 'c' });
  expect(run('pak', '--patch').stdout).toContain('no patch was written');

  write('res/a', '121');
  rmSync(path('res/gone'));
  expect(run('pak', '--patch').stderr).toMatch(/cannot delete.*\n {2}gone/);
  expect(await unpack('res2.pak')).toEqual({ a: '121' });

  expect(run('pak')).toMatchObject(failure('res1.pak\n  res2.pak'));
  rmSync(path('res1.pak'));
  expect(run('pak', '--patch')).toMatchObject(failure('would override the new res1.pak'));
  run('pak', '--patch', '--remove-patches');
  expect(names()).toEqual(['res', 'res.pak', 'res1.pak']);
  run('pak', '--remove-patches');
  expect(names()).toEqual(['res', 'res.pak']);
  expect(await unpack('res.pak')).toEqual({ a: '121', b: 'same', 'new/c': 'c' });
});

onUnix('follows links within the folder, and names each thing that it cannot take', async () => {
  const { run, unpack, path, names } = project({ 'res/in/a': 'a', 'out/b': 'b', 'res/back\\slash': '' });
  const links = { alias: 'in', away: '../out', broken: 'nothing', 'in/loop': '..' };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, path(`res/${link}`));
  spawnSync('mkfifo', [path('res/pipe')]);
  const { stderr } = run('pak');
  for (const line of [
    /"away".*--follow-links/,
    /"broken".*to nothing/,
    /"in\/loop".*holds it/,
    /slash".*Rename/,
  ]) {
    expect(stderr).toMatch(line);
  }
  expect(names()).toEqual(['out', 'res']);
  expect(run('pak', '--follow-links', '-x', 'b??k*', '-x', 'broken', '-x', 'loop').stderr).toContain(
    '"pipe"',
  );
  expect(await unpack('res.pak')).toEqual({ 'alias/a': 'a', 'away/b': 'b', 'in/a': 'a' });
});

it.each([
  [['pack'], 'no command "pack"', 2],
  [['pak', '--fast'], "Unknown option '--fast'", 2],
  [['pak', '--align', '1k'], 'alignment is "1k"', 2],
  [['pak', 'res', 'out.pak'], '--out', 2],
  [['pak', 'assets'], 'no folder assets', 1],
  [['pak', '-x', '*'], 'nothing to pack', 1],
  [['pak', '-o', 'notes.txt'], 'notes.txt is in the way', 1],
  [['pak', '--list', 'notes.txt'], 'plain text, not a PAK', 1],
])('refuses %j, and changes nothing', (args, message, status) => {
  const { run, names, path } = project({ 'res/a': 'a', 'notes.txt': 'mine' });
  expect(run(...args)).toMatchObject(failure(message, status));
  expect([names(), readFileSync(path('notes.txt'), 'utf8')]).toEqual([['notes.txt', 'res'], 'mine']);
});

/** A project with an old PAK and patch, and so much to pack that it takes a while. */
function largeProject() {
  const made = project({ 'res/a': '', 'res/b': '', 'res.pak': 'PAK old', 'res1.pak': 'PAK patch' });
  for (const file of ['res/a', 'res/b']) truncateSync(made.path(file), 2 ** 30);
  const expectUntouched = () => {
    expect(made.names()).toEqual(['res', 'res.pak', 'res1.pak']);
    expect(readFileSync(made.path('res.pak'), 'utf8')).toBe('PAK old');
  };
  return { ...made, expectUntouched, args: [bin, 'pak', '--remove-patches'] };
}

onUnix.each(['SIGINT', 'SIGTERM'] as const)('leaves everything as it was on %s', async (signal) => {
  const { cwd, args, names, expectUntouched } = largeProject();
  const child = spawn(process.execPath, args, { cwd, stdio: 'ignore' });
  const exit = once(child, 'exit');
  await expect.poll(() => names()[0], { interval: 5, timeout: 60_000 }).toMatch(/\.tmp$/);
  child.kill(signal);
  expect(await exit).toEqual([null, signal]);
  expectUntouched();
});

onUnix('leaves everything as it was when there is no room', () => {
  const { cwd, args, expectUntouched } = largeProject();
  const limited = ['-c', 'ulimit -f 100 && exec "$@"', 'sh', process.execPath, ...args];
  expect(spawnSync('sh', limited, { cwd, encoding: 'utf8' })).toMatchObject(
    failure('no room for its 2.0 GiB'),
  );
  expectUntouched();
});
