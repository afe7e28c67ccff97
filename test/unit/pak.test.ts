import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import {
  FileError,
  FileSystemStack,
  HttpFileSystem,
  MemoryFileSystem,
  PakFileSystem,
  ResourceLoader,
  type FileSystem,
  type ReadOptions,
} from 'multiplane';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { PakLayout, writePak } from '../../src/pak/write-pak';
import { serve } from '../support/site.mjs';

const utf8 = (text: string) => new TextEncoder().encode(text);
const textOf = async (files: FileSystem, path: string, options?: ReadOptions) =>
  new TextDecoder().decode(await files.read(path, options));
const pakOf = (files: Record<string, string>) =>
  writePak(Object.entries(files).map(([path, text]) => [path, utf8(text)]));
const pathsOf = async (files: PakFileSystem) => (await files.list()).map(({ path }) => path);
const failureOf = (result: Promise<unknown>) =>
  result.then(
    () => expect.unreachable(),
    (error: FileError) => error,
  );
const zlibAdler = (bytes: Uint8Array) => deflateSync(bytes).subarray(-4).readUInt32BE();

// These build PAKs field by field, as other writers might.
const int = (value: number) => [...new Uint8Array(Int32Array.of(value).buffer)];
const double = (value: number) => [...new Uint8Array(Float64Array.of(value).buffer)];
const named = (name: string, length = utf8(name).length) => [length, ...utf8(name)];
const file = (name: string | number[], text = '', offset = 0) => [
  ...(typeof name === 'string' ? named(name) : name),
  0,
  ...[offset, text.length, zlibAdler(utf8(text))].flatMap(int),
];
const folder = (name: string, ...entries: number[][]) => [
  ...named(name),
  1,
  ...int(entries.length),
  ...entries.flat(),
];
const raw = (root: number[], data = '') =>
  Uint8Array.from([
    ...utf8('PAK\0'),
    ...int(root.length + 16),
    ...int(data.length),
    ...root,
    ...utf8(`DATA${data}`),
  ]);

/** A file system that can read only whole files, as one on a server does. */
function wholeFiles(contents: Record<string, Uint8Array>) {
  const memory = new MemoryFileSystem(contents);
  return { memory, read: vi.fn((path: string) => memory.read(path)) };
}

/** One whose download of res.pak the test drives. */
function slowFiles(pak: Uint8Array) {
  const downloads: (Required<ReadOptions> & { finish(): void })[] = [];
  const read = (path: string, options?: ReadOptions) =>
    new Promise<Uint8Array>((resolve, reject) => {
      if (path !== 'res.pak') reject(new FileError(path, 'missing'));
      else downloads.push({ ...(options as Required<ReadOptions>), finish: () => resolve(pak) });
    });
  return { downloads, read };
}

describe('writing', () => {
  it('writes the layout of the manual, byte for byte', () => {
    const root = folder('', file('B', 'up'), folder('a', file('é.txt', 'one', 2)), file('a.txt', '', 5));
    expect(pakOf({ 'a.txt': '', 'a\\e\u0301.txt': 'one', B: 'up' })).toEqual(raw(root, 'upone'));
  });

  it('gives back any files, at any alignment, and the same bytes in any order', async () => {
    const name = fc.stringMatching(/^[a-cé日😀 _]{1,3}$/u);
    const path = fc.array(name, { minLength: 1, maxLength: 4 }).map((names) => `${names.join('/')}.bin`);
    const files = fc.uniqueArray(fc.tuple(path, fc.uint8Array()), { selector: ([key]) => key });
    const property = fc.asyncProperty(files, fc.integer({ min: 1, max: 64 }), async (entries, align) => {
      const bytes = writePak(entries, { align });
      expect(writePak(entries.toReversed(), { align })).toEqual(bytes);
      const pak = PakFileSystem.fromBytes(bytes);
      expect((await pak.list()).map(({ offset }) => offset % align)).toEqual(entries.map(() => 0));
      for (const [key, contents] of entries) expect(await pak.read(key)).toEqual(contents);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });

  it("has zlib's checksum for a file of the largest sums", async () => {
    const contents = new Uint8Array(100_000).fill(255);
    const [{ checksum }] = await PakFileSystem.fromBytes(writePak([['a', contents]])).list();
    expect(checksum).toBe(zlibAdler(contents));
  });

  it('uses wide offsets past 2 GiB', async () => {
    const { header, size } = new PakLayout([...'abcdef'].map((path) => ({ path, size: 2 ** 30 })));
    const offsets = (await PakFileSystem.fromBytes(header).list()).map(
      ({ offset }) => offset - header.length,
    );
    expect(offsets).toEqual([0, 1, 2, 3, 4, 5].map((count) => count * 2 ** 30));
    expect([...header.subarray(8, 12), size]).toEqual([...int(2 ** 31 - 1), header.length + 6 * 2 ** 30]);
  });

  it.each([
    [['../a'], 'leaves'],
    [['a', 'a/b'], 'already something named "a"'],
    [['é', 'e\u0301'], 'already something named'],
    [['é'.repeat(128)], '255 bytes'],
    [[`${'a/'.repeat(65)}b`], '64 folders'],
  ])('refuses what could not be read back: %#', (paths, message) => {
    expect(() => writePak(paths.map((path) => [path, utf8('')]))).toThrow(message);
  });
});

describe('reading', () => {
  it('applies patches in order, until one is missing', async () => {
    const files = new MemoryFileSystem({
      'v1.0/Game.PAK': pakOf({ 'a/x': 'x0', 'a/y': 'y0', z: 'z0' }),
      'v1.0/Game1.PAK': pakOf({ 'a/x': 'x1', 'a/y': 'y1', 'a/new': 'new1' }),
      'v1.0/Game2.PAK': pakOf({ 'a/x': 'x2' }),
      'v1.0/Game4.PAK': pakOf({ z: 'z4' }),
    });
    const open = (patches?: number) => new PakFileSystem(files, 'v1.0/Game.PAK', { patches });
    const pak = open();
    const texts = (await pathsOf(pak)).map((path) => textOf(pak, path));
    expect(await Promise.all(texts)).toEqual(['x2', 'y1', 'z0', 'new1']);
    expect(await textOf(open(1), '/a\\x')).toBe('x1');
    await expect(open(3).list()).rejects.toMatchObject({ code: 'missing', path: 'v1.0/Game3.PAK' });
  });

  it('takes a PAK and its patches as bytes, buffers or blobs', async () => {
    const [base, first, second] = [pakOf({ a: '0', b: '0', c: '0' }), pakOf({ b: '1' }), pakOf({ c: '2' })];
    const pak = PakFileSystem.fromBytes(Buffer.from(base), first.buffer, new Blob([second]));
    expect(await Promise.all([...'abc'].map((path) => textOf(pak, path)))).toEqual(['0', '1', '2']);
  });

  it('reads only the index to open, and then only the file that is asked for', async () => {
    const bytes = pakOf({ big: 'x'.repeat(9999), small: 'abc' });
    const files = new MemoryFileSystem({ 'res.pak': bytes });
    const readRange = vi.spyOn(files, 'readRange');
    const pak = new PakFileSystem(files, 'res.pak', { patches: 0 });
    const [big, small] = await pak.list();
    await pak.read('small');
    expect(readRange.mock.calls.map(([, start, length]) => [start, length])).toEqual([
      [0, 12],
      [0, big.offset],
      [small.offset, 3],
    ]);
  });

  it('gives views of one download where a part cannot be read', async () => {
    const bytes = pakOf({ a: 'first', b: 'second' });
    const files = wholeFiles({ 'res.pak': bytes });
    const pak = new PakFileSystem(files);
    expect(files.read).not.toHaveBeenCalled();
    for (const view of await Promise.all([pak.read('a'), pak.read('b')]))
      expect(view.buffer).toBe(bytes.buffer);
    expect(await pak.readRange('a', 3, 100)).toEqual(utf8('st'));
    expect(files.read.mock.calls.map(([path]) => path)).toEqual(['res.pak', 'res1.pak']);
  });

  it('reads a PAK in a PAK, and is passed over in a stack when it is absent', async () => {
    const outer = PakFileSystem.fromBytes(writePak([['res.pak', pakOf({ a: 'inner' })]]));
    const stack = new FileSystemStack([new PakFileSystem(outer), new PakFileSystem(outer, 'mod.pak')]);
    expect(await textOf(stack, 'a')).toBe('inner');
  });

  it.each([
    ['a root that is a file', file('only.txt', 'hi'), 'only.txt'],
    ['a root with a name', folder('res', file('a', 'hi')), 'a'],
    ['padding after the index', [...folder('', file('a', 'hi')), 0, 0, 0], 'a'],
    ['a length in characters', folder('', file(named('café 日本.txt', 11), 'hi')), 'café 日本.txt'],
    ['a length in UTF-16 units', folder('', file(named('😀é', 3), 'hi')), '😀é'],
    ['a length in code points', folder('', file(named('😀😀', 2), 'hi')), '😀😀'],
    ['decomposed accents', folder('', file('e\u0301', 'hi')), 'é'],
    ['a name in Windows-1252', folder('', file([2, 0xe9, 0x80], 'hi')), 'é€'],
    ["a Mac folder's icon", folder('', file('Icon\r'), file('a', 'hi')), 'a'],
    [
      'names of built-in keys',
      folder('', folder('__proto__', file('constructor', 'hi'))),
      '__proto__/constructor',
    ],
  ])('takes %s', async (_, root, path) => {
    const pak = PakFileSystem.fromBytes(raw(root, 'hi'));
    expect([await pathsOf(pak), await textOf(pak, path)]).toEqual([[path], 'hi']);
  });

  it.each([
    ['null', () => null],
    ['ENOENT', () => Promise.reject(Object.assign(new Error('no'), { code: 'ENOENT' }))],
  ])("takes %s from a user's file system for a missing patch", async (_, absent) => {
    const read = (path: string) => (path === 'res.pak' ? pakOf({ a: '1' }).buffer : absent());
    expect(await textOf(new PakFileSystem({ read } as never), 'a')).toBe('1');
  });
});

describe('bad input', () => {
  const nested = (depth: number): number[] => (depth === 0 ? file('f') : folder('d', nested(depth - 1)));
  const edited = (at: number, ...values: number[]) => {
    const bytes = pakOf({ a: 'text' });
    bytes.set(values, at);
    return bytes;
  };

  it.each([
    ['nothing', utf8(''), 'corrupt', 'byte 0: it is empty'],
    ['a ZIP', utf8('PK\x03\x04 and more bytes'), 'corrupt', 'a ZIP archive, not a PAK'],
    ['a pointer', utf8('version https://git-lfs.github.com/spec/v1'), 'corrupt', 'git lfs pull'],
    ['a negative header', edited(4, ...int(-1)), 'corrupt', 'byte 4'],
    ['a huge header', edited(4, ...int(2 ** 31 - 1)), 'limit', '64 MiB'],
    ['no DATA', edited(33, 0), 'corrupt', 'byte 33'],
    ['unknown flags', edited(20, 64), 'corrupt', 'byte 20'],
    ['a huge count', edited(14, ...int(1_000_001)), 'limit', '1000000 files'],
    ['a wrong count', edited(14, ...int(500)), 'corrupt', 'byte 14'],
    ['a negative count', edited(14, ...int(-1)), 'corrupt', 'byte 14'],
    ['a negative offset', edited(21, ...int(-4)), 'corrupt', 'offset -4'],
    ['a negative size', edited(25, ...int(-4)), 'corrupt', '-4 bytes'],
    [
      'an offset of NaN',
      raw([...named('a'), 2, ...double(NaN), ...int(0), ...int(1)]),
      'corrupt',
      'offset NaN',
    ],
    ['deep folders', raw(folder('', nested(65))), 'limit', '64 deep'],
  ])('refuses %s', async (_, bytes, code, message) => {
    const error = await failureOf(PakFileSystem.fromBytes(bytes).read('a'));
    expect(error).toMatchObject({ code, path: 'res.pak', askedBy: ['a'] });
    expect(error.message).toContain(message);
  });

  it('takes folders as deep as the limit', async () => {
    expect(await pathsOf(PakFileSystem.fromBytes(raw(folder('', nested(64)))))).toEqual([
      `${'d/'.repeat(64)}f`,
    ]);
  });

  it.each(['..', '.', '', '../a', '..\\a', '/a', 'C:', 'a\0b'])('refuses an entry named %j', async (name) => {
    for (const entry of [file(name), folder(name, file('a'))]) {
      const listing = PakFileSystem.fromBytes(raw(folder('', entry))).list();
      await expect(listing).rejects.toMatchObject({ code: 'path', place: 'byte 18' });
    }
  });

  it('refuses a path that leaves it, and says where a missing file was looked for', async () => {
    const pak = PakFileSystem.fromBytes(pakOf({ 'a/b': '' }));
    await expect(pak.read('../res.pak')).rejects.toMatchObject({ code: 'path' });
    await expect(pak.read('a')).rejects.toThrow('"a": there is no such file in "res.pak"');
    await expect(pak.readRange('a/b', -1, 1)).rejects.toThrow(RangeError);
  });

  it('names the byte at which it is cut off, wherever that is', async () => {
    const bytes = pakOf({ 'a/b': 'some text' });
    for (let end = 1; end < bytes.length; end++) {
      const error = await failureOf(PakFileSystem.fromBytes(bytes.subarray(0, end)).read('a/b'));
      expect(error.message).toContain(`"res.pak" (asked for by "a/b"), at byte ${end}: it is cut off`);
    }
  });

  it('gives the right contents or a FileError, whichever bytes are changed', async () => {
    const texts = { 'a/b': 'first', 'a/c/d': 'second one', e: 'third' };
    const clean = pakOf(texts);
    const edits = fc.array(fc.tuple(fc.nat(clean.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(edits, async (changes) => {
      const bytes = clean.slice();
      for (const [at, value] of changes) bytes[at] = value;
      for (const [path, text] of Object.entries(texts)) {
        const result = await textOf(PakFileSystem.fromBytes(bytes), path).catch((error: unknown) => error);
        if (result !== text) expect(result).toBeInstanceOf(FileError);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 300 });
  });

  it('fails only the damaged file, and downloads again when that one is tried again', async () => {
    const clean = pakOf({ a: 'good', b: 'bad' });
    const files = wholeFiles({ 'res.pak': clean.with(-1, 116) });
    const pak = new PakFileSystem(files, 'res.pak', { patches: 0 });
    await expect(pak.read('b')).rejects.toThrow(`at byte ${clean.length - 3}: it is damaged`);
    expect(await textOf(pak, 'a')).toBe('good');
    expect(files.read).toHaveBeenCalledTimes(1);
    expect(await textOf(new PakFileSystem(files, 'res.pak', { checksums: false }), 'b')).toBe('bat');
    files.memory.set('res.pak', clean);
    expect(await textOf(pak, 'b')).toBe('bad');
  });

  it('names the mend for wrong arguments, and for a server that denies what it lacks', async () => {
    expect(() => new PakFileSystem('res.pak' as never)).toThrow("new HttpFileSystem('./'), 'res.pak'");
    expect(() => new PakFileSystem(pakOf({}) as never)).toThrow('fromBytes');
    expect(() => new PakFileSystem(new MemoryFileSystem(), 'a', { patches: -1 })).toThrow('patches is -1');
    const read = async (path: string) =>
      path === 'res.pak' ? pakOf({}) : Promise.reject(new FileError(path, 'denied'));
    await expect(new PakFileSystem({ read }).list()).rejects.toThrow('`patches` option');
  });
});

describe('under a loader', () => {
  const names = [...'abcdefghij'];
  const tenFiles = pakOf(Object.fromEntries(names.map((name) => [name, name.repeat(1000)])));

  it('loads from a server, and takes an HTML page for a missing patch', async () => {
    const pages = { '/res.pak': tenFiles, '/res1.pak': pakOf({ a: 'new' }), '/res2.pak': '<!doctype html>' };
    const site = await serve(new Map(Object.entries(pages)), { 'content-type': 'text/html' });
    onTestFinished(site.close);
    const loader = new ResourceLoader(new PakFileSystem(new HttpFileSystem(site.url), 'res.pak'));
    expect(await Promise.all(['a', 'b'].map((path) => loader.load(path).toText()))).toEqual([
      'new',
      'b'.repeat(1000),
    ]);
  });

  it('counts the download once, and moves the bar with it', async () => {
    const files = slowFiles(tenFiles);
    const loader = new ResourceLoader(new PakFileSystem(files), { concurrency: 2 });
    const totals: number[] = [];
    loader.on('progress', ({ bytesTotal }) => totals.push(bytesTotal));
    const loads = Promise.all(names.map((name) => loader.load(name).toText()));
    await vi.waitFor(() => expect(files.downloads).toHaveLength(1));
    await new Promise((resolve) => setTimeout(resolve));
    const { length } = tenFiles;
    for (const loaded of [0, 5000, length]) {
      files.downloads[0].onProgress(loaded, length);
      expect([loader.bytesLoaded, loader.bytesTotal]).toEqual([loaded, length]);
      expect(loader.progress).toBeCloseTo((0.95 * loaded) / length);
    }
    files.downloads[0].finish();
    await loads;
    expect([...new Set(totals)]).toEqual([length]);
  });

  it("goes on for the others when one caller aborts, and hands them that caller's bytes", async () => {
    const files = slowFiles(tenFiles);
    const pak = new PakFileSystem(files);
    const [first, onProgress] = [new AbortController(), vi.fn()];
    const reads = [
      pak.read('a', { signal: first.signal, onProgress: vi.fn() }),
      pak.read('b', { onProgress }),
    ];
    first.abort('enough');
    await expect(reads[0]).rejects.toBe('enough');
    const [download] = files.downloads;
    download.onProgress(40, 100);
    download.finish();
    expect(await reads[1]).toHaveLength(1000);
    expect([download.signal.aborted, onProgress.mock.calls]).toEqual([
      false,
      [
        [40, 100, pak],
        [0, 0, pak],
      ],
    ]);
  });

  it('ends the download when every caller has aborted, and starts again for the next', async () => {
    const files = slowFiles(tenFiles);
    const pak = new PakFileSystem(files);
    const stop = new AbortController();
    const aborted = failureOf(pak.read('a', { signal: stop.signal }));
    stop.abort();
    const next = pathsOf(pak);
    expect(files.downloads.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    for (const download of files.downloads) download.finish();
    expect([(await aborted).name, await next]).toEqual(['AbortError', names]);
  });

  it('tries a failed opening again, without downloading again what it has', async () => {
    const files = wholeFiles({ 'res.pak': tenFiles, 'res1.pak': pakOf({ a: 'new' }) });
    files.read.mockResolvedValueOnce(tenFiles).mockRejectedValueOnce(new FileError('res1.pak', 'network'));
    const loader = new ResourceLoader(new PakFileSystem(files), { retryDelay: 0 });
    const [text] = await Promise.all(names.map((name) => loader.load(name).toText()));
    expect(text).toBe('new');
    expect(files.read.mock.calls.map(([path]) => path)).toEqual([
      'res.pak',
      'res1.pak',
      'res1.pak',
      'res2.pak',
    ]);
  });

  it('opens a PAK that was missing at first, and one that was written again unwatched', async () => {
    const files = new MemoryFileSystem();
    const pak = new PakFileSystem(files);
    await expect(pak.read('b')).rejects.toMatchObject({ code: 'missing', path: 'res.pak' });
    files.set('res.pak', pakOf({ b: 'old' }));
    expect(await textOf(pak, 'b')).toBe('old');
    files.set('res.pak', pakOf({ a: 'moves the rest', b: 'new' }));
    expect(await textOf(pak, 'b')).toBe('new');
  });

  it('updates the files that a new patch changes, and stops watching with the loader', async () => {
    const files = new MemoryFileSystem({ 'res.pak': pakOf({ a: '0', b: '0' }) });
    const watched = new Set<string>();
    const watch = files.watch.bind(files);
    files.watch = (path, onChange) => {
      const stop = watch(path, onChange);
      watched.add(path);
      return () => (stop(), watched.delete(path));
    };
    const loader = new ResourceLoader(new PakFileSystem(files));
    await Promise.all(['a', 'b'].map((path) => loader.load(path).toText()));
    const changed: string[] = [];
    loader.on('change', ({ path }) => changed.push(path));
    for (const number of [1, 2]) {
      files.set(`res${number}.pak`, pakOf({ a: String(number) }));
      await vi.waitFor(() => expect(changed).toEqual(Array(number).fill('a')), { timeout: 30_000 });
      expect(await loader.load('a').toText()).toBe(String(number));
    }
    expect(watched.size).toBe(4);
    loader.dispose();
    expect(watched.size).toBe(0);
  });
});
