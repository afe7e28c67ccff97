// The page is on a name that is not localhost, so it is no secure context. The name leads to the test's own server.

import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { writePak } from '../../src/pak/write-pak';
import { createConsumer } from '../support/consumer';
import { serveEcho } from '../support/echo-server';
import { bundle, launch, open } from '../support/site.mjs';

const consumer = createConsumer();
const server = await serveEcho({
  '/text': (response) => response.end('genuine'),
  '/res.pak': (response) => response.end(writePak([['a/é.txt', Buffer.from('packed')]])),
  '/res1.pak': (response) => response.writeHead(404).end(),
});
const home = `http://game.test:${server.port}`;
const NAMES =
  'HttpFileSystem, navigateToURL, PakFileSystem, sendToURL, URLLoader, URLRequest, URLRequestHeader, URLVariables';
let browser;
let page;
let problems;

beforeAll(async () => {
  const script = `import { ${NAMES} } from 'multiplane'; Object.assign(window, { ${NAMES} });`;
  const files = await bundle({ page: consumer.write('page.js', script) }, { root: consumer.folder });
  for (const [path, contents] of files) {
    const type = path.endsWith('.js') ? 'text/javascript' : 'text/html';
    server.routes[path] = (response) => response.setHeader('content-type', type).end(contents);
  }
  browser = await launch('--no-proxy-server', '--host-resolver-rules=MAP game.test 127.0.0.1');
  ({ page, problems } = await open(browser, `${home}/page.html`));
});
afterAll(() => browser.close().then(server.close));

const arrivals = async (path, count = 1) => {
  await expect.poll(() => server.at(path).length, { timeout: 60_000 }).toBe(count);
  return server.at(path);
};

async function popup(action, argument?) {
  const [opened] = await Promise.all([page.context().waitForEvent('page'), page.evaluate(action, argument)]);
  await opened.waitForURL(/^http/);
  return opened;
}

it('posts to an address from the page, with events and cookies', async () => {
  const [log, sent] = await page.evaluate(async () => {
    document.cookie = 'player=ann';
    const loader = new URLLoader();
    const log = new Set();
    for (const type of ['open', 'httpStatus', 'progress', 'complete']) loader.on(type, () => log.add(type));
    const requestHeaders = [new URLRequestHeader('X-Level', '3')];
    const request = new URLRequest('scores', {
      method: 'POST',
      data: new URLVariables({ n: 'é' }),
      requestHeaders,
    });
    return [[...(await loader.load(request), log)], JSON.parse(loader.data)];
  });
  expect(log).toEqual(['open', 'httpStatus', 'progress', 'complete']);
  expect(sent).toMatchObject({
    url: '/scores',
    body: 'n=%C3%A9',
    headers: { 'x-level': '3', cookie: 'player=ann' },
  });
});

it('checks a digest with no crypto.subtle', async () => {
  const digest = createHash('sha256').update('genuine').digest('hex');
  const results = await page.evaluate((digest) => {
    const load = (url) => new URLLoader().load(new URLRequest(url, { digest })).catch(({ code }) => code);
    return Promise.all([typeof crypto.subtle, load('text'), load('forged')]);
  }, digest);
  expect(results).toEqual(['undefined', 'genuine', 'digest']);
});

it('sends to another site with no CORS headers, and a burst past what may outlive a page', async () => {
  await page.evaluate((other) => {
    for (let i = 0; i < 8; i++)
      sendToURL(new URLRequest(`${other}/burst`, { method: 'POST', data: 'x'.repeat(30_000) }));
  }, server.url);
  expect((await arrivals('/burst', 8)).map(({ body }) => body.length)).toEqual(Array(8).fill(30_000));
  expect(problems).toEqual([]);
});

it('names a header that the browser would drop, and CORS when an answer is withheld', async () => {
  const messages = await page.evaluate((other) => {
    const load = async (request) => new URLLoader().load(request);
    const withCookie = new URLRequest('text', { requestHeaders: [new URLRequestHeader('Cookie', 'a=1')] });
    return Promise.all([withCookie, other].map((request) => load(request).catch(({ message }) => message)));
  }, server.url);
  expect(messages).toEqual([
    expect.stringContaining('set the header cookie'),
    expect.stringContaining('CORS'),
  ]);
});

it('reads a PAK', async () => {
  const text = await page.evaluate(async () => {
    return new TextDecoder().decode(await new PakFileSystem(new HttpFileSystem('./')).read('a/é.txt'));
  });
  expect(text).toBe('packed');
});

it.each(['GET', 'POST'])('opens a new window with %s, which cannot reach this one', async (method) => {
  const opened = await popup((method) => {
    navigateToURL(
      new URLRequest('new?v=1', { method, data: new URLVariables({ submit: 'é', action: [1, 2] }) }),
    );
  }, method);
  const data = 'submit=%C3%A9&action=1&action=2';
  const expected = method === 'GET' ? { url: `/new?v=1&${data}`, body: '' } : { url: '/new?v=1', body: data };
  expect(server.at('/new').at(-1)).toMatchObject({ method, ...expected });
  expect([await opened.evaluate(() => window.opener), await page.locator('form').count()]).toEqual([null, 0]);
  await opened.close();
});

it('uses a named window again, and a named frame, unless it is told to cut the window off', async () => {
  const opened = await popup(() => navigateToURL('first', 'help'));
  await page.evaluate(() => {
    navigateToURL(new URLRequest('second', { method: 'POST' }), 'help');
    document.body.append(Object.assign(document.createElement('iframe'), { name: 'side' }));
    const data = new FormData();
    data.append('save', new File(['level 3'], 'save.bin'));
    navigateToURL(new URLRequest('framed', { method: 'POST', data }), 'side');
  });
  await opened.waitForURL(`${home}/second`);
  await page.frame('side').waitForURL(`${home}/framed`);
  expect(server.at('/framed')[0].body).toMatch(/filename="save.bin".*level 3/s);
  const cutOff = await popup(() => navigateToURL('third', 'other', { noopener: true }));
  expect(await cutOff.evaluate(() => window.opener)).toBeNull();
});

it('refuses what the browser would take for a script', async () => {
  const results = await page.evaluate(() =>
    [' \x01JaVa\tScRiPt:window.ran=1', 'da\nta:text/html,1'].map((url) => {
      try {
        return navigateToURL(url, '_self');
      } catch ({ message }) {
        return [new URL(url).protocol, message.includes('refuses')];
      }
    }),
  );
  expect(results).toEqual([
    ['javascript:', true],
    ['data:', true],
  ]);
});

it('leaves the page for _self, and what was sent just before still arrives', async () => {
  await page.evaluate(() => {
    sendToURL(new URLRequest('goodbye', { method: 'POST', data: '{}', contentType: 'application/json' }));
    navigateToURL('left', '_self');
  });
  await page.waitForURL(`${home}/left`);
  expect(await arrivals('/goodbye')).toMatchObject([
    { body: '{}', headers: { 'content-type': 'application/json' } },
  ]);
});
