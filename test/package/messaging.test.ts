import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createConsumer } from '../support/consumer';
import { bundle } from '../support/site.mjs';

const consumer = createConsumer();

const IN_PROCESS = `
  import { AsyncMessage, ChannelSet, Consumer, Producer } from 'multiplane/messaging';
  const channels = new ChannelSet();
  const chat = new Consumer('chat', channels);
  chat.on('message', ({ message }) => console.log(message.body));
  await chat.subscribe();
  await new Producer('chat', channels).send(new AsyncMessage('hello'));`;

// It fails before it opens a socket.
const STOMP = `
  import { ChannelSet, Consumer, StompChannel } from 'multiplane/messaging';
  const channels = new ChannelSet(new StompChannel('ws://127.0.0.1:1'));
  await new Consumer('chat', channels).subscribe().catch(({ message }) => console.log(message));`;

it('needs its optional peers only for a StompChannel, and then names them', async () => {
  const stomp = consumer.write('stomp.js', STOMP);
  rmSync(consumer.path('node_modules/ws'));
  const withoutSocket = consumer.write(
    'no-socket.js',
    `delete globalThis.WebSocket; await import('./stomp.js');`,
  );
  expect(consumer.node([withoutSocket]).output).toContain('npm install ws');
  rmSync(consumer.path('node_modules/@stomp'));
  const withSocket = consumer.write(
    'socket.js',
    `globalThis.WebSocket = class {}; await import('./stomp.js');`,
  );
  expect(consumer.node([withSocket]).output).toContain('npm install @stomp/stompjs');

  const local = consumer.write('local.js', IN_PROCESS);
  expect(consumer.node([local])).toEqual({ status: 0, output: 'hello\n' });
  const code = [...(await bundle({ local }, { root: consumer.folder })).values()].join();
  expect(code).toContain('Client.Error.QueueFull');
  expect(code).not.toMatch(/stompjs|mp-about|x-amf|AmfError|pixi/);
  expect((await bundle({ stomp }, { root: consumer.folder })).get('/stomp.js')).toContain(
    'npm install @stomp/stompjs',
  );
});

it('types remote methods, bodies and events without those peers', () => {
  consumer.write(
    'types.ts',
    `import { ChannelSet, Consumer, RemoteObject, RemoteService, type MessageAgent } from 'multiplane/messaging';
    interface Calculator { add(a: number, b: number): number; name(): Promise<string>; total: number }
    const { methods } = new RemoteObject<Calculator>('calc', new ChannelSet());
    export const results: [number, string] = [await methods.add(1, 2), await methods.name()];
    const prices = new Consumer<{ last: number }>();
    prices.on('message', ({ message }) => message.body.last + 1);
    prices.on('fault', ({ message }) => message.faultCode.length);
    for await (const { body } of prices) body.last.toFixed();
    export const agents: MessageAgent[] = [prices, new RemoteService('echo', new ChannelSet(), ({ body }) => body)];
    // @ts-expect-error not a number
    methods.add('1', 2);
    // @ts-expect-error not a method
    methods.total;
    // @ts-expect-error internal
    new ChannelSet().ready;`,
  );
  expect(consumer.tsc(['types.ts'])).toEqual({ status: 0, output: '' });
});
