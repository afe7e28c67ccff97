// Stands in for BlazeDS. It holds each request until `play` names a recorded exchange, checks that the request
// means what the recorded one did, and only then sends the recorded answer.

import { deepStrictEqual, match, ok, strictEqual } from 'node:assert';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { aliasOf, decodeAmfPacket } from 'multiplane/messaging';

const FULL_NAMES = { DSA: 'AsyncMessage', DSC: 'CommandMessage' };

export function readRecordings(folder) {
  const names = readdirSync(folder).flatMap((file) => /^\d+-[^.]+(?=\.json)/.exec(file) ?? []);
  const read = (name, ending) => readFileSync(join(folder, `${name}.${ending}`));
  return new Map(
    names.map((name) => [
      parseInt(name),
      {
        name,
        http: JSON.parse(read(name, 'json')),
        bodies: decodeAmfPacket(read(name, 'request.amf')).bodies,
        answer: read(name, 'response.amf'),
      },
    ]),
  );
}

export async function until(isSo, what) {
  for (const deadline = Date.now() + 30_000; !isSo(); await sleep(1))
    ok(Date.now() < deadline, `no ${what} came`);
}

function withClassNames(value) {
  if (Array.isArray(value)) return { class: aliasOf(value), items: value.map(withClassNames) };
  if (value?.constructor !== Object) return value;
  return {
    class: aliasOf(value),
    ...Object.fromEntries(Object.entries(value).map(([k, v]) => [k, withClassNames(v)])),
  };
}

/** All of a request but its new id, and whether it is in the small form. */
function meaningOf({ target, value: [message, ...more] }) {
  const alias = aliasOf(message);
  const kind = alias in FULL_NAMES ? `flex.messaging.messages.${FULL_NAMES[alias]}` : alias;
  match(message.messageId, /^[\dA-F-]{36}$/);
  return {
    target,
    more,
    kind,
    ...withClassNames({ ...message, messageId: null, correlationId: message.correlationId || '' }),
  };
}

const isChannelPoll = ([{ value }]) => value[0].operation === 2 && value[0].destination === '';

/** Changes each `/N/onResult` in the recorded bytes to the number that this client chose. */
function readdress(answer, recorded, ours) {
  const withLength = (text) => `\0${String.fromCharCode(text.length)}${text}`;
  const text = answer
    .toString('latin1')
    .replace(/\0[^](\/\d+)(\/on(?:Result|Status))/g, (_, path, outcome) => {
      const index = recorded.findIndex(({ response }) => response === path);
      return withLength(ours[index].response + outcome);
    });
  return Buffer.from(text, 'latin1');
}

export async function startReplay(recordings, played) {
  const waiting = [];
  let cookie;
  let flexClientId = 'nil';
  const server = createServer(async (request, response) => {
    const { bodies, version, headers } = decodeAmfPacket(await buffer(request));
    waiting.push({ request, response, bodies, envelope: { version, headers }, cookie });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  async function play(number, { path } = {}) {
    const { name, http, bodies, answer } = recordings.get(number);
    const find = () => waiting.findIndex((held) => isChannelPoll(held.bodies) === isChannelPoll(bodies));
    try {
      await until(() => find() >= 0, 'request');
      const [held] = waiting.splice(find(), 1);
      const { method, url, headers } = held.request;
      deepStrictEqual(
        [method, url, headers['content-type']],
        ['POST', path ?? http.request.path, 'application/x-amf'],
      );
      strictEqual(headers.cookie, http.request.httpHeaders.Cookie && held.cookie);
      deepStrictEqual(held.envelope, { version: 3, headers: [] });
      // One recording is from another run of the server, which gave the client another id.
      const expected = bodies.map(meaningOf);
      for (const { headers } of expected) if (headers.DSId !== 'nil') headers.DSId = flexClientId;
      deepStrictEqual(held.bodies.map(meaningOf), expected);
      strictEqual(new Set(held.bodies.map(({ response }) => response)).size, bodies.length);
      if (http.client === 'B')
        ok(!held.bodies.some(({ value }) => aliasOf(value[0]) in FULL_NAMES), 'it is small');

      const bytes = readdress(answer, bodies, held.bodies);
      cookie = http.response.httpHeaders['Set-Cookie']?.split(';')[0] ?? cookie;
      flexClientId = http.response.amf.bodies[0].value.headers.DSId ?? flexClientId;
      held.response
        .writeHead(200, { ...http.response.httpHeaders, 'Content-Length': bytes.length })
        .end(bytes);
      played.add(number);
    } catch (error) {
      throw new Error(`${name}: ${error.message}`, { cause: error });
    }
  }

  return {
    url: `http://127.0.0.1:${server.address().port}/messagebroker`,
    play,
    untilPolled: () => until(() => waiting.some(({ bodies }) => isChannelPoll(bodies)), 'poll'),
    async assertQuiet() {
      await sleep(100);
      deepStrictEqual(
        waiting.map(({ bodies }) => bodies),
        [],
      );
    },
  };
}
