// AMF, selectors, and what a server sends to a channel. No socket is opened: each channel talks to a stand-in.

import {
  AmfChannel,
  AmfError,
  AmfXml,
  AsyncMessage,
  ChannelSet,
  Consumer,
  decodeAmf,
  decodeAmfPacket,
  encodeAmf,
  encodeAmfPacket,
  MessagingError,
  RemoteObject,
  Selector,
  StompChannel,
  withAlias,
  type Channel,
} from 'multiplane/messaging';
import { Broker } from './broker';
import { bytesOf, each, textOf, type Target } from './target';

const SHARED = withAlias('shop.Item', { name: 'é', price: 1.5 });
const VALUE = {
  list: [1, -300, 2 ** 40, true, null, 'text', 'text'],
  when: new Date(0),
  items: [SHARED, SHARED],
};
const ONLY_AMF3 = [Uint8Array.of(1, 2), Int32Array.of(1, -1), Float64Array.of(0.5), new Map([[SHARED, 1]])];
const SMALL = withAlias('DSK', {
  body: 1,
  headers: { a: 1 },
  timestamp: 5,
  messageId: '0'.repeat(8) + '-0000'.repeat(4) + '0'.repeat(8),
});

const isAmfError = (error: Error) => error instanceof AmfError;

const amf = (version: 0 | 3): Target => ({
  samples: each(
    'amf',
    ...[VALUE, new AmfXml('<a/>'), ONLY_AMF3, SMALL].map((value) => encodeAmf(value, { version })),
  ),
  read: (files) => decodeAmf(bytesOf(files), { version }),
  refuses: isAmfError,
});

const packet: Target = {
  samples: each(
    'amf',
    ...([0, 3] as const).map((version) =>
      encodeAmfPacket({
        version,
        headers: [{ name: 'a', mustUnderstand: true, value: 1 }],
        bodies: [{ target: '/1/onResult', response: '', value: VALUE }],
      }),
    ),
  ),
  read: (files) => decodeAmfPacket(bytesOf(files)),
  refuses: isAmfError,
};

const isMessagingError = (error: Error) => error instanceof MessagingError;

const selector: Target<Selector> = {
  samples: each(
    'text',
    "price * -2 + 1 >= 3.5e1 AND NOT (name LIKE 'a%b_!%' ESCAPE '!' OR name IN ('x', 'it''s'))",
    "price NOT BETWEEN 1 AND 10 / 0 OR other IS NOT NULL OR sold = TRUE OR name <> 'b' OR name LIKE '%a%a%c'",
  ),
  read: (files) => new Selector(textOf(files)),
  refuses: isMessagingError,
  use: (value) => value.matches(new AsyncMessage(null, { price: 4, name: 'a'.repeat(200), sold: false })),
};

const turn = () => new Promise((resolve) => setImmediate(resolve));

/** Subscribes and makes a call, and throws whatever either fails with. What is never answered is left waiting. */
async function converse(channel: Channel, onEnd): Promise<void> {
  const channels = new ChannelSet([channel]);
  const consumer = new Consumer('chat', channels);
  const failures = [];
  consumer.on('message', ({ message }) => String(message.messageId));
  const fail = (error) => failures.push(error);
  consumer.subscribe().catch(fail);
  new RemoteObject('calc', channels).methods.add(1, 2).then(undefined, fail);
  for (let i = 0; i < 12; i++) await turn();
  const [failure] = failures;
  channel.connectTimeout = 1;
  onEnd(() => void channels.disconnect());
  if (failure !== undefined) throw failure;
}

const script = (last: string) => `CONNECTED
version:1.2
heart-beat:10000,10000

\0====
RECEIPT
receipt-id:$receipt

\0MESSAGE
subscription:$id
destination:/topic/chat
message-id:7
mp-about:id~002c1,nprice,jlist,smp_a_0020b
price:1.5
list:[1,"~0041"]
mp_a_0020b:x\\cy
priority:7
timestamp:1000
expires:2000
content-type:application/json
content-length:9

{"a":[1]}\0====
${last}\0`;

const stomp: Target = {
  samples: each(
    'frames',
    script('RECEIPT\nreceipt-id:$receipt\n\n\0MESSAGE\nsubscription:1\ncorrelation-id:$correlation-id\n\n3'),
    script('ERROR\nreceipt-id:other\nmessage:Too busy\n\nA trace\nof it'),
  ),
  read: (files, onEnd) =>
    converse(
      new StompChannel('ws://127.0.0.1/stomp', { createWebSocket: () => new Broker(textOf(files)) }),
      onEnd,
    ),
  refuses: isMessagingError,
};

const flex = (name: string, fields: object) =>
  withAlias(`flex.messaging.messages.${name}`, { headers: {}, clientId: 'C1', timestamp: 1, ...fields });
const SETTINGS = { channels: { channel: { properties: { 'polling-interval-millis': 1000 } } } };
const ANSWERS = {
  headers: [{ name: 'AppendToGatewayUrl', mustUnderstand: true, value: ';jsessionid=1' }],
  // By the operation that each answers.
  5: flex('AcknowledgeMessage', { headers: { DSId: 'D1', DSMessagingVersion: 1 }, body: SETTINGS }),
  0: flex('AcknowledgeMessage', {}),
  2: flex('CommandMessage', {
    operation: 4,
    headers: { DSPollWait: 1000 },
    body: [flex('AsyncMessage', { body: 1, destination: 'chat', messageId: 'M1', headers: { a: 1 } })],
  }),
  add: flex('AcknowledgeMessage', { body: 3 }),
};

const gateway: Target = {
  samples: each('answers', ANSWERS, {
    ...ANSWERS,
    2: flex('ErrorMessage', {
      faultCode: 'Server.Busy',
      faultString: 'Busy',
      faultDetail: 'x',
      rootCause: {},
    }),
  }),
  write: (tree) => encodeAmf(tree),
  read(files, onEnd) {
    const answers = Object(decodeAmf(bytesOf(files)));
    globalThis.fetch = async (_, { body }) => {
      await turn();
      const bodies = decodeAmfPacket(body).bodies.map(({ response, value: [{ operation }] }) => ({
        target: `${response}/onResult`,
        response: '',
        value: answers[operation],
      }));
      const headers = [answers.headers]
        .flat()
        .filter((header) => typeof header?.name === 'string' && header.name.length < 999);
      return new Response(encodeAmfPacket({ headers, bodies }));
    };
    return converse(new AmfChannel('http://127.0.0.1/amf', { useServerSettings: true }), onEnd);
  },
  refuses: (error) => isMessagingError(error) || isAmfError(error),
};

export const MESSAGES = {
  amf0: amf(0),
  amf3: amf(3),
  'amf-packet': packet,
  'amf-gateway': gateway,
  selector,
  stomp,
};
