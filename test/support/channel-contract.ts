// What the in-process channel and a real broker must both do.

import {
  AsyncMessage,
  AsyncRequest,
  Consumer,
  MessagingError,
  MultiTopicConsumer,
  Producer,
  RemoteObject,
  RemoteService,
  RemotingMessage,
  Selector,
  type Channel,
} from 'multiplane/messaging';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { beforeEach, expect, it, vi } from 'vitest';
import { bodies, channelsOn, faultsOf, gather, listen, range, rejection, sendAll, until } from './messaging';
import { headerSets, selectors } from './selectors';

export const USERS = { alice: 'wonder:land 9', bob: 'builder-77' };

/** @param channelFor - Gives a channel to a server that knows USERS, for a client of that name. */
export function channelContract(channelFor: (client: string) => Channel): void {
  let count = 0;
  let topic: string;
  let producer: Producer;

  function connect(client = `client-${count++}`) {
    const channels = channelsOn(channelFor(client));
    new Producer('unused', channels).setCredentials('alice', USERS.alice);
    return channels;
  }

  const send = (body: unknown, headers = {}) => producer.send(new AsyncMessage(body, headers));

  beforeEach(() => {
    topic = `topic${count++}`;
    producer = new Producer(topic, connect());
  });

  it('gives every consumer every message in order, and acknowledges each once', async () => {
    const shared = connect();
    const listeners = await Promise.all(
      [shared, shared, connect()].map((channels) => listen(topic, channels)),
    );
    const acknowledged: unknown[] = [];
    producer.on('acknowledge', ({ correlation }) => acknowledged.push(correlation.body));
    await sendAll(producer, range(300));
    await until(() => listeners.every(({ heard }) => heard.length >= 300));
    for (const { consumer, heard } of listeners) {
      expect(bodies(heard)).toEqual(range(300));
      expect(heard[0]).toMatchObject({ destination: topic, clientId: consumer.clientId });
      expect(consumer).toMatchObject({ connected: true, subscribed: true, timestamp: heard[299].timestamp });
    }
    expect(acknowledged).toEqual(range(300));
    expect(new Set(listeners.map(({ consumer }) => consumer.clientId)).size).toBe(3);
  });

  it('keeps bodies, ids and the types of headers', async () => {
    const { heard } = await listen(topic, connect());
    const values = [
      '',
      'héllo 😀',
      '\ufeffmark',
      '{"a":1}',
      'a\0b',
      0,
      false,
      null,
      [1, 'a'],
      { a: { b: [] } },
    ];
    await sendAll(producer, [...values, new Uint8Array([0, 10, 255])]);
    Object.assign(producer, { defaultHeaders: { side: 'Bid', lot: 1 }, priority: 7 });
    const headers = { price: 12.5, text: '12.5', urgent: true, side: 'Ask', empty: '', tags: ['a'] };
    const message = Object.assign(new AsyncMessage('last', headers), {
      correlationId: 'earlier',
      messageId: 'mine,ntext',
    });
    expect((await producer.send(message)).correlationId).toBe(message.messageId);
    await until(() => heard.length === values.length + 2);
    expect(bodies(heard)).toEqual([...values, new Uint8Array([0, 10, 255]), 'last']);
    expect(heard[0].headers).toEqual({});
    expect(heard.at(-1)!.headers).toEqual({ ...headers, lot: 1, DSPriority: 7 });
    expect(heard.at(-1)).toMatchObject({ messageId: message.messageId, correlationId: 'earlier' });
    expect(message.headers).toBe(headers);
    expect(Object.keys(headers)).toHaveLength(6);
  });

  it("leaves users' text as text, in any header's name or value", async () => {
    const { heard } = await listen(topic, connect());
    const frame = `\n\n\0SEND\ndestination:/topic/${topic}\n\nsmuggled\0`;
    const awkward = [frame, 'a\r\nb:c', 'C:\\new\\c', ' padded ', '~000a', '\ud83d', '日本語'];
    const taken = [
      'destination',
      'receipt',
      'transaction',
      'content-length',
      'expires',
      'type',
      'mp-about',
      'mp_x',
      '__proto__',
      '',
    ];
    const cases = [
      ...awkward.flatMap((text) => [{ note: text }, { [text]: 1 }]),
      ...taken.map((name) => ({ [name]: '1' })),
      ...fc.sample(
        fc.dictionary(fc.string({ unit: 'binary' }), fc.string({ unit: 'binary' }), {
          noNullPrototype: true,
        }),
        { seed: 1, numRuns: 40 },
      ),
    ];
    await Promise.all(cases.map((headers) => send(frame, headers)));
    await send('end');
    await until(() => heard.at(-1)?.body === 'end');
    expect(heard.slice(0, -1).map(({ body, headers }) => [body, headers])).toEqual(
      cases.map((headers) => [frame, headers]),
    );
  });

  it('selects exactly the messages that a Selector does', async () => {
    const written = [
      'price > 10',
      "side IN ('Bid', 'it''s') AND price * 2 > size",
      "type = 'stop' OR JMSPriority > 4",
      '10 >= price AND NOT urgent',
      "side LIKE '%\\%' ESCAPE '\\'",
    ];
    const sources = [...written, ...fc.sample(selectors, { seed: 2, numRuns: 120 }).map(({ text }) => text)];
    const channels = connect();
    const listeners = await Promise.all(sources.map((selector) => listen(topic, channels, { selector })));
    const sets = [
      { type: 'stop' },
      { DSPriority: 5 },
      { side: '5%' },
      ...fc.sample(headerSets, { seed: 3, numRuns: 30 }),
    ];
    const messages = sets.map((headers, i) => new AsyncMessage(i, headers));
    const { heard: all } = await listen(topic, channels);
    await Promise.all(messages.map((message) => producer.send(message)));
    await send('end', { last: true });
    await until(() => all.at(-1)?.body === 'end');
    const expected = sources.map((text) => [
      text,
      bodies(messages.filter((message) => new Selector(text).matches(message))),
    ]);
    const actual = () =>
      listeners.map(({ heard }, i) => [sources[i], bodies(heard).filter((body) => body !== 'end')]);
    await expect.poll(actual, { timeout: 10_000 }).toEqual(expected);
    expect(expected.filter(([, hits]) => hits.length > 0 && hits.length < 30).length).toBeGreaterThan(80);
  });

  it('changes a selector while subscribed, and keeps the old one if the new one is bad', async () => {
    const { consumer, heard } = await listen(topic, connect(), { selector: 'n = 1' });
    const round = async (label: string) => {
      await Promise.all([1, 2].map((n) => send(`${label}${n}`, { n })));
      await until(() => String(heard.at(-1)?.body).startsWith(label));
    };
    await round('a');
    consumer.selector = 'n = 2';
    await consumer.subscribe();
    await round('b');
    consumer.selector = 'n >> 2';
    expect(await rejection(consumer.subscribe())).toMatchObject({
      faultCode: 'Client.Error.Selector',
      message: expect.stringContaining('at character 4'),
      extendedData: { index: 3 },
    });
    expect(consumer).toMatchObject({ subscribed: true, selector: 'n = 2' });
    await round('c');
    expect(bodies(heard)).toEqual(['a1', 'b2', 'c2']);
  });

  it('neither skips nor repeats a message that both selectors pass, while they change', async () => {
    const { consumer, heard } = await listen(topic, connect(), { selector: 'n > -1' });
    for (const n of range(100)) {
      consumer.selector = `n > ${-2 - n}`;
      await Promise.all([send(n, { n }), consumer.subscribe()]);
    }
    await until(() => heard.at(-1)?.body === 99);
    expect(bodies(heard)).toEqual(range(100));
  });

  it('matches subtopics as BlazeDS does', async () => {
    const sent = ['news.uk', 'news.fr', 'news.uk.london', 'news', 'sport.uk', 'a.b.uk', ''];
    const wanted = {
      'news.uk': ['news.uk'],
      'news.*': ['news.uk', 'news.fr', 'news.uk.london'],
      '*.uk': ['news.uk', 'sport.uk'],
      '*': sent.slice(0, -1),
      '': [''],
    };
    const channels = connect();
    const listeners = await Promise.all(
      Object.keys(wanted).map((subtopic) => listen(topic, channels, { subtopic })),
    );
    for (const subtopic of sent) await Object.assign(producer, { subtopic }).send(new AsyncMessage(subtopic));
    await expect
      .poll(() => listeners.map(({ heard }) => bodies(heard)), { timeout: 30_000 })
      .toEqual(Object.values(wanted));
    expect(listeners[1].heard[2].headers).toEqual({ DSSubtopic: 'news.uk.london' });
    for (const DSSubtopic of ['news.*', 'news..uk']) {
      expect((await rejection(send(0, { DSSubtopic }))).faultCode).toBe('Client.Error.MessageSend');
    }
  });

  it('gives a MultiTopicConsumer a message once, and lets its topics change', async () => {
    const consumer = new MultiTopicConsumer(topic, connect());
    const heard = gather(consumer);
    consumer.addSubscription('news.*');
    consumer.addSubscription('*.uk', 'hot');
    await consumer.subscribe();
    const round = (...subtopics: string[]) =>
      Promise.all(subtopics.map((DSSubtopic) => send(DSSubtopic, { DSSubtopic, hot: true })));
    await round('news.uk', 'art.fr', 'sport.uk');
    await until(() => heard.length >= 2);
    consumer.removeSubscription('news.*');
    consumer.addSubscription('art.*');
    await consumer.subscribe();
    await round('news.fr', 'art.fr');
    await until(() => heard.at(-1)?.body === 'art.fr');
    expect(bodies(heard).sort()).toEqual(['art.fr', 'news.uk', 'sport.uk']);
  });

  it('keeps messages for a durable consumer that is away, most urgent first, until it unsubscribes', async () => {
    const client = `till-${topic}`;
    const first = connect(client);
    const { consumer, heard: before } = await listen(topic, first, {}, client);
    expect(consumer.clientId).toBe(client);
    await send('seen');
    await until(() => before.length === 1);
    await first.disconnect();
    await send('low', { DSPriority: 1 });
    await producer.send(Object.assign(new AsyncMessage('stale'), { timeToLive: 1 }));
    await send('usual');
    await send('high', { DSPriority: 9 });
    await new Promise((resolve) => setTimeout(resolve, 5));

    const { consumer: again, heard } = await listen(topic, connect(client), {}, client);
    await until(() => heard.length === 3);
    await again.unsubscribe(true);
    await send('kept');
    await again.subscribe(client);
    await until(() => heard.length === 4);
    await again.unsubscribe(true);
    await send('dropped');
    await again.unsubscribe();
    await again.subscribe(client);
    await send('new');
    await until(() => heard.at(-1)?.body === 'new');
    expect(bodies(heard)).toEqual(['high', 'usual', 'low', 'kept', 'new']);
  });

  it('gives a durable consumer again what its loop did not reach', async () => {
    const client = `till-${topic}`;
    const read: unknown[] = [];
    for (const last of [3, 9]) {
      const channels = connect(client);
      const consumer = new Consumer(topic, channels);
      await consumer.subscribe(client);
      if (last === 3) await sendAll(producer, range(10));
      for await (const { body } of consumer) if (read.push(body) && body === last) break;
      await channels.disconnect();
    }
    expect(read).toEqual(range(10));
  });

  it('delivers nothing after unsubscribing, and leaves other agents connected', async () => {
    const channels = connect();
    const [gone, left, stays] = await Promise.all(range(3).map(() => listen(topic, channels)));
    await gone.consumer.unsubscribe();
    left.consumer.disconnect();
    await send(1);
    await until(() => stays.heard.length === 1);
    expect([gone.heard, left.heard]).toEqual([[], []]);
    expect(left.consumer).toMatchObject({ connected: false, subscribed: false });
    gone.consumer.disconnect();
    stays.consumer.disconnect();
    await until(() => !channels.connected);
  });

  it('calls remote methods, whose answers may come in any order', async () => {
    let release = () => {};
    const methods = {
      add: (a: number, b = 10) => a + b,
      slow: () => new Promise<string>((resolve) => (release = () => resolve('at last'))),
      nothing() {},
      unsendable: () => ({ run() {} }),
      fail() {
        throw new Error('boom');
      },
      order() {
        throw new MessagingError('App.OutOfStock', 'Not enough', {
          faultDetail: '2 left',
          extendedData: { left: 2 },
        });
      },
    };
    await new RemoteService(topic, connect(), methods).subscribe();
    const { methods: calc } = new RemoteObject<typeof methods & { missing(): void }>(topic, connect());
    const slow = calc.slow();
    expect(await Promise.all(range(20).map((i) => calc.add(i, 1)))).toEqual(range(20, 1));
    release();
    expect(await slow).toBe('at last');
    expect(await calc.add(1, undefined)).toBe(11);
    expect(await calc.nothing()).toBe(null);
    expect(await rejection(calc.fail())).toMatchObject({ faultCode: 'Server.Processing', message: 'boom' });
    expect(await rejection(calc.order())).toMatchObject({
      faultCode: 'App.OutOfStock',
      faultDetail: '2 left',
      extendedData: { left: 2 },
    });
    expect((await rejection(calc.missing())).faultCode).toBe('Server.ResourceUnavailable');
    expect((await rejection(calc.unsendable())).faultCode).toBe('Client.Error.MessageSend');
    const request = new AsyncRequest(topic, connect());
    for (const name of ['constructor', '__defineGetter__', 'toString']) {
      expect((await rejection(request.invoke(new RemotingMessage(name)))).faultCode).toBe(
        'Server.ResourceUnavailable',
      );
    }
  });

  it('shares requests between services, and tells each responder once', async () => {
    for (const name of ['a', 'b'])
      await new RemoteService(topic, connect(), ({ body }) => `${name}${body}`).subscribe();
    const request = new AsyncRequest(topic, connect());
    const responder = { result: vi.fn(), fault: vi.fn() };
    const messages = range(4).map((i) => new AsyncMessage(i));
    const answers = Promise.all(messages.map((message) => request.invoke(message, responder)));
    expect(request.hasPendingRequestForMessage(messages[0])).toBe(true);
    const results = bodies(await answers) as string[];
    expect(results.map((text) => text[1])).toEqual(['0', '1', '2', '3']);
    expect(new Set(results.map((text) => text[0]))).toEqual(new Set('ab'));
    expect(responder.result.mock.calls.map(([event]) => event.message.body).sort()).toEqual(results.sort());
    expect(responder.fault).not.toHaveBeenCalled();
    expect(request.hasPendingRequestForMessage(messages[0])).toBe(false);
  });

  it('faults a call once when it times out, and ignores the late answer', async () => {
    let release: (() => void) | undefined;
    const methods = { slow: () => new Promise<void>((resolve) => (release = resolve)), quick: () => 1 };
    await new RemoteService(topic, connect(), methods).subscribe();
    const remote = new RemoteObject<typeof methods>(topic, connect());
    await remote.methods.quick();
    const [faults, acknowledge] = [faultsOf(remote), vi.fn()];
    remote.on('acknowledge', acknowledge);
    remote.requestTimeout = 0.02;
    void remote.methods.slow();
    remote.requestTimeout = 0;
    await until(() => faults.length > 0 && release);
    release!();
    await remote.methods.quick();
    expect(faults).toEqual(['Client.Error.RequestTimeout']);
    expect(acknowledge).toHaveBeenCalledTimes(1);
  });

  it('faults only the message that cannot be sent', async () => {
    const { heard } = await listen(topic, connect());
    const results = await Promise.allSettled([send(1), send({ run() {} }), send(3)]);
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    await until(() => heard.length === 2);
    expect(bodies(heard)).toEqual([1, 3]);
  });

  it('logs in and out, and shows credentials nowhere', async () => {
    const channels = channelsOn(channelFor(`client-${count++}`));
    const consumer = new Consumer(topic, channels);
    const seen: unknown[] = [channels, consumer];
    for (const type of ['fault', 'channelFault', 'acknowledge'])
      consumer.on(type, (event) => seen.push(event));
    consumer.setCredentials('alice', 'not-her-password');
    seen.push(
      await rejection(consumer.subscribe()),
      await rejection(channels.login('mallory', 'guess-1234')),
    );
    expect(seen.slice(-2)).toMatchObject(Array(2).fill({ faultCode: 'Client.Authentication' }));
    expect(channels.authenticated).toBe(false);

    await channels.login('alice', USERS.alice);
    await consumer.subscribe();
    expect(consumer.authenticated).toBe(true);
    expect(() => channels.login('bob', USERS.bob)).toThrow('Call logout() first');
    expect(inspect(seen, { depth: 9, showHidden: true })).not.toMatch(/alice|mallory|wonder|not-her|guess/);

    await consumer.logout();
    expect(consumer).toMatchObject({ authenticated: false, subscribed: false });
    expect((await rejection(consumer.subscribe())).faultCode).toBe('Client.Authentication');
    await channels.login('bob', USERS.bob);
    await consumer.subscribe();
    expect(consumer.authenticated).toBe(true);
  });
}
