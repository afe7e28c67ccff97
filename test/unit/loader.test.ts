import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { FileError, FileSystemStack, HttpFileSystem, MemoryFileSystem, ResourceLoader } from 'multiplane';
import { LocalFileSystem } from 'multiplane/node';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { listen, tempFolder } from '../support/files';
import { failureOf, heldFiles, loaderOf, plainPng, settle, utf8 } from '../support/loading';
import { RED } from '../support/scene';

const soon = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

describe('handles', () => {
  it('gives one handle for every spelling of a path, one promise for each kind, and reads the file once', async () => {
    const { loader, files } = loaderOf({ 'ui/café 1.json': '{"a":1}' });
    const read = vi.spyOn(files, 'read');
    const resource = loader.load('ui/café 1.json');
    for (const path of ['ui\\café 1.json', './ui//x/../cafe\u0301 1.json', '/ui/café 1.json'])
      expect(loader.load(path)).toBe(resource);
    expect(read).not.toHaveBeenCalled();
    expect(resource.toJson()).toBe(resource.toJson());
    expect(await Promise.all([resource.toJson(), resource.toText()])).toEqual([{ a: 1 }, '{"a":1}']);
    expect(await resource.toBytes()).toEqual(utf8('{"a":1}'));
    expect(read).toHaveBeenCalledTimes(1);
  });

  it('keeps its own bytes safe from a caller who edits theirs', async () => {
    const resource = loaderOf({ a: 'abc' }).loader.load('a');
    (await resource.toBytes()).fill(0);
    expect(await resource.toText()).toBe('abc');
  });

  it.each([
    '../a',
    'a/../../b',
    '..\\a',
    'C:\\art\\a.png',
    'http://127.0.0.1/a',
    '//host/a',
    'data:,a',
    '',
    'a\0',
    'a\ud800',
  ])('refuses the path %j', (path) =>
    expect(() => new ResourceLoader().load(path)).toThrow(expect.objectContaining({ code: 'path' })),
  );

  it('never gives a file system a path that leaves its root', () => {
    const part = fc.constantFrom('..', '.', '', 'a', '/', '\\', '%2e', ' ', 'c:', '\u2025');
    const loader = new ResourceLoader();
    const property = fc.property(fc.array(part, { maxLength: 9 }), (parts) => {
      let path;
      try {
        ({ path } = loader.load(parts.join('')));
      } catch (error) {
        return error.code === 'path';
      }
      return !/\\|^[a-z]:/.test(path) && path.split('/').every((name) => !['', '.', '..'].includes(name));
    });
    fc.assert(property, { seed: 5, numRuns: 3000 });
  });

  it('makes a resource of bytes, which hides the file until it is unloaded', async () => {
    const { loader } = loaderOf({ a: 'file' });
    expect(await loader.load('a').toText()).toBe('file');
    for (const contents of [utf8('given'), utf8('given').buffer, new Blob(['given']), 'given'])
      expect(await loader.fromBytes('a', contents).toText()).toBe('given');
    loader.unload('a');
    expect(await loader.load('a').toText()).toBe('file');
  });

  it('names the slips that callers make', () => {
    const loader = new ResourceLoader();
    expect(() => new ResourceLoader('res/')).toThrow("new HttpFileSystem('res/')");
    expect(() => new ResourceLoader(undefined, { concurrency: 0 })).toThrow('concurrency is 0');
    expect(() => new HttpFileSystem('res/')).toThrow('LocalFileSystem');
    expect(() => loader.load(undefined)).toThrow('A path must be a string');
    expect(() => loader.load('a').toText(new AbortController().signal)).toThrow('{ signal }');
    expect(() => loader.load('a').toTile({ colourKey: 1 })).toThrow('colourKey');
    expect(() => loader.load('a', { signal: null })).toThrow('load takes only a path');
    expect(() => loader.load('a').toText({ signal: new AbortController() })).toThrow(
      'must be an AbortSignal',
    );
    expect(() => loader.load('a').watch(null)).toThrow('call the function that it returns');
    expect(() => loader.fromBytes('a', 5)).toThrow('must be a Uint8Array');
    loader.dispose();
    expect(() => loader.load('a')).toThrow('disposed');
  });
});

describe('text and JSON', () => {
  const clean = '{\n"name": "café € “x”"\n}\n';
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  it.each([
    ['a byte-order mark', utf8(`\ufeff${clean}`)],
    ['CRLF', utf8(clean.replaceAll('\n', '\r\n'))],
    ['CR', utf8(clean.replaceAll('\n', '\r'))],
    ['UTF-16LE', utf16(`\ufeff${clean}`)],
    ['UTF-16BE', utf16(`\ufeff${clean}`).swap16()],
    ['UTF-16LE with no mark', utf16(clean)],
    ['UTF-16BE with no mark', utf16(clean).swap16()],
    ['Windows-1252', Buffer.from('{\n"name": "caf\xe9 \x80 \x93x\x94"\n}\n', 'latin1')],
  ])('reads a file with %s like a clean one', async (_, bytes) => {
    const resource = new ResourceLoader().fromBytes('a.JSON', bytes);
    expect([await resource.toText(), await resource.toJson()]).toEqual([clean, JSON.parse(clean)]);
  });

  it.each([
    ['{\n "a": 1,\n}', 'at line 3, column 1: it is not valid JSON'],
    ['{\n "a": [1, 2', 'at line 2, column 12: it is cut off.'],
    ['{"a": "unfinish', 'it is cut off.'],
    ['['.repeat(100_000), 'JSON'],
    ['', 'it is empty, not JSON.'],
    ['<!DOCTYPE html><p>Not found', 'it is an HTML page'],
    [plainPng(RED), 'it is a PNG picture, not JSON.'],
    ['version https://git-lfs.github.com/spec/v1', 'git lfs pull'],
  ])('says what is wrong with bad JSON (%#)', async (contents, message) => {
    const error = await failureOf(new ResourceLoader().fromBytes('data/a.json', contents).toJson());
    expect(error).toMatchObject({ path: 'data/a.json', code: 'corrupt' });
    expect(error.message).toContain(message);
  });

  it('takes __proto__ as a key, and as a file name', async () => {
    const value = await new ResourceLoader().fromBytes('__proto__', '{"__proto__":{"x":1}}').toJson();
    expect([Object.keys(value), value.x]).toEqual([['__proto__'], undefined]);
  });
});

describe('the queue', () => {
  it('reads no more files at once than it may, in order', async () => {
    const { loader, files } = loaderOf(heldFiles(), { concurrency: 2 });
    const all = Promise.all([...'abcde'].map((path) => loader.load(path).toText()));
    for (let done = 0; done < 5; done++) {
      await settle();
      expect(files.reads.map(({ path }) => path).join('')).toBe('abcde'.slice(0, done + 2));
      files.reads[done].resolve(utf8(String(done)));
    }
    expect((await all).join('')).toBe('01234');
  });

  it('counts bytes, never goes back, and completes once', async () => {
    const { loader, files } = loaderOf(heldFiles());
    const log = [];
    const fractions = [];
    loader.on('progress', ({ bytesLoaded, bytesTotal }) => {
      log.push(`${bytesLoaded}/${bytesTotal}`);
      fractions.push(loader.progress);
    });
    loader.on('complete', () => log.push('complete'));
    const all = Promise.all([loader.load('a').toBytes(), loader.load('b').toBytes()]);
    expect([loader.loading, loader.progress]).toEqual([true, 0]);
    await settle();
    const [a, b] = files.reads;
    a.onProgress(10, 10);
    b.onProgress(0, 990);
    b.onProgress(500, 990);
    a.resolve(new Uint8Array(10));
    b.resolve(new Uint8Array(990));
    await all;
    expect(log).toEqual(['10/10', '10/1000', '510/1000', '1000/1000', 'complete']);
    expect(fractions).toEqual(fractions.toSorted());
    expect(Math.max(...fractions)).toBeLessThan(1);
    expect([loader.loading, loader.progress]).toEqual([false, 1]);
  });

  it('leaves room in the bar for the files that an atlas has yet to name', async () => {
    const { loader, files } = loaderOf(heldFiles());
    const atlas = loader.load('atlas').toAtlas();
    await soon(() => expect(files.reads).toHaveLength(1));
    files.reads[0].resolve(utf8('page.png\nsize: 4,4\nframe\nbounds: 0,0,4,4\n'));
    await soon(() => expect(files.reads).toHaveLength(2));
    expect(loader.progress).toBeLessThan(0.3);
    files.reads[1].resolve(plainPng(RED));
    await atlas;
  });

  it('points out a name that differs only in letter case', async () => {
    for (const files of [
      new MemoryFileSystem({ 'hero.png': '' }),
      new LocalFileSystem(tempFolder({ 'hero.png': '' }).root),
    ]) {
      // Some disks take either case.
      const message = await files.read('Hero.PNG').then(
        () => '"hero.png"',
        (error) => error.message,
      );
      expect(message).toContain('"hero.png"');
    }
  });

  it('aborts a read only when nobody else waits for it', async () => {
    const { loader, files } = loaderOf(heldFiles());
    const [first, second, third] = [new AbortController(), new AbortController(), new AbortController()];
    const shared = [first, second].map(({ signal }) => failureOf(loader.load('a').toText({ signal })));
    const given = failureOf(loader.load('b').toText({ signal: third.signal }));
    const kept = loader.load('b').toText();
    await settle();
    first.abort('one');
    third.abort();
    expect([await shared[0], files.reads[0].signal.aborted]).toEqual(['one', false]);
    second.abort('two');
    expect([await shared[1], files.reads[0].signal.aborted]).toEqual(['two', true]);
    files.reads[1].resolve(utf8('kept'));
    expect([(await given).name, await kept, loader.loading]).toEqual(['AbortError', 'kept', false]);

    const again = loader.load('a').toText({ signal: new AbortController().signal });
    await settle();
    files.reads[2].resolve(utf8('again'));
    expect(await again).toBe('again');
    expect(await failureOf(loader.load('a').toText({ signal: first.signal }))).toBe('one');
  });

  it('keeps what has loaded when its signal aborts later', async () => {
    const { loader } = loaderOf({ a: plainPng(RED) });
    const late = new AbortController();
    const texture = await loader.load('a').toTexture({ signal: late.signal });
    late.abort();
    expect([texture.disposed, await loader.load('a').toTexture()]).toEqual([false, texture]);
  });

  it('gives the place of an aborted read to the next, even if the file system ignores the signal', async () => {
    const { loader, files } = loaderOf(heldFiles(), { concurrency: 1 });
    const loads = [...'abc'].map((path) => failureOf(loader.load(path).toText()));
    await settle();
    loader.unload('b');
    loader.unload('a');
    await settle();
    expect(files.reads.map(({ path }) => path)).toEqual(['a', 'c']);
    loader.dispose();
    expect((await Promise.all(loads)).map(({ name }) => name)).toEqual(Array(3).fill('AbortError'));
  });

  it('tries a failed load again, even while the bad bytes are held as text', async () => {
    const contents = {};
    const { loader } = loaderOf({ read: async (path) => contents[path] });
    const resource = loader.load('a');
    expect((await failureOf(resource.toJson())).code).toBe('missing');
    contents.a = utf8('{');
    await resource.toText();
    expect((await failureOf(resource.toJson())).code).toBe('corrupt');
    contents.a = utf8('{}');
    expect(await resource.toJson()).toEqual({});
  });

  it('frees a texture with its tile, and leaves no watcher', async () => {
    const watched = new Set();
    const watch = (path) => (watched.add(path), () => watched.delete(path));
    const { loader } = loaderOf({ read: async () => plainPng(RED), watch });
    const [a, b] = await Promise.all([loader.load('a').toTile(), loader.load('b').toTile()]);
    expect(a.texture).toBe(await loader.load('a').toTexture());
    loader.load('c').watch(() => {});
    loader.load('a').unload();
    expect([a.texture.disposed, b.texture.disposed, [...watched]]).toEqual([true, false, ['b', 'c']]);
    loader.dispose();
    expect([b.texture.disposed, watched.size]).toEqual([true, 0]);
  });

  it('settles every call and leaks nothing, whatever order things happen in', async () => {
    const step = fc.tuple(
      fc.constantFrom('tile', 'texture', 'abortable', 'abort', 'unload', 'edit', 'break', 'tick'),
      fc.constantFrom('a', 'b'),
    );
    const property = fc.asyncProperty(fc.array(step, { maxLength: 25 }), async (steps) => {
      const memory = new MemoryFileSystem({ a: plainPng(RED), b: plainPng(RED) });
      let watchers = 0;
      const watch = () => (watchers++, () => watchers--);
      const loader = new ResourceLoader({ read: (path) => memory.read(path), watch });
      loader.on('error', () => {});
      const [results, controllers] = [[], []];
      const keep = (promise) => results.push(promise.catch((error) => error));
      for (const [i, [action, path]] of steps.entries()) {
        if (action === 'tile') keep(loader.load(path).toTile());
        if (action === 'texture') keep(loader.load(path).toTexture());
        if (action === 'abortable') {
          controllers.push(new AbortController());
          keep(loader.load(path).toTile({ signal: controllers.at(-1).signal }));
        }
        if (action === 'abort') controllers.shift()?.abort();
        if (action === 'unload') loader.unload(path);
        if (action === 'edit' || action === 'break') {
          memory.set(path, action === 'edit' ? plainPng(RED, i + 1) : 'broken');
          keep(loader.reload(path));
        }
        if (action === 'tick') await new Promise(setImmediate);
        else for (let n = 0; n < i; n++) await null;
      }
      const values = await Promise.all(results);
      for (const value of values)
        if (value instanceof Error) expect(value.name).toMatch(/^(Abort|File)Error$/);
      memory.set('a', plainPng(RED, 40));
      await loader.reload();
      const tile = await loader.load('a').toTile();
      expect([tile.width, tile.texture.width, tile.texture.disposed, loader.loading]).toEqual([
        40,
        40,
        false,
        false,
      ]);
      loader.dispose();
      expect(watchers).toBe(0);
    });
    await fc.assert(property, { seed: 11, numRuns: 300 });
  });
});

describe('live updates', () => {
  it('calls every watcher once the values are new, and not for the same bytes', async () => {
    const { loader, files } = loaderOf({ a: '1' });
    const resource = loader.load('a');
    await resource.toJson();
    const seen = [];
    const stop = resource.watch(() => seen.push('first'));
    resource.watch(() => seen.push(resource.toJson()));
    loader.on('change', ({ path }) => seen.push(path));
    files.set('a', '2');
    await soon(() => expect(seen).toHaveLength(3));
    stop();
    for (const contents of ['2', '3']) {
      files.set('a', contents);
      await loader.reload();
    }
    expect(await Promise.all(seen)).toEqual(['first', 2, 'a', 3, 'a']);
  });

  it('keeps the old value of a broken or missing file, reports it, and takes the mend', async () => {
    const { loader, files, errors } = loaderOf({ a: '[1]' });
    const resource = loader.load('a');
    const watcher = vi.fn();
    resource.watch(watcher);
    await resource.toJson();
    for (const edit of [() => files.set('a', '[2'), () => files.delete('a')]) {
      edit();
      await loader.reload();
      expect(await resource.toJson()).toEqual([1]);
    }
    expect([errors.map(({ code }) => code), watcher.mock.calls.length]).toEqual([['corrupt', 'missing'], 0]);
    files.set('a', '[3]');
    await soon(() => expect(watcher).toHaveBeenCalledTimes(1));
    expect(await resource.toJson()).toEqual([3]);
  });

  it('takes an atlas that has lost a page, but waits for one whose page is half saved', async () => {
    const pages = (...names) =>
      names.map((name) => `\n${name}.png\nsize: 4,4\n${name}\nbounds: 0,0,4,4\n`).join('');
    const { loader, files, errors } = loaderOf({
      atlas: pages('a', 'b'),
      'a.png': plainPng(RED),
      'b.png': plainPng(RED),
    });
    const atlas = await loader.load('atlas').toAtlas();
    files.set('atlas', pages('a'));
    files.delete('b.png');
    await loader.reload();
    expect([atlas.names, errors]).toEqual([['a'], []]);

    files.set('atlas', `${pages('a')}extra\nbounds: 0,0,2,2\n`);
    files.set('a.png', plainPng(RED, 8).subarray(0, 40));
    await loader.reload();
    expect([atlas.names, errors.map(({ path }) => path)]).toEqual([['a'], ['a.png']]);
    files.set('a.png', plainPng(RED, 8));
    await soon(() => expect(atlas.names).toEqual(['a', 'extra']));
  });

  it('logs a failure that nothing listens to', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const files = new MemoryFileSystem({ a: '1' });
    const loader = new ResourceLoader(files);
    await loader.load('a').toJson();
    files.set('a', '{');
    await loader.reload();
    expect(log.mock.calls).toEqual([[expect.stringContaining('The old version is kept. Cannot load "a"')]]);
  });
});

describe('FileSystemStack', () => {
  it('lets later file systems override earlier ones, live too, and hides no fault', async () => {
    const mod = new MemoryFileSystem({ a: 'mod' });
    const failing = {
      read: async (path) => Promise.reject(new FileError(path, path === 'c' ? 'denied' : 'missing')),
    };
    const { loader } = loaderOf(
      new FileSystemStack([new MemoryFileSystem({ a: 'base', b: 'base', c: 'base' }), mod, failing]),
    );
    const text = (path) => loader.load(path).toText();
    expect([await text('a'), await text('b')]).toEqual(['mod', 'base']);
    expect([(await failureOf(text('c'))).code, (await failureOf(text('d'))).code]).toEqual([
      'denied',
      'missing',
    ]);
    mod.delete('a');
    await soon(async () => expect(await text('a')).toBe('base'));
  });
});

describe('HttpFileSystem', () => {
  it('keeps dotted folders and the query, and encodes names', async () => {
    const { url, asked } = await listen((_, response) => response.end('ok'));
    const { loader } = loaderOf(new HttpFileSystem(`${url}/games/v3.0?v=2`));
    for (const path of ['ui/a.png', 'a b#1?.txt', '%2e%2e/é@2x.png', 'ab:c'])
      await loader.load(path).toText();
    const names = ['ui/a.png', 'a%20b%231%3F.txt', '%252e%252e/%C3%A9@2x.png', 'ab:c'];
    expect(asked).toEqual(names.map((name) => `/games/v3.0/${name}?v=2`));
  });

  it('finds a name whose accents the server stores apart', async () => {
    const { url } = await listen((request, response) =>
      response.writeHead(request.url === '/e%CC%81' ? 200 : 404).end('x'),
    );
    expect(await new HttpFileSystem(url).read('é')).toEqual(utf8('x'));
  });

  it('tries again after a 503, a dropped connection and a stall, but not after a 404 or a 403', async () => {
    const { url, asked } = await listen((request, response, count) => {
      if (request.url !== '/a') response.writeHead(Number(request.url.slice(1))).end();
      else if (count === 1) response.writeHead(503).end();
      else if (count === 2)
        response.writeHead(200, { 'content-length': 9 }).write('hal', () => response.destroy());
      else if (count > 3) response.end('whole');
    });
    const { loader } = loaderOf(new HttpFileSystem(url, { timeout: 400 }), { retries: 9, retryDelay: 0 });
    expect([await loader.load('a').toText(), loader.bytesLoaded, loader.bytesTotal]).toEqual(['whole', 5, 5]);
    const patient = loaderOf(new HttpFileSystem(url), { retries: 2, retryDelay: 0 }).loader;
    for (const [path, code, tries] of [
      ['404', 'missing', 1],
      ['403', 'denied', 1],
      ['500', 'network', 3],
    ]) {
      const error = await failureOf(patient.load(path).toText());
      expect([error.code, asked.filter((one) => one === `/${path}`).length]).toEqual([code, tries]);
      expect(error.message).toContain(`${url}/${path} answered with status ${path}`);
    }
  });

  it("knows a server's HTML page for a missing file", async () => {
    const { url } = await listen((request, response) =>
      response
        .writeHead(200, { 'content-type': 'text/html' })
        .end(request.url === '/odd.dat' ? 'data' : '<!doctype html><p>App'),
    );
    const { loader } = loaderOf(new HttpFileSystem(url));
    const error = await failureOf(loader.load('hero.png').toTile());
    expect([error.code, error.path]).toEqual(['missing', 'hero.png']);
    expect(error.message).toContain('answered with an HTML page');
    expect([await loader.load('help.HTML').toText(), await loader.load('odd.dat').toText()]).toEqual([
      '<!doctype html><p>App',
      'data',
    ]);
  });

  it('reports bytes as they come, ends the request on abort, and refuses a huge file by its header', async () => {
    let closed = false;
    const { url } = await listen((request, response) => {
      if (request.url === '/packed')
        return response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('x'.repeat(5000)));
      response.on('close', () => (closed = true));
      response
        .writeHead(200, { 'content-length': request.url === '/huge' ? 2 ** 31 : 100 })
        .write('x'.repeat(40));
    });
    const { loader } = loaderOf(new HttpFileSystem(url));
    const controller = new AbortController();
    const failure = failureOf(loader.load('slow').toBytes({ signal: controller.signal }));
    await soon(() => expect([loader.bytesLoaded, loader.bytesTotal]).toEqual([40, 100]));
    controller.abort();
    expect((await failure).name).toBe('AbortError');
    await soon(() => expect(closed).toBe(true));
    expect((await failureOf(loader.load('huge').toBytes())).code).toBe('limit');
    expect([(await loader.load('packed').toBytes()).length, loader.bytesTotal]).toEqual([5000, 5000]);
  });

  it('sends its headers', async () => {
    const { url } = await listen((request, response) => response.end(request.headers.authorization));
    expect(await new HttpFileSystem(url, { headers: { Authorization: 'key' } }).read('a')).toEqual(
      utf8('key'),
    );
  });
});

describe('LocalFileSystem', () => {
  it('reads files and parts, in either spelling of accents, and nothing outside its root', async () => {
    const { root } = tempFolder({
      secret: 'no',
      'res/cafe\u0301/a b': 'abcdef',
      'res/empty': '',
      'res-2/x': 'no',
    });
    const links = { out: '../secret', beside: '../res-2', in: 'empty', loop: 'loop' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, 'res', name));
    const files = new LocalFileSystem(join(root, 'res'));
    expect([await files.read('café\\a b'), await files.readRange('café/a b', 4, 9)]).toEqual([
      utf8('abcdef'),
      utf8('ef'),
    ]);
    expect(await files.read('in')).toHaveLength(0);
    const paths = ['out', 'beside/x', '../secret', 'café', 'none', 'empty/x', 'loop'];
    const codes = await Promise.all(paths.map(async (path) => (await failureOf(files.read(path))).code));
    expect(codes).toEqual(['path', 'path', 'path', 'missing', 'missing', 'missing', 'missing']);
  });

  it('follows a file that is written, renamed over, or exported anew with its folder', async () => {
    const { root, write } = tempFolder({ 'data/deep/a.json': '0' });
    const { loader } = loaderOf(new LocalFileSystem(root));
    const resource = loader.load('data/deep/a.json');
    await resource.toJson();
    const edits = [
      () => write('data/deep/a.json', '1'),
      () => (
        write('data/deep/a.tmp', '2'),
        renameSync(join(root, 'data/deep/a.tmp'), join(root, 'data/deep/a.json'))
      ),
      () => (
        rmSync(join(root, 'data'), { recursive: true }),
        mkdirSync(join(root, 'data')),
        write('data/deep/a.json', '3')
      ),
      () => write('data/deep/a.json', '4'),
      () => (rmSync(root, { recursive: true }), write('data/deep/a.json', '5')),
      () => write('data/deep/a.json', '6'),
    ];
    for (const [i, edit] of edits.entries()) {
      edit();
      await soon(async () => expect(await resource.toJson()).toBe(i + 1));
    }
  });
});
