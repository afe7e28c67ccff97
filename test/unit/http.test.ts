import { createHash } from 'node:crypto';
import { once } from 'node:events';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import {
  navigateToURL,
  sendToURL,
  URLLoader,
  URLLoaderError,
  URLRequest,
  URLRequestHeader,
  URLVariables,
  type URLRequestOptions,
} from 'multiplane';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { serveEcho, type Received, type Route } from '../support/echo-server';

const server = await serveEcho();
afterAll(server.close);
afterEach(() => vi.unstubAllGlobals());

/** Returns the address of a new route. */
function route(answer: Route) {
  const path = `/route${Object.keys(server.routes).length}`;
  server.routes[path] = answer;
  return server.url + path;
}
const answering = (body: string | Uint8Array, headers: OutgoingHttpHeaders = {}, status = 200) =>
  route((response) =>
    response.writeHead(status, { 'content-length': Buffer.byteLength(body), ...headers }).end(body),
  );

/** A route that leaves its answer to the test. */
function held() {
  let url = '';
  const reached = new Promise<ServerResponse>((resolve) => (url = route(resolve)));
  return { url, reached };
}

const echo = async (options: URLRequestOptions, path = '/echo'): Promise<Received> =>
  JSON.parse(await new URLLoader().load(new URLRequest(server.url + path, options)));

const next = (loader: URLLoader, type: string) => new Promise((resolve) => loader.once(type, resolve));

function record(loader: URLLoader) {
  const log: string[] = [];
  for (const type of ['open', 'complete']) loader.on(type, () => log.push(type));
  loader.on('httpStatus', ({ status }) => log.push(`status ${status}`));
  loader.on('progress', ({ bytesLoaded, bytesTotal }) => log.push(`${bytesLoaded}/${bytesTotal}`));
  loader.on('ioError', ({ error }) => log.push(`error ${error.code}`));
  return log;
}

/** Returns what the process would have died of during `action`. */
async function uncaught(type: 'unhandledRejection' | 'uncaughtException', action: () => Promise<unknown>) {
  const emitter: NodeJS.EventEmitter = process;
  const listeners = emitter.listeners(type) as (() => void)[];
  const errors: unknown[] = [];
  emitter.removeAllListeners(type).on(type, (error) => errors.push(error));
  try {
    await action();
    await new Promise((resolve) => setTimeout(resolve));
  } finally {
    emitter.removeAllListeners(type);
    for (const listener of listeners) emitter.on(type, listener);
  }
  return errors;
}

describe('URLVariables', () => {
  it('encodes its properties', () => {
    const variables = new URLVariables({ name: 'Zoë & co+', tags: ['a', 2], skipped: null });
    variables.won = true;
    expect(variables.toString()).toBe('name=Zo%C3%AB%20%26%20co%2B&tags=a&tags=2&won=true');
    variables.nested = {};
    expect(() => variables.toString()).toThrow('"nested" is an instance of Object');
  });

  it('decodes typed files and sloppy escapes', () => {
    const variables = new URLVariables('\ufeff?a=1\r\n&b=x+y&b=100%&\n\n&flag&c=d=e\r\n');
    variables.decode('a=2');
    expect({ ...variables }).toEqual({ a: '2', b: ['x y', '100%'], flag: '', c: 'd=e' });
    expect(() => new URLVariables('a=1&'.repeat(100_000))).toThrow('limit of 100000');
  });

  it('takes any name as only a name', () => {
    const text = '__proto__=a&__proto__=b&toString=c&constructor=d&decode=e';
    const assigned = new URLVariables();
    assigned['__proto__'] = ['a', 'b'];
    expect([`${new URLVariables(text)}`, `${assigned}`]).toEqual([text, '__proto__=a&__proto__=b']);
    expect(assigned).toBeInstanceOf(URLVariables);
  });

  it('gives back whatever it encoded', () => {
    const text = fc.string({
      unit: fc.oneof(fc.constantFrom(...'&=+%? \n'), fc.string({ unit: 'binary', maxLength: 1 })),
    });
    const property = fc.property(
      fc.dictionary(text, fc.oneof(text, fc.array(text, { minLength: 2 }))),
      (values) => {
        expect(Object.entries(new URLVariables(String(new URLVariables(values))))).toEqual(
          Object.entries(values),
        );
      },
    );
    fc.assert(property, { seed: 5 });
  });
});

describe('a request', () => {
  it('adds its data to the query for GET', async () => {
    const data = new URLVariables({ q: 'a b#' });
    expect(await echo({ data }, '/echo?v=1#top')).toMatchObject({
      method: 'GET',
      url: '/echo?v=1&q=a%20b%23',
    });
    const { url, headers } = await echo({ data: '?x=1#\n2' });
    expect([url, headers['content-type']]).toEqual(['/echo?x=1%23%0A2', undefined]);
  });

  it.each([
    [{ data: new URLVariables({ a: 'é' }) }, 'a=%C3%A9', 'application/x-www-form-urlencoded'],
    [{ data: new URLSearchParams('a=1') }, 'a=1', 'application/x-www-form-urlencoded'],
    [{ data: '{}', contentType: 'application/json' }, '{}', 'application/json'],
    [{ data: '{}', requestHeaders: [new URLRequestHeader('Content-Type', 'a/b')] }, '{}', 'a/b'],
    [{ data: Uint8Array.of(1, 0, 255, 2).subarray(1, 3) }, '\0\xff', 'application/octet-stream'],
    [{ data: new Blob(['x'], { type: 'image/png' }) }, 'x', 'image/png'],
    [{}, '', undefined],
  ])('sends its data as the body for other methods: %#', async (options, body, type) => {
    const sent = await echo({ method: 'patch', ...options });
    expect([sent.method, sent.body, sent.headers['content-type']]).toEqual(['PATCH', body, type]);
  });

  it('sends a form with its boundary, headers that repeat, and its body again after a 307', async () => {
    const data = new FormData();
    data.append('save', new Blob(['level 3']), 'save.bin');
    const requestHeaders = ['a', 'b'].map((value) => new URLRequestHeader('X-Tag', value));
    const { pathname } = new URL(answering('', { location: '/echo' }, 307));
    const { headers, body } = await echo({ method: 'POST', data, requestHeaders }, pathname);
    expect(body).toContain(`--${headers['content-type']?.split('boundary=')[1]}`);
    expect([body.includes('level 3'), headers['x-tag']]).toEqual([true, 'a, b']);
    expect((await echo({ method: 'PUT', data: Uint8Array.of(65) }, pathname)).body).toBe('A');
  });

  it.each(['a\r\nX-Evil: 1', 'a\n', '\ra', 'a\u2028b', 'a\x85'])('refuses the line break in %j', (value) => {
    const request = new URLRequest(server.url, {
      requestHeaders: [{ name: 'X', value } as URLRequestHeader],
    });
    const ways = [
      () => new URLRequestHeader('X', value),
      () => new URLRequestHeader(value, 'a'),
      () => (new URLRequestHeader('X').value = value),
      () => (request.contentType = value),
      () => new URLLoader().load(request),
      () => sendToURL(request),
    ];
    for (const way of ways) expect(way).toThrow('line break');
  });

  it.each([
    [{ method: 'GET /' }, 'not a method'],
    [{ method: 'trace' }, 'not a method'],
    [{ data: { a: 1 } }, 'new URLVariables(object)'],
    [{ data: new Uint8Array(1) }, "method to 'POST'"],
    [{ digest: 'abc' }, '64 hexadecimal'],
    [{ headers: {} }, 'It got "headers"'],
    [{ requestHeaders: {} }, 'must be an array'],
    [{ requestHeaders: [{ name: 'X', value: '日本' }] }, 'encodeURIComponent'],
    [{ requestHeaders: [{ name: 'Content-Length', value: '1' }] }, 'belongs to the connection'],
  ])('throws at the call for %j', (options, message) => {
    expect(() => new URLLoader().load(new URLRequest(server.url, options as never))).toThrow(message);
  });

  it('throws for a bad address, and keeps a password out of the message', () => {
    const load = (url: unknown) => () => new URLLoader().load(url as string);
    expect(load(undefined)).toThrow('needs an address');
    expect(load(new URLRequest())).toThrow('url is ""');
    expect(load('scores')).toThrow('Give it in full');
    expect(load(server.url.replace('//', '//ann:secret@'))).toThrow(/^(?!.*secret).*Authorization/);
  });
});

describe('URLLoader', () => {
  it('tells of each step in order, to listeners that are added after it starts', async () => {
    const { url, reached } = held();
    const loader = new URLLoader(new URLRequest(url));
    const log = record(loader);
    const response = await reached;
    response.writeHead(201, { 'content-length': 5 }).write('he');
    await next(loader, 'progress');
    expect([loader.data, loader.bytesLoaded, loader.bytesTotal]).toEqual([null, 2, 5]);
    response.end('llo');
    await next(loader, 'complete');
    expect([log, loader.data]).toEqual([['open', 'status 201', '2/5', '5/5', 'complete'], 'hello']);
  });

  it('gives bytes, variables, and the headers and address after a redirect', async () => {
    const url = answering('a=1&b=%C3%A9\n', { 'x-rank': '3' });
    const loader = new URLLoader({ dataFormat: 'variables' });
    const onStatus = vi.fn();
    loader.on('httpStatus', (event) =>
      onStatus(event.responseURL, event.redirected, event.responseHeaders.get('x-rank')),
    );
    expect({ ...(await loader.load(answering('', { location: url }, 302))) }).toEqual({ a: '1', b: 'é' });
    expect(onStatus.mock.calls).toEqual([[url, true, '3']]);
    await expect(loader.load(answering('<a href="x">'))).rejects.toMatchObject({ code: 'format' });
    const bytes = Uint8Array.of(0, 255, 13, 10);
    expect(await new URLLoader({ dataFormat: 'binary' }).load(answering(bytes))).toEqual(bytes);
  });

  it.each([
    [Buffer.from('\ufeffé€\r\n'), 'text/plain; charset=latin1'],
    [Buffer.from('\ufeffé€\r\n', 'utf16le'), 'text/plain'],
    [Buffer.from('é€\r\n', 'utf16le').swap16(), 'text/plain; charset="UTF-16BE"'],
    [Buffer.from([0xe9, 0xa4, 13, 10]), 'text/plain;charset=iso-8859-15'],
    [Buffer.from([0xe9, 0x80, 13, 10]), 'text/plain'],
    [Buffer.from('é€\r\n'), 'text/plain; charset=nonsense'],
  ])('decodes text: %#', async (bytes, type) => {
    expect(await new URLLoader().load(answering(bytes, { 'content-type': type }))).toBe('é€\r\n');
  });

  it('fails for a bad status with what the server said, and can be used again', async () => {
    const loader = new URLLoader();
    const log = record(loader);
    const url = answering('no such player', {}, 404);
    const error = await loader.load(`${url}?token=secret`).catch((reason: unknown) => reason);
    expect(error).toBeInstanceOf(URLLoaderError);
    expect(error).toMatchObject({
      message: `Cannot load ${url}: the server answered with status 404 Not Found.`,
      status: 404,
      responseText: 'no such player',
    });
    expect(log).toEqual(['open', 'status 404', 'error status']);
    expect(await loader.load(answering('', {}, 204))).toBe('');
  });

  it('fails when the connection is dropped, before the answer or in it', async () => {
    const cut: Route = (response) =>
      response.writeHead(200, { 'content-length': 9 }).write('a', () => response.destroy());
    for (const url of [route((response) => response.destroy()), route(cut)]) {
      await expect(new URLLoader().load(url)).rejects.toMatchObject({ code: 'network' });
    }
  });

  it('times out on silence, not on a slow answer', async () => {
    const { url, reached } = held();
    const loader = new URLLoader({ timeout: 700 });
    const log = record(loader);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    try {
      void loader.load(url);
      const response = await reached;
      for (let i = 0; i < 3; i++) {
        vi.advanceTimersByTime(600);
        response.write('a');
        await next(loader, 'progress');
        globalThis.gc?.();
      }
      vi.advanceTimersByTime(700);
      await Promise.all([next(loader, 'ioError'), once(response, 'close')]);
    } finally {
      vi.useRealTimers();
    }
    expect(log).toEqual(['open', 'status 200', '1/0', '2/0', '3/0', 'error timeout']);
    await expect(new URLLoader({ timeout: 1 }).load(route(() => {}))).rejects.toThrow(
      'nothing came for 1 ms',
    );
  });

  it('holds an answer to its limit, whether its size is stated, endless or compressed', async () => {
    const load = (url: string | URLRequest) => new URLLoader({ maxBytes: 100, timeout: Infinity }).load(url);
    const stated = route((response) => response.writeHead(200, { 'content-length': 101 }).flushHeaders());
    const endless = (status: number) =>
      route((response) => response.writeHead(status).write('x'.repeat(101)));
    const zipped = (size: number) => answering(gzipSync('x'.repeat(size)), { 'content-encoding': 'gzip' });
    for (const url of [stated, endless(200), zipped(101)])
      await expect(load(url)).rejects.toMatchObject({ code: 'limit' });
    await expect(load(endless(500))).rejects.toMatchObject({ code: 'status', responseText: 'x'.repeat(100) });
    expect(await load(zipped(100))).toHaveLength(100);
    expect(await load(new URLRequest(answering('x'.repeat(101)), { method: 'HEAD' }))).toBe('');
  });

  it.each([true, false])('holds an answer to its digest, with crypto.subtle: %s', async (hasSubtle) => {
    if (!hasSubtle) vi.stubGlobal('crypto', {});
    const digest = createHash('sha256').update('genuine').digest('hex').toUpperCase();
    const loader = new URLLoader();
    expect(await loader.load(new URLRequest(answering('genuine'), { digest }))).toBe('genuine');
    await expect(loader.load(new URLRequest(answering('forged'), { digest }))).rejects.toMatchObject({
      code: 'digest',
    });
    expect(loader.data).toBeNull();
  });

  it.each(['close', 'signal', 'load'])(
    'drops the connection, and sends no more events, on %s',
    async (way) => {
      const { url, reached } = held();
      const loader = new URLLoader();
      const log = record(loader);
      const stop = new AbortController();
      const first = loader.load(url, { signal: stop.signal });
      const response = await reached;
      response.write('a');
      await next(loader, 'progress');
      log.length = 0;
      const closed = once(response, 'close');
      if (way === 'close') loader.close();
      else if (way === 'signal') stop.abort();
      else await loader.load(answering('b'));
      await closed;
      await expect(first).rejects.toMatchObject({ name: 'AbortError' });
      expect(log).toEqual(way === 'load' ? ['open', 'status 200', '1/1', 'complete'] : []);
    },
  );

  it('sends nothing if it is aborted first, and can be closed or reused from a listener', async () => {
    const loader = new URLLoader();
    await expect(loader.load(`${server.url}/never`, { signal: AbortSignal.abort('no') })).rejects.toBe('no');
    for (const type of ['open', 'httpStatus', 'progress']) {
      loader.once(type, () => loader.close());
      const url = type === 'open' ? `${server.url}/never` : answering('a');
      await expect(loader.load(url)).rejects.toMatchObject({ name: 'AbortError' });
    }
    const second = new Promise((resolve) =>
      loader.once('complete', () => resolve(loader.load(answering('2')))),
    );
    expect([await loader.load(answering('1')), await second, server.at('/never')]).toEqual(['1', '2', []]);
  });

  it('leaves a failure unhandled only if neither the promise nor the event is used', async () => {
    const url = answering('', {}, 500);
    const heeded = await uncaught('unhandledRejection', async () => {
      await next(new URLLoader(url), 'ioError');
      await new URLLoader().load(url).catch(() => {});
      new URLLoader(url).close();
    });
    expect(heeded).toEqual([]);
    const ignored = await uncaught('unhandledRejection', async () => {
      new URLLoader(url);
      await once(process, 'unhandledRejection');
    });
    expect(ignored).toMatchObject([{ status: 500 }]);
  });

  it('reports what a listener throws, and still loads', async () => {
    const loader = new URLLoader();
    const fault = new Error('in a listener');
    loader.on('progress', () => {
      throw fault;
    });
    expect(await uncaught('uncaughtException', () => loader.load(answering('a')))).toEqual([fault]);
    expect(loader.data).toBe('a');
  });
});

describe('sendToURL', () => {
  it('sends, and ignores a failure', async () => {
    const { url, reached } = held();
    const errors = await uncaught('unhandledRejection', async () => {
      sendToURL(new URLRequest(url, { method: 'POST', data: new URLVariables({ score: 9 }) }));
      (await reached).destroy();
      await echo({});
    });
    expect([errors, server.at(new URL(url).pathname)]).toMatchObject([[], [{ body: 'score=9' }]]);
  });
});

describe('navigateToURL', () => {
  it('refuses a script or data, however it is spelled', () => {
    const gap = fc.constantFrom('', '', '\t', '\n', '\r', '\0', ' ', '\x1f', '\u200b', '\ufeff');
    const spelled = (word: string) =>
      fc.tuple(...[...word].flatMap((char) => [gap, fc.constantFrom(char, char.toUpperCase())]));
    const schemes = ['javascript:', 'data:', 'vbscript:', 'view-source:data:'].map(spelled);
    const property = fc.property(fc.oneof(...schemes), (parts) => {
      expect(() => navigateToURL(`${parts.join('')}0`)).toThrow('could run a script');
    });
    fc.assert(property, { seed: 5 });
  });

  it.each([
    [{ method: 'PUT' }, 'only GET and POST'],
    [{ digest: '0'.repeat(64) }, 'cannot check a digest'],
    [{ requestHeaders: [new URLRequestHeader('X', '1')] }, 'cannot send requestHeaders'],
    [{ method: 'POST', data: new Uint8Array(1) }, 'only what a form can'],
    [{ method: 'POST', data: '{"a":1}' }, 'only what a form can'],
    [{ data: 'next=javascript:0' }, 'needs a page'],
  ])('says what it cannot do: %#', (options, message) => {
    expect(() => navigateToURL(new URLRequest(server.url, options))).toThrow(message);
  });
});
