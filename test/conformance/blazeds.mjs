// Takes the AMF channel through recorded conversations with a BlazeDS server. Some recorded requests are mistakes,
// such as a poll with no subscription. Their answers go to a client that has reason to ask.
//   node test/conformance/blazeds.mjs <folder with protocols/blazeds>

import { deepStrictEqual as same, match, ok } from 'node:assert';
import { join } from 'node:path';
import {
  aliasOf,
  AmfChannel,
  AsyncMessage,
  ChannelSet,
  ClassRegistry,
  Consumer,
  Producer,
  RemoteObject,
  withAlias,
} from 'multiplane/messaging';
import { readRecordings, startReplay, until } from './replay-server.mjs';

const SELECTOR = "operation IN ('Bid','Ask') AND price > 10";

class Person {}
const person = (name, age) => Object.assign(new Person(), { name, age, friend: null });
const registry = new ClassRegistry();
registry.registerClassAlias('demo.Person', Person);

/** What a conversation is written with. */
function toolsFor(server, options) {
  const { endpoint = 'poll' } = options;
  const channel = new AmfChannel(`${server.url}/${endpoint}`, {
    endpoint,
    registry,
    pollingInterval: 0,
    ...options,
  });
  const channels = new ChannelSet(channel);
  /** Plays exchanges while an operation is under way, and gives its result or its error. */
  async function during(operation, ...numbers) {
    const outcome = Promise.resolve(operation).catch((error) => error);
    for (const number of numbers) await server.play(number);
    return outcome;
  }
  async function succeeds(operation, ...numbers) {
    const outcome = await during(operation, ...numbers);
    if (outcome instanceof Error) throw outcome;
    return outcome;
  }
  async function faults(code, operation, ...numbers) {
    const error = await during(operation, ...numbers);
    same(error?.faultCode, code);
    return error;
  }
  function consumer(settings = {}, destination = 'chat') {
    const agent = Object.assign(new Consumer(destination, channels), settings, { heard: [] });
    agent.on('message', ({ message }) => agent.heard.push(message));
    return agent;
  }
  async function hears(agent, bodies) {
    await until(() => agent.heard.length >= bodies.length, 'message');
    const heard = agent.heard.splice(0);
    same(
      heard.map(({ body }) => body),
      bodies,
    );
    return heard;
  }
  return { ...server, channels, succeeds, faults, consumer, hears };
}

async function subscriptions({ channels, succeeds, faults, consumer, hears, untilPolled, assertQuiet }) {
  await succeeds(channels.connect(), 1);
  await assertQuiet();
  const [plain, picky] = [consumer(), consumer({ selector: SELECTOR })];
  await succeeds(plain.subscribe(), 4, 6);
  const producer = new Producer('chat', channels);
  await succeeds(producer.send(new AsyncMessage('hello')), 8, 9, 14);
  const heard = await hears(plain, ['hello', { n: 1, text: 'first' }, 'second', 'third']);
  same(
    heard.map(({ headers }) => headers),
    [{}, { colour: 'red' }, { DSPriority: 0 }, { DSPriority: 9 }],
  );
  await succeeds(picky.subscribe(), 15, 17);
  await hears(plain, ['match', 'too cheap', 'no headers']);
  await hears(picky, ['match']);
  await succeeds(plain.receive(), 21);
  await untilPolled();
  await succeeds(plain.unsubscribe(), 18);
  await succeeds(picky.unsubscribe(), 19, 20);
  await plain.receive();
  await assertQuiet();

  const [exact, trailing, inner] = ['news.uk', 'news.*', '*.uk'].map((subtopic) => consumer({ subtopic }));
  await succeeds(exact.subscribe('exact'), 22);
  await succeeds(trailing.subscribe('trailing'), 23);
  await succeeds(inner.subscribe('inner'), 24, 26);
  await hears(exact, ['news.uk']);
  await hears(trailing, ['news.uk', 'news.fr', 'news.uk.london']);
  await hears(inner, ['news.uk', 'sport.uk']);
  await succeeds(exact.receive(), 28);
  for (const agent of [exact, trailing, inner]) await hears(agent, ['for receive']);

  await faults('Server.Processing', consumer({}, 'nowhere').subscribe(), 30);
  producer.destination = 'nowhere';
  await faults('Server.Processing', producer.send(new AsyncMessage('lost')), 31);
  const bad = await faults('Client.Error.Selector', consumer({ selector: 'price >> AND' }).subscribe(), 32);
  match(bad.message, /at character 8/);
  return exact;
}

async function calls({ succeeds, faults }, remote) {
  const { methods } = remote;
  same(await succeeds(methods.add(2, 40), 33), 42);
  same(await succeeds(methods.divide(1, 3), 35), 1 / 3);
  const lengths = [
    0,
    127,
    128,
    16383,
    16384,
    2097151,
    2097152,
    2 ** 28 - 1,
    2 ** 28,
    -1,
    -(2 ** 28),
    -(2 ** 28) - 1,
  ];
  const echoes = {
    36: [...lengths, -0, NaN, Infinity, Number.MAX_SAFE_INTEGER],
    37: 'héllo 日本語',
    38: '😀',
    39: new Date(1700000000123),
    40: new Uint8Array([0, 1, 0x7f, 0x80, 0xff]),
    44: withAlias('flex.messaging.io.ArrayCollection', [person('Bo', 7)]),
  };
  for (const [number, value] of Object.entries(echoes))
    same(await succeeds(methods.echo(value), +number), value);
  same(await succeeds(methods.list(), 41), [1, 'two', 3.5, null, true]);
  same(await succeeds(methods.map(), 42), { inner: { ok: true }, name: 'name', none: null, one: 1 });
  const ada = await succeeds(methods.person(), 43);
  same([ada instanceof Person, ada.name, ada.age], [true, 'Ada', 36]);
  const repeated = await succeeds(methods.repeated(), 45);
  ok(repeated[0].name === 'Ada' && repeated[0] === repeated[2] && repeated[1] === repeated[10]);
  const cyclic = await succeeds(methods.cyclic(), 46);
  ok(cyclic.friend.name === 'Bo' && cyclic.friend.friend === cyclic);
  same(await succeeds(methods.nothing(), 47), null);

  const { rootCause } = await faults('Server.Processing', methods.fail('boom'), 48);
  same([aliasOf(rootCause), rootCause.message], ['java.lang.IllegalStateException', 'boom']);
  const coded = await faults('App.OutOfStock', methods.failCoded(), 49);
  same(
    [coded.message, coded.faultDetail, coded.extendedData],
    ['Not enough stock', 'Only 2 left', { available: 2 }],
  );
  await faults('Server.ResourceUnavailable', methods.missing(), 50);
  await faults('Server.ResourceUnavailable', methods.add(1), 51);
  remote.destination = 'nowhere';
  await faults('Server.Processing', methods.add(1, 2), 52);
}

async function smallMessages(tools) {
  const { channels, succeeds, faults, play, assertQuiet } = tools;
  const subscriber = await subscriptions(tools);
  const remote = new RemoteObject('calc', channels);
  await calls(tools, remote);
  remote.destination = 'vault';
  await faults('Client.Authentication', remote.methods.whoami(), 53);
  await faults('Client.Authentication', channels.login('alice', 'wrong'), 54);
  await succeeds(channels.login('alice', 'secret', 'UTF-8'), 55);
  same(
    [await succeeds(remote.methods.whoami(), 56), remote.authenticated, subscriber.subscribed],
    ['alice', true, true],
  );
  await succeeds(channels.logout(), 57);
  same([remote.authenticated, subscriber.subscribed], [false, false]);
  await faults('Client.Authentication', remote.methods.whoami(), 58);
  await play(59);
  await assertQuiet();
}

async function fullForm({ channels, succeeds, consumer, hears }) {
  const listener = consumer();
  await succeeds(listener.subscribe(), 2, 5, 7, 10);
  await hears(listener, ['hello']);
  await succeeds(listener.unsubscribe(), 11);
  const producer = new Producer('chat', channels);
  const publish = (number, ...messages) =>
    succeeds(
      Promise.all(messages.map(([body, headers]) => producer.send(new AsyncMessage(body, headers)))),
      number,
    );
  await publish(12, [{ n: 1, text: 'first' }, { colour: 'red' }]);
  await publish(13, ['second', { DSPriority: 0 }], ['third', { DSPriority: 9 }]);
  await publish(
    16,
    ['match', { operation: 'Bid', price: 12.5 }],
    ['too cheap', { operation: 'Ask', price: 3 }],
    ['no headers'],
  );
  const subtopics = ['news.uk', 'news.fr', 'news.uk.london', 'news', 'sport.uk', 'a.b.uk'];
  await publish(25, ...subtopics.map((DSSubtopic) => [DSSubtopic, { DSSubtopic }]), ['no subtopic']);
  await publish(27, ['for receive', { DSSubtopic: 'news.uk' }]);
  same(await succeeds(new RemoteObject('calc', channels).methods.add(2, 40), 34), 42);
  await publish(66, ['wake up']);
}

async function piggyback({ channels, succeeds, consumer, assertQuiet }) {
  await succeeds(consumer().subscribe(), 1, 4);
  await assertQuiet();
  same(await succeeds(new RemoteObject('calc', channels).methods.add(1, 1), 29), 2);
}

async function loginFirst({ channels, faults }) {
  const remote = new RemoteObject('vault', channels);
  remote.setCredentials('bob', 'secret');
  await faults('Client.Authorization', remote.methods.whoami(), 60, 61);
  ok(remote.authenticated);
}

async function longPolling({ channels, succeeds, consumer, hears, play, assertQuiet }) {
  const listener = consumer();
  await succeeds(listener.subscribe(), 62, 63, 64, 65);
  await hears(listener, ['wake up']);
  await play(67);
  await play(68);
  await assertQuiet();
  await succeeds(channels.disconnect(), 69);
  same([channels.connected, listener.subscribed], [false, false]);
}

/** The server has forgotten the subscription, so the consumer makes it again. */
const forgotten =
  (connect, subscribe, poll) =>
  async ({ succeeds, consumer, play, untilPolled }) => {
    const listener = consumer();
    await succeeds(listener.subscribe(), connect, subscribe, poll);
    await until(() => !listener.subscribed, 'end of the subscription');
    await play(subscribe);
    await untilPolled();
    ok(listener.subscribed);
  };

async function noCookies({ channels, succeeds, faults, play }) {
  same(await succeeds(new RemoteObject('calc', channels).methods.add(1, 2), 71, 72), 3);
  // Our client does send the suffix. To a server whose session has expired, that is as if it had not.
  const refused = faults(
    'Server.Processing.DuplicateSessionDetected',
    new RemoteObject('calc', channels).methods.add(1, 2),
  );
  await play(73, { path: recordings.get(72).http.request.path });
  await refused;
  await until(() => !channels.connected, 'end of the connection');
  same(await succeeds(new RemoteObject('calc', channels).methods.add(1, 2), 71, 72), 3);
}

async function noSelectors({ faults, consumer }) {
  const error = await faults('Server.Processing', consumer({ selector: SELECTOR }).subscribe(), 1, 74);
  same(error.rootCause.message, 'JMSSelector removed');
}

// The server's own settings must turn polling on.
const LONG = { endpoint: 'longpoll', useServerSettings: true, pollingEnabled: false, pollingInterval: 1e6 };
const CONVERSATIONS = {
  'small messages': [smallMessages],
  'full form': [fullForm, { smallMessages: false }],
  piggyback: [piggyback, { pollingEnabled: false, piggybackingEnabled: true }],
  'login first': [loginFirst],
  'long polling': [longPolling, LONG],
  forgotten: [forgotten(1, 4, 3)],
  'forgotten while long polling': [forgotten(62, 63, 70), LONG],
  'no cookies': [noCookies, { cookies: 'omit' }],
  'no selectors': [noSelectors],
};

const recordings = readRecordings(join(process.argv[2], 'protocols/blazeds'));
const played = new Set();
let failed = 0;
for (const [name, [converse, options = {}]] of Object.entries(CONVERSATIONS)) {
  const server = await startReplay(recordings, played);
  await converse(toolsFor(server, options)).catch((error) => {
    console.log(`FAIL ${name}: ${error.stack}`);
    failed++;
  });
}
const missed = [...recordings].flatMap(([number, { name }]) => (played.has(number) ? [] : [name]));
for (const name of missed) console.log(`NOT PLAYED ${name}`);
console.log(
  `blazeds: ${played.size} of ${recordings.size} exchanges replayed, ${failed} conversations failed`,
);
// The recordings hold no goodbye for most clients, which are still waiting for their polls.
process.exit(failed > 0 || missed.length > 0 || played.size === 0 ? 1 : 0);
