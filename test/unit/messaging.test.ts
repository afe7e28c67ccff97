import fc from 'fast-check';
import {
  AsyncMessage,
  AsyncRequest,
  Channel,
  ChannelSet,
  Consumer,
  LocalChannel,
  MessagingError,
  Producer,
  RemoteObject,
  RemoteService,
  RemotingMessage,
  Selector,
  StompChannel,
  AmfChannel,
  type ChannelConnection,
  type ChannelHost,
} from 'multiplane/messaging';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { channelContract, USERS } from '../support/channel-contract';
import {
  bodies,
  channelsOn,
  faultsOf,
  gather,
  listen,
  range,
  rejection,
  sendAll,
} from '../support/messaging';
import { headerSets, selectors } from '../support/selectors';

describe('the contract, in process', () => {
  const channel = new LocalChannel({ authenticate: (name, password) => USERS[name] === password });
  channelContract(() => channel);
});

/** A user's channel, to an in-process server that a test can stop, stall and cut off. */
class Unreliable extends Channel {
  state: 'up' | 'down' | 'stalled' = 'up';
  connects = 0;
  readonly hosts = new Set<ChannelHost>();

  constructor(
    id = 'unreliable',
    readonly server = new LocalChannel(),
  ) {
    super(id);
  }

  async connect(host: ChannelHost): Promise<ChannelConnection> {
    this.connects++;
    if (this.state === 'down') throw new Error('It is down.');
    const unlessStalled = <T>(work: () => Promise<T>) =>
      this.state === 'stalled' ? new Promise<T>(() => {}) : work();
    const real = await unlessStalled(() => this.server.connect(host));
    this.hosts.add(host);
    host.signal.addEventListener('abort', () => this.hosts.delete(host));
    return {
      publish: (message) => unlessStalled(() => real.publish(message)),
      subscribe: (request) => unlessStalled(() => real.subscribe(request)),
      close: async () => void this.hosts.delete(host),
    };
  }

  cut(state: Unreliable['state']): void {
    this.state = state;
    for (const host of [...this.hosts]) host.lost(new Error('It was cut.'));
  }
}

/** Takes over a kind of process event from the test runner. */
function intercept(event: 'unhandledRejection' | 'uncaughtException'): Error[] {
  const errors: Error[] = [];
  const others = process.rawListeners(event);
  process.removeAllListeners(event).on(event, (error) => errors.push(error));
  onTestFinished(() => {
    process.removeAllListeners(event);
    for (const listener of others) process.on(event, listener);
  });
  return errors;
}

describe('agents', () => {
  const pass = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);
  let channel: Unreliable;
  let channels: ChannelSet;
  beforeEach(() => {
    vi.useFakeTimers();
    channel = new Unreliable();
    channels = channelsOn(channel);
  });
  afterEach(() => void vi.useRealTimers());
  const publish = (...values: unknown[]) => sendAll(new Producer('chat', channelsOn(channel.server)), values);

  it('share one connection, and report each change of state once', async () => {
    const consumer = new Consumer('chat', channels);
    const log: string[] = [];
    consumer.on('propertyChange', ({ property, newValue }) =>
      log.push(`${property} ${property === 'clientId' || newValue}`),
    );
    for (const type of ['channelConnect', 'channelFault', 'channelDisconnect', 'acknowledge'])
      consumer.on(type, () => log.push(type));
    await Promise.all([consumer.subscribe(), consumer.subscribe(), new Producer('chat', channels).connect()]);
    expect(channel.connects).toBe(1);
    expect(log.splice(0)).toEqual([
      'connected true',
      'channelConnect',
      'clientId true',
      'subscribed true',
      'acknowledge',
    ]);
    channel.cut('down');
    expect(log).toEqual(['subscribed false', 'connected false', 'channelFault', 'channelDisconnect']);
    await channels.disconnect();
    await pass();
    expect(vi.getTimerCount()).toBe(0);
  });

  it('fail over in order, past channels that are down or silent', async () => {
    const [down, silent] = [new Unreliable('first'), new Unreliable('second')];
    [down.state, silent.state, silent.connectTimeout] = ['down', 'stalled', 500];
    const all = channelsOn(down, silent, channel);
    const failed: string[] = [];
    all.on('channelFault', (event) => failed.push(event.channel.id));
    void all.connect();
    await pass(500);
    expect([failed, all.currentChannel]).toEqual([['first', 'second'], channel]);
    channel.cut('down');
    const error = rejection(all.connect());
    await pass(500);
    expect((await error).message).toBe(
      'Could not connect to first: It is down. Nor to second: There was no answer in 500 ms. Nor to unreliable: It is down.',
    );
  });

  it('do not offer a refused password to the next channel', async () => {
    const strict = new LocalChannel({
      authenticate: (name, password) =>
        Promise.reject(new MessagingError('Client.Authentication', `No ${name} with ${password}`)),
    });
    expect((await rejection(channelsOn(strict, channel).login('eve', 'p4$$(word'))).message).toBe(
      'No *** with ***',
    );
    expect(channel.connects).toBe(0);
  });

  it('keep unsent messages in order while reconnecting, up to the limit', async () => {
    const { heard } = await listen('chat', channelsOn(channel.server));
    channel.state = 'down';
    const producer = Object.assign(new Producer('chat', channels), {
      reconnectAttempts: 3,
      reconnectInterval: 100,
      queueLimit: 4,
    });
    const faults = faultsOf(producer);
    for (const i of range(6)) void producer.send(new AsyncMessage(i));
    await pass(250);
    expect([channel.connects, faults]).toEqual([3, Array(2).fill('Client.Error.QueueFull')]);
    channel.state = 'up';
    await pass(50);
    expect(bodies(heard)).toEqual(range(4));

    channel.cut('down');
    const late = rejection(producer.send(new AsyncMessage('late')));
    await pass(10_000);
    expect([(await late).faultCode, channel.connects]).toEqual(['Channel.Connect.Failed', 8]);
  });

  it('never send a message that has timed out in the queue', async () => {
    const { heard } = await listen('chat', channelsOn(channel.server));
    channel.state = 'down';
    const producer = Object.assign(new Producer('chat', channels), {
      reconnectAttempts: -1,
      requestTimeout: 3,
    });
    const error = rejection(producer.send(new AsyncMessage('old')));
    await pass(3000);
    expect((await error).message).toContain('was not sent');
    channel.state = 'up';
    await producer.send(new AsyncMessage('new'));
    expect(bodies(heard)).toEqual(['new']);
  });

  it('wait for connect() when autoConnect is off', async () => {
    const producer = Object.assign(new Producer('chat', channels), { autoConnect: false });
    expect((await rejection(producer.send(new AsyncMessage()))).message).toContain('Call connect()');
    expect(channel.connects).toBe(0);
    await Promise.all([producer.connect(), producer.send(new AsyncMessage())]);
    expect(producer.clientId).toMatch(/^[\dA-F-]{36}$/);
  });

  it('end every send exactly once, whatever happens meanwhile', async () => {
    const steps = fc.array(
      fc.constantFrom(
        'send',
        'send',
        'send',
        'up',
        'down',
        'stalled',
        'cut',
        'disconnect',
        'login',
        'logout',
        'tick',
        0,
        700,
      ),
      { maxLength: 40, size: 'max' },
    );
    const endings = new Set<string>();
    const property = fc.asyncProperty(steps, fc.constantFrom(0, 2, -1), async (script, reconnectAttempts) => {
      const link = Object.assign(new Unreliable(), { connectTimeout: 1000 });
      const [near, far] = [new ChannelSet(link), new ChannelSet(link.server)];
      const { heard } = await listen('chat', far);
      const producer = Object.assign(new Producer('chat', near), {
        reconnectAttempts,
        reconnectInterval: 500,
        requestTimeout: 2,
        queueLimit: 5,
      });
      const outcomes: string[][] = [];
      const settled: string[][] = [];
      producer.on('acknowledge', ({ correlation }) => outcomes[correlation.body as number]?.push('ok'));
      producer.on('fault', ({ correlation, message }) =>
        outcomes[correlation.body as number]?.push(message.faultCode),
      );
      for (const step of script) {
        if (step === 'send') {
          const i = outcomes.push([]) - 1;
          producer.send(new AsyncMessage(i)).then(
            () => (settled[i] = ['ok']),
            (error) => (settled[i] = [error.faultCode]),
          );
        } else if (step === 'cut') link.cut(link.state);
        else if (step === 'disconnect') producer.disconnect();
        else if (step === 'login') near.login('a', 'b').catch(() => {});
        else if (step === 'logout') void near.logout();
        else if (step === 'tick') await Promise.resolve();
        else if (typeof step === 'number') await pass(step);
        else link.state = step;
      }
      await pass(20_000);
      expect(outcomes).toEqual(settled);
      const arrived = bodies(heard) as number[];
      expect(arrived).toEqual([...new Set(arrived)].sort((a, b) => a - b));
      outcomes.forEach(([outcome], i) => {
        endings.add(outcome);
        if (!/Doubt|Timeout/.test(outcome)) expect(arrived.includes(i)).toBe(outcome === 'ok');
      });
      await Promise.all([near.disconnect(), far.disconnect()]);
      expect([vi.getTimerCount(), link.hosts.size]).toEqual([0, 0]);
    });
    await fc.assert(property, { seed: 10, numRuns: 200 });
    expect(endings.size).toBe(6);
  });

  it('leave a consumer as it was last told to be, whatever happens meanwhile', async () => {
    const steps = fc.array(
      fc.constantFrom(
        'subscribe',
        'subscribe',
        'unsubscribe',
        'disconnect',
        'n = 1',
        'n = 2',
        'up',
        'down',
        'stalled',
        'cut',
        'tick',
        'tick',
        0,
        700,
      ),
      { maxLength: 30, size: 'max' },
    );
    const property = fc.asyncProperty(steps, fc.constantFrom(null, 'durable'), async (script, name) => {
      const link = Object.assign(new Unreliable(), { connectTimeout: 1000 });
      const [near, far] = [new ChannelSet(link), new ChannelSet(link.server)];
      const consumer = Object.assign(new Consumer('chat', near), {
        resubscribeAttempts: -1,
        requestTimeout: 1,
        selector: 'n = 1',
      });
      const [heard, faults] = [gather(consumer), faultsOf(consumer)];
      let wanted = false;
      for (const step of script) {
        if (step === 'subscribe' || step === 'unsubscribe' || step === 'disconnect') {
          wanted = step === 'subscribe';
          void (step === 'subscribe' ? consumer.subscribe(name) : consumer[step]());
        } else if (step === 'cut') link.cut(link.state);
        else if (step === 'tick') await Promise.resolve();
        else if (typeof step === 'number') await pass(step);
        else if (step === 'n = 1' || step === 'n = 2') consumer.selector = step;
        else link.state = step;
      }
      link.state = 'up';
      await pass(20_000);
      for (const n of [1, 2]) await new Producer('chat', far).send(new AsyncMessage(`n = ${n}`, { n }));
      expect([consumer.subscribed, bodies(heard)]).toEqual([wanted, wanted ? [consumer.selector] : []]);
      expect(faults.filter((code) => code !== 'Client.Error.Cancelled')).toEqual([]);
      await Promise.all([near.disconnect(), far.disconnect()]);
      expect([vi.getTimerCount(), link.hosts.size]).toEqual([0, 0]);
    });
    await fc.assert(property, { seed: 11, numRuns: 300 });
  });

  it('resubscribe as often as they may, and then end the loop with the fault', async () => {
    const consumer = Object.assign(new Consumer('chat', channels), {
      resubscribeAttempts: 2,
      resubscribeInterval: 100,
    });
    const read: unknown[] = [];
    const loop = rejection(
      (async () => {
        for await (const { body } of consumer) read.push(body);
      })(),
    );
    await pass();
    channel.cut('down');
    await pass(150);
    channel.state = 'up';
    await pass(50);
    await publish('back');
    channel.cut('down');
    await pass(1000);
    expect([(await loop).faultCode, read, channel.connects]).toEqual(['Channel.Connect.Failed', ['back'], 7]);
  });

  it('do not hammer a server that drops them at once', async () => {
    const { consumer } = await listen('chat', channels);
    consumer.on('acknowledge', () => channel.cut('up'));
    channel.cut('up');
    await pass(5000);
    expect(channel.connects).toBeLessThan(8);
  });

  it('hold messages until someone reads, and pace them to maxFrequency', async () => {
    const consumer = Object.assign(new Consumer('chat', channels), { maxFrequency: 10 });
    await consumer.subscribe();
    await publish(...range(30));
    await pass(5000);
    const heard = gather(consumer);
    await pass(999);
    expect(heard).toHaveLength(10);
    await pass(2000);
    expect(bodies(heard)).toEqual(range(30));
  });

  it('subscribe for a loop and unsubscribe after it, and end a loop by unsubscribing', async () => {
    const consumer = new Consumer('chat', channels);
    const messages = consumer[Symbol.asyncIterator]();
    const first = messages.next();
    await pass();
    await expect(consumer[Symbol.asyncIterator]().next()).rejects.toThrow('Another loop');
    await publish(1);
    expect((await first).value?.body).toBe(1);
    await messages.return();
    expect(consumer.subscribed).toBe(false);
    const next = consumer[Symbol.asyncIterator]().next();
    await pass();
    await consumer.unsubscribe();
    expect((await next).done).toBe(true);
  });

  it('fault when 100,000 messages are unread, on the side that can act', async () => {
    vi.useRealTimers();
    const [idle, away] = [new Consumer('chat', channels), new Consumer('chat', channels)];
    const faults = faultsOf(idle);
    await Promise.all([idle.subscribe(), away.subscribe('away')]);
    const producer = Object.assign(new Producer('chat', channels), { requestTimeout: 0 });
    for (let i = 0; i < 100; i++) await sendAll(producer, range(1000));
    expect((await rejection(sendAll(producer, [0]))).message).toContain("'away' holds 100000");
    await away.unsubscribe();
    expect(faults).toEqual([]);
    await sendAll(producer, [0]);
    await vi.waitUntil(() => faults.length > 0);
    expect([faults, idle.subscribed]).toEqual([['Client.Error.QueueFull'], false]);
  });

  it('make a fault an unhandled rejection only if nothing hears of it', async () => {
    const errors = intercept('unhandledRejection');
    const [heard, unheard] = [new AsyncRequest('calc', channels), new AsyncRequest('calc', channels)];
    const responder = { result: vi.fn(), fault: vi.fn() };
    faultsOf(heard);
    void heard.invoke(new RemotingMessage('a'));
    void unheard.invoke(new RemotingMessage('b'), responder);
    void unheard.invoke(new RemotingMessage('c'));
    await pass(10);
    expect(errors.map(({ message }) => message)).toEqual(['This channel does not carry remote calls.']);
    expect(responder.fault).toHaveBeenCalledOnce();
  });

  it('go on when a listener throws, and report what it threw', async () => {
    const errors = intercept('uncaughtException');
    const { consumer, heard } = await listen('chat', channels);
    consumer.on('message', () => JSON.parse('{'), { priority: 1 });
    await publish(1, 2);
    await pass();
    expect([bodies(heard), errors.map(({ name }) => name)]).toEqual([
      [1, 2],
      ['SyntaxError', 'SyntaxError'],
    ]);
  });

  it('give each consumer a body of its own', async () => {
    const [a, b] = [await listen('chat', channels), await listen('chat', channels)];
    const body = { when: new Date(0) };
    await publish(body);
    expect(new Set([body, a.heard[0].body, b.heard[0].body]).size).toBe(3);
    expect(b.heard[0].body).toEqual(body);
  });

  it('disconnect when their destination changes, and take credentials before a ChannelSet', async () => {
    const consumer = new Consumer();
    consumer.setCredentials('alice', 'x');
    await Object.assign(consumer, { destination: 'chat', channelSet: channels }).subscribe();
    expect(consumer.authenticated).toBe(true);
    consumer.destination = 'news';
    expect(consumer).toMatchObject({ connected: false, subscribed: false });
  });

  it('do not call a server when their methods are awaited or printed', async () => {
    const { methods } = new RemoteObject('calc', channels);
    expect([(await methods) === methods, JSON.stringify(methods), `${methods}`]).toEqual([
      true,
      '{}',
      '[object Object]',
    ]);
    expect(channel.connects).toBe(0);
  });

  it.each<[string, () => unknown]>([
    ['has no destination', () => new Consumer('', channels).subscribe()],
    ['has no channelSet', () => new Producer('chat').send(new AsyncMessage())],
    ['new ChannelSet(channel)', () => new Producer('chat', channel as never)],
    ['new AsyncMessage(value)', () => new Producer('chat', channels).send('hi' as never)],
    ["a name such as 'chat'", () => (new Producer().destination = '')],
    ['priority is 10', () => (new Producer().priority = 10)],
    [
      'DSPriority is "9"',
      () => new Producer('chat', channels).send(new AsyncMessage(0, { DSPriority: '9' })),
    ],
    ['reconnectInterval is -1', () => (new Producer().reconnectInterval = -1)],
    ['resubscribeInterval is -1', () => (new Consumer().resubscribeInterval = -1)],
    ['requestTimeout is NaN', () => (new Consumer().requestTimeout = NaN)],
    ['selector is 5', () => (new Consumer().selector = 5 as never)],
    ['plain object', () => new AsyncMessage(0, new Map() as never)],
    ['both methods', () => new AsyncRequest('a', channels).invoke(new AsyncMessage(), (() => {}) as never)],
    ['takes a channel', () => new ChannelSet('ws://127.0.0.1' as never)],
    ['ws:// or wss://', () => new StompChannel('http://127.0.0.1')],
    ['control characters', () => new StompChannel('ws://127.0.0.1', { clientId: 'a\nlogin:b' })],
    ['holds credentials. Take', () => new AmfChannel('http://me:secret@127.0.0.1')],
    ['line break', () => new AmfChannel('http://127.0.0.1', { httpHeaders: { a: 'b\nc' } })],
  ])('refuse a mistake at the call: %s', (text, mistake) => expect(mistake).toThrow(text));
});

describe('a selector', () => {
  const matches = (source: string, headers = {}) =>
    new Selector(source).matches(new AsyncMessage(null, headers));

  it('means what SQL says, unknowns included', () => {
    const property = fc.property(selectors, headerSets, ({ text, value }, headers) => {
      expect([matches(text, headers), matches(`NOT ${text}`, headers)]).toEqual([
        value(headers) === true,
        value(headers) === false,
      ]);
    });
    fc.assert(property, { seed: 20, numRuns: 2000 });
  });

  it('is either read or refused with a place, however it is mangled', () => {
    let refused = 0;
    const property = fc.property(
      selectors,
      fc.nat(),
      fc.nat(4),
      fc.string({ maxLength: 3 }),
      ({ text }, at, cut, extra) => {
        const source = text.slice(0, at % text.length) + extra + text.slice((at % text.length) + cut);
        try {
          matches(source, { price: 1, side: 'Bid' });
        } catch (error) {
          refused++;
          expect(error.faultCode).toBe('Client.Error.Selector');
          expect(error.extendedData.index).toBeLessThanOrEqual(source.length);
        }
      },
    );
    fc.assert(property, { seed: 21, numRuns: 2000 });
    expect(refused).toBeGreaterThan(1000);
  });

  it.each([
    [' \n', {}],
    ['-n = - 4 AND n / 8 = .5 AND n % 3 = 1 AND 10 - n - 1 = 5 AND -(n) < +1e1', { n: 4 }],
    ["größe > 'a' AND größe LIKE '_'", { größe: '😀' }],
    ["code LIKE 'a!_%' ESCAPE '!' AND other NOT LIKE 'a!_%' ESCAPE '!'", { code: 'a_\nb', other: 'ab' }],
    ['price > 9 AND flag', { price: '12.5', flag: 'true' }],
    ['constructor IS NULL AND __proto__ IS NULL AND JMSPriority = 4', {}],
    [`text NOT LIKE '${'%a'.repeat(200)}b'`, { text: 'a'.repeat(2000) }],
    [
      range(5000)
        .map((i) => `n = ${i}`)
        .join(' OR '),
      { n: 4999 },
    ],
  ])('passes case %#', (source, headers) => expect(matches(source, headers)).toBe(true));

  it.each([
    ['price >', 8, 'found the end'],
    ["side = 'Bid", 8, 'no closing quote'],
    ['side = "Bid"', 8, 'single quotes'],
    ['a != 1', 3, 'write <>'],
    ['a = 1 && b', 7, 'write AND'],
    ['a = NULL', 5, 'IS NULL'],
    ['a + 1', 6, 'a comparison'],
    ["a + 'b' = 1", 3, 'works on numbers'],
    ["a LIKE 'b' ESCAPE ''", 19, 'one character'],
    ['process.exit(1)', 8, 'plain names'],
    ['a > 1;', 6, 'no meaning'],
    ['a == 1', 4, 'write a single ='],
    ['a => 1', 4, 'write >='],
    ['a =< 1', 4, 'write <='],
    ['1 < a < 3', 7, 'BETWEEN'],
    ['a > 1,000', 6, 'no commas'],
    ["a IN ['x']", 6, 'round brackets'],
    ["upper(a) = 'X'", 6, 'no functions'],
    ['('.repeat(50_000), 102, 'more than 100 deep'],
    [`a${'+a'.repeat(5000)}>1`, 203, 'more than 100 deep'],
    [' '.repeat(100_001), 100_001, 'longer than'],
  ])('gives the place of mistake %#', (source, place, advice) => {
    expect(() => new Selector(source)).toThrow(new RegExp(`^.{0,150}at character ${place}: .*${advice}`));
  });
});

describe("a newcomer's slip", () => {
  const [ws, http] = ['ws://127.0.0.1:1', 'http://127.0.0.1:1'];

  it.each([
    [() => new StompChannel(ws, { clientID: 'a' }), 'It got "clientID"'],
    [
      () => new StompChannel(ws, { login: 'a', passcode: 'b' }),
      /^A StompChannel takes no credentials.*login/,
    ],
    [() => new AmfChannel(http, { pollInterval: 5 }), 'It got "pollInterval"'],
    [() => new LocalChannel({ auth: () => false }), 'It got "auth"'],
    [() => new RemoteService('shop', new ChannelSet(), class Shop {}), 'Pass an instance: new Shop()'],
    [() => new Selector('a > 1').matches({ a: 2 }), 'new AsyncMessage(null, headers)'],
  ])('is refused at the call: %#', (slip, message) => expect(slip).toThrow(message));

  it('takes Infinity for attempts without end', () => {
    const producer = Object.assign(new Producer('a'), { reconnectAttempts: Infinity });
    const consumer = Object.assign(new Consumer('a'), { resubscribeAttempts: Infinity });
    expect([producer.reconnectAttempts, consumer.resubscribeAttempts]).toEqual([-1, -1]);
  });
});
