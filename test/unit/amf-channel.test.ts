// What the recordings of BlazeDS do not hold: failures of HTTP, races, and the commands that were not recorded.

import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { inspect } from 'node:util';
import {
  AmfChannel,
  AsyncMessage,
  Consumer,
  decodeAmfPacket,
  encodeAmfPacket,
  MultiTopicConsumer,
  Producer,
  RemoteObject,
  withAlias,
  type AmfChannelOptions,
} from 'multiplane/messaging';
import { expect, it, onTestFinished } from 'vitest';
import { bodies, channelsOn, faultsOf, gather, range, rejection, sendAll, until } from '../support/messaging';

const flex = (name: string, fields: object) =>
  withAlias(`flex.messaging.messages.${name}`, { headers: {}, ...fields });
const ack = (fields = {}) => flex('AcknowledgeMessage', { clientId: 'C1', ...fields });
const refusal = (faultCode: string, faultString = '') => flex('ErrorMessage', { faultCode, faultString });
const sync = (...body: object[]) => flex('CommandMessage', { operation: 4, body });
const delivery = (body: unknown, clientId = 'C1') => flex('AsyncMessage', { clientId, body });

interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  messages: { operation?: number | string; body: unknown; clientId: string; headers: object }[];
  answer(...replies: object[]): void;
}

/** A gateway that answers pings and goodbyes, and leaves the rest to the test. */
async function gateway(options: AmfChannelOptions = {}) {
  const waiting: Exchange[] = [];
  const server = createServer(async (request, response) => {
    const packet = decodeAmfPacket(await buffer(request));
    const messages = packet.bodies.map(({ value }) => value[0]);
    const answer = (...replies: object[]) => {
      const parts = packet.bodies.map((body, i) => ({
        target: `${body.response}/onResult`,
        response: '',
        value: replies[i] ?? ack(),
      }));
      const headers = [{ name: 'AppendToGatewayUrl', mustUnderstand: true, value: ';jsessionid=SESSION' }];
      response.end(encodeAmfPacket({ headers, bodies: parts }));
    };
    if (messages.some(({ operation }) => operation === 5 || operation === 12)) answer();
    else waiting.push({ request, response, messages, answer });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const url = `http://127.0.0.1:${server.address().port}/amf?token=TOKEN`;
  const channel = Object.assign(new AmfChannel(url, { pollingInterval: 0, ...options }), {
    connectTimeout: 0,
  });
  const channels = channelsOn(channel);
  // The goodbye waits behind whatever the test has left unanswered.
  onTestFinished(() => void (channel.connectTimeout = 1));
  /** The next request that starts with this operation. A publish has none. */
  async function next(operation?: number | string): Promise<Exchange> {
    const find = () => waiting.findIndex(({ messages }) => messages[0].operation === operation);
    await until(() => find() >= 0);
    return waiting.splice(find(), 1)[0];
  }
  async function subscribed<Agent extends Consumer | MultiTopicConsumer>(consumer: Agent) {
    const done = consumer.subscribe();
    const exchange = await next(consumer instanceof Consumer ? 0 : 11);
    exchange.answer();
    await done;
    return exchange.messages[0];
  }
  return { channels, next, subscribed, waiting };
}

it('sends one batch of publishes at a time, in order, while calls go past', async () => {
  const { channels, next, waiting } = await gateway({ httpHeaders: { 'x-shop': '7' } });
  const sent = sendAll(new Producer('chat', channels), range(501));
  const first = await next();
  expect([first.request.url, first.request.headers['x-shop']]).toEqual([
    '/amf;jsessionid=SESSION?token=TOKEN',
    '7',
  ]);
  const call = new RemoteObject('calc', channels).methods.add(1, 2);
  (await next('add')).answer(ack({ body: 3 }));
  expect([await call, waiting]).toEqual([3, []]);
  first.answer();
  const second = await next();
  second.answer();
  await sent;
  expect([...first.messages, ...second.messages].map(({ body }) => body)).toEqual(range(501));
});

it('faults only the message that cannot be encoded', async () => {
  const { channels, next } = await gateway();
  const producer = new Producer('chat', channels);
  const results = Promise.allSettled([1, 2n, 3].map((body) => producer.send(new AsyncMessage(body))));
  (await next()).answer();
  expect((await results).map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
});

it.each<[string, boolean, (response: ServerResponse) => unknown]>([
  ['HTTP status 503', false, (response) => response.writeHead(503).end()],
  ['HTTP status 307', false, (response) => response.writeHead(307, { location: '/elsewhere' }).end()],
  ['The HTTP request failed', false, (response) => response.destroy()],
  ['at byte 0', true, (response) => response.end('<html>Sign in</html>')],
  ['at byte 6', true, (response) => response.end(Uint8Array.of(0, 3, 0, 0, 0, 1, 0))],
  ['no answer to this message', true, (response) => response.end(encodeAmfPacket({ bodies: [] }))],
])('puts a batch in doubt, and names no secret: %s', async (text, staysConnected, misbehave) => {
  const { channels, next } = await gateway();
  const producer = new Producer('chat', channels);
  const faults = faultsOf(producer);
  const error = rejection(sendAll(producer, [1, 2]));
  misbehave((await next()).response);
  expect((await error).message).toContain(text);
  expect(inspect([await error, channels], { depth: 9 })).not.toMatch(/SESSION|TOKEN/);
  expect([faults, channels.connected]).toEqual([
    Array(2).fill('Client.Error.DeliveryInDoubt'),
    staysConnected,
  ]);
});

it('gives up a connection whose batch is never answered', async () => {
  const { channels } = await gateway({ responseTimeout: 20 });
  expect((await rejection(sendAll(new Producer('chat', channels), [1]))).message).toContain(
    'no answer in 20 ms',
  );
  expect(channels.connected).toBe(false);
});

it("keeps a message that overtakes its subscription's acknowledgement", async () => {
  const { channels, next, subscribed } = await gateway();
  const [early, late] = [new Consumer('chat', channels), new Consumer('chat', channels)];
  const heard = gather(late);
  await subscribed(early);
  void late.subscribe();
  const subscribing = await next(0);
  (await next(2)).answer(sync(delivery('quick', 'C2')));
  await new Promise((resolve) => setTimeout(resolve, 50));
  subscribing.answer(ack({ clientId: 'C2' }));
  await until(() => heard.length > 0);
  expect(bodies(heard)).toEqual(['quick']);
});

it('changes a selector in one batch, and goes back if the server refuses', async () => {
  const { channels, next, subscribed } = await gateway();
  const consumer = Object.assign(new Consumer('chat', channels), { selector: 'a', maxFrequency: 5 });
  const [faults, heard] = [faultsOf(consumer), gather(consumer)];
  expect((await subscribed(consumer)).headers).toMatchObject({ DSSelector: 'a', DSMaxFrequency: 5 });
  const poll = await next(2);
  consumer.selector = 'b';
  const change = await next(1);
  expect(change.messages).toMatchObject([
    { clientId: 'C1', headers: { DSSelector: 'a', DSPreserveDurable: true } },
    { clientId: 'C1', operation: 0, headers: { DSSelector: 'b' } },
  ]);
  poll.answer(refusal('Server.Processing.NotSubscribed'));
  change.answer(ack(), refusal('Client.Authorization'));
  const back = await next(0);
  expect(back.messages[0].headers).toMatchObject({ DSSelector: 'a' });
  back.answer();
  (await next(2)).answer(sync(delivery('still here')));
  await until(() => heard.length > 0);
  expect([faults, consumer.selector, consumer.subscribed]).toEqual([['Client.Authorization'], 'a', true]);
});

it('tells the server only what a MultiTopicConsumer has added and removed', async () => {
  const { channels, next, subscribed } = await gateway();
  const consumer = new MultiTopicConsumer('chat', channels);
  consumer.addSubscription('a');
  consumer.addSubscription('', 'n > 1');
  expect((await subscribed(consumer)).headers).toMatchObject({ DSAddSub: ['a_;_', '_;_n > 1'] });
  consumer.removeSubscription('a');
  consumer.addSubscription('b');
  expect(await subscribed(consumer)).toMatchObject({
    clientId: 'C1',
    headers: { DSAddSub: ['b_;_'], DSRemSub: ['a_;_'] },
  });
  consumer.addSubscription('c_;_TRUE');
  expect((await rejection(consumer.subscribe())).message).toContain('cannot take _;_');
  void consumer.unsubscribe();
  expect((await next(11)).messages[0].headers).toMatchObject({ DSRemSub: ['_;_n > 1', 'b_;_'] });
});

it('subscribes again when the server invalidates a subscription, or hints that it may', async () => {
  const { channels, next, subscribed } = await gateway();
  const consumer = Object.assign(new Consumer('chat', channels), { resubscribeInterval: 1 });
  await subscribed(consumer);
  (await next(2)).answer(sync(flex('CommandMessage', { operation: 10, clientId: 'C1' })));
  (await next(0)).answer(
    flex('ErrorMessage', { faultCode: 'Busy', headers: { DSRetryableErrorHint: true } }),
  );
  (await next(0)).answer(ack({ clientId: 'C2' }));
  await until(() => consumer.subscribed);
  expect(consumer.clientId).toBe('C2');
});

it('sends remote credentials with calls, and never with what others will receive', async () => {
  const { channels, next } = await gateway();
  const remote = new RemoteObject('calc', channels);
  const events: unknown[] = [];
  remote.on('acknowledge', (event) => events.push(event));
  remote.setRemoteCredentials('łucja', 'pw');
  const done = Promise.all([remote.methods.add(), remote.send(new AsyncMessage())]);
  const [call, publish] = [await next('add'), await next()];
  const encoded = Buffer.from('łucja:pw').toString('base64');
  expect(call.messages[0].headers).toMatchObject({
    DSRemoteCredentials: encoded,
    DSRemoteCredentialsCharset: 'UTF-8',
  });
  for (const exchange of [call, publish]) exchange.answer();
  await done;
  expect(inspect([publish.messages, events], { depth: 9 })).not.toContain(encoded);
});

it('writes a login in Latin-1, and hides it if the server quotes it', async () => {
  const { channels, next } = await gateway();
  const error = rejection(channels.login('zoé', 'hunter2'));
  const { messages, answer } = await next(8);
  expect(messages[0].body).toBe(Buffer.from('zoé:hunter2', 'latin1').toString('base64'));
  answer(refusal('Client.Authentication', `Bad login zoé/hunter2 in ${messages[0].body}`));
  expect((await error).message).toBe('Bad login ***/*** in ***');
});
