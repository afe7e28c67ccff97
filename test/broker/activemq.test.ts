// Runs against a real ActiveMQ: `npm run test:broker`.

import { join } from 'node:path';
import { inspect } from 'node:util';
import { Client } from '@stomp/stompjs';
import { AsyncMessage, Consumer, Producer, RemoteObject, StompChannel } from 'multiplane/messaging';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { startBridge, startBroker } from '../../scripts/activemq.mjs';
import { sourceAliases } from '../../scripts/source-aliases.mjs';
import { channelContract, USERS } from '../support/channel-contract';
import { bodies, channelsOn, faultsOf, listen, range, rejection, sendAll, until } from '../support/messaging';
import { bundle, launch, open, serve } from '../support/site.mjs';

let broker;
beforeAll(async () => {
  broker = await startBroker({ users: USERS });
});
afterAll(() => broker?.stop());

function connect(options = {}, ...urls: string[]) {
  const channels = channelsOn(
    ...(urls.length > 0 ? urls : [broker.url]).map((url) => new StompChannel(url, options)),
  );
  new Producer('unused', channels).setCredentials('alice', USERS.alice);
  return channels;
}

/** Another way to the broker, which a test can break. */
async function ownBridge() {
  const bridge = await startBridge(broker.stompPort);
  onTestFinished(bridge.close);
  return bridge;
}

const STUBBORN = { resubscribeAttempts: -1, resubscribeInterval: 50 };

describe('the contract', () => channelContract((clientId) => new StompChannel(broker.url, { clientId })));

describe('queues and other clients', () => {
  it("shares a queue's messages between consumers, and keeps them until there is one", async () => {
    const producer = new Producer('/queue/jobs', connect());
    await sendAll(producer, ['early']);
    const workers = [await listen('/queue/jobs', connect()), await listen('/queue/jobs', connect())];
    await sendAll(producer, range(20));
    await until(() => workers[0].heard.length + workers[1].heard.length === 21);
    expect(new Set(workers.flatMap(({ heard }) => bodies(heard)))).toEqual(new Set(['early', ...range(20)]));
    expect(workers[1].heard.length).toBeGreaterThan(5);
    const greedy = listen('/queue/jobs', connect(), { selector: 'a + b > 1' });
    expect((await rejection(greedy)).faultCode).toBe('Client.Error.Selector');
  });

  it('talks to a plain STOMP client', async () => {
    const connectHeaders = { login: 'bob', passcode: USERS.bob };
    const client = new Client({ webSocketFactory: () => new WebSocket(broker.url), connectHeaders });
    await new Promise((resolve) => Object.assign(client, { onConnect: resolve }).activate());
    onTestFinished(() => client.deactivate());
    const json = { 'content-type': 'application/json' };
    client.subscribe('/queue/plain', ({ headers, body }) => {
      const answer = JSON.stringify([headers['mp-operation'], JSON.parse(body)]);
      client.publish({
        destination: headers['reply-to'],
        headers: { ...json, 'correlation-id': headers['correlation-id'] },
        body: answer,
      });
    });
    expect(await new RemoteObject('plain', connect()).methods.add(1, 2)).toEqual(['add', [1, 2]]);

    const { heard } = await listen('plain', connect(), { selector: 'price > 10 AND price * 2 < 30' });
    for (const [price, body] of [
      ['9', '0'],
      ['99', '0'],
      ['12.5', '{"a":1}'],
      ['11', '{cut off'],
    ]) {
      client.publish({ destination: '/topic/plain', headers: { ...json, price }, body });
    }
    await until(() => heard.length === 2);
    expect(heard).toMatchObject([{ body: { a: 1 }, headers: { price: '12.5' } }, { body: '{cut off' }]);
  });

  it('refuses what STOMP or JSON would change, and stays connected', async () => {
    const producer = new Producer('strict', connect());
    const messages = [
      ...['a,/queue/b', 'a\nb:c', 'a.>', 'a?consumer.x=1', ' a'].map(
        (DSSubtopic) => new AsyncMessage(0, { DSSubtopic }),
      ),
      ...[new Map(), { n: NaN }, [new Uint8Array(1)], 1n].map((body) => new AsyncMessage(body)),
      ...[new Error('a'), /a/, Promise.resolve(), new Blob([]), Symbol(), new Date(NaN)].map(
        (value) => new AsyncMessage({ value }),
      ),
      new AsyncMessage(0, { long: ':'.repeat(6000) }),
      new AsyncMessage(0, Object.fromEntries(range(1000).map((i) => [`h${i}`, '']))),
    ];
    const faults = faultsOf(producer);
    for (const message of messages) void producer.send(message);
    await producer.send(new AsyncMessage('x'.repeat(1e6), { long: 'é'.repeat(4900) }));
    expect(faults).toEqual(messages.map(() => 'Client.Error.MessageSend'));
    expect((await rejection(new Consumer('strict', connect()).subscribe('name'))).message).toContain(
      'clientId',
    );
    const error = await rejection(
      channelsOn(new StompChannel(broker.url)).login('alice', 'x\nclient-id:other'),
    );
    expect(error.message).toContain('control characters');
    expect(inspect(error)).not.toContain('other');
  });
});

describe('a broken connection', () => {
  it('fails over to the next channel, and resubscribes there', async () => {
    const first = await ownBridge();
    const channels = connect({}, first.url, broker.url);
    const { consumer, heard } = await listen('failover', channels);
    expect(channels.currentChannel).toBe(channels.channels[0]);
    first.close();
    await until(() => channels.currentChannel === channels.channels[1] && consumer.subscribed);
    await sendAll(new Producer('failover', channels), ['again']);
    await until(() => heard.length === 1);
    expect(consumer.authenticated).toBe(true);
  });

  it('is noticed by its missing heartbeats, and faults each unanswered send once', async () => {
    const bridge = await ownBridge();
    const producer = new Producer('silent', connect({ heartbeat: 500 }, bridge.url));
    const [faults, reasons] = [faultsOf(producer), [] as string[]];
    producer.on('channelFault', ({ error }) => reasons.push(error.message));
    await producer.connect();
    bridge.mute();
    await Promise.allSettled(range(5).map((i) => producer.send(new AsyncMessage(i))));
    expect(faults).toEqual(Array(5).fill('Client.Error.DeliveryInDoubt'));
    expect(reasons).toEqual(["The broker's heartbeats stopped."]);
    await producer.send(new AsyncMessage('connected again'));
  });

  it('loses none of 10,000 acknowledged messages for a durable consumer, across a cut and a killed broker', async () => {
    const bridge = await ownBridge();
    const consumer = Object.assign(
      new Consumer<number>('ledger', connect({ clientId: 'ledger' }, bridge.url)),
      STUBBORN,
    );
    const producer = Object.assign(new Producer('ledger', connect()), {
      reconnectAttempts: -1,
      reconnectInterval: 50,
      requestTimeout: 0,
    });
    let drops = 0;
    consumer.on('channelDisconnect', () => drops++);
    await consumer.subscribe('audit');
    await sendAll(producer, range(8000));

    const read: number[] = [];
    let rest: Promise<unknown> | undefined;
    for await (const { body } of consumer) {
      read.push(body);
      if (body === 2500) {
        bridge.cut();
        await until(() => drops === 1 && consumer.subscribed);
      } else if (body === 5500) {
        await broker.kill();
        await until(() => !producer.connected);
        rest = sendAll(producer, range(2000, 8000));
        await broker.start();
      } else if (body === 9999) break;
    }
    await rest;
    expect(read).toEqual(range(10_000));
    expect(drops).toBe(2);
  });
});

it('is reached from Chromium', async () => {
  const input = { page: join(import.meta.dirname, 'page.mjs') };
  const site = await serve(await bundle(input, { resolve: { alias: sourceAliases('browser') } }));
  const browser = await launch();
  onTestFinished(() => browser.close().then(site.close));
  const { heard } = await listen('room', connect());
  const { page, problems } = await open(browser, `${site.url}/page.html`);
  await page.evaluate((login) => window.join(...login), [broker.url, 'bob', USERS.bob]);

  expect(await new RemoteObject('page', connect()).methods.agent()).toContain('Chrome');
  const producer = Object.assign(new Producer('room', connect()), { subtopic: 'in.loud' });
  await producer.send(new AsyncMessage('quiet', { level: 1 }));
  await producer.send(new AsyncMessage('héllo 😀', { level: 2.5 }));
  await until(() => heard.length > 0);
  expect(bodies(heard)).toEqual([{ echo: 'héllo 😀' }]);
  expect(problems).toEqual([]);
});
