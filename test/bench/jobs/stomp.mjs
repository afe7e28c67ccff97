// Sends the same price ticks through one ActiveMQ, from one connection to another, with our channel and with bare
// stompjs. Both write and parse JSON, set the same headers, and ask for a receipt for each message.

import { Client } from '@stomp/stompjs';
import { AsyncMessage, ChannelSet, Consumer, Producer, StompChannel } from 'multiplane/messaging';
import { WebSocket } from 'ws';
import { startBroker } from '../../../scripts/activemq.mjs';
import { median } from '../measure.mjs';

const MESSAGES = 4000;
/** How many sends may be unacknowledged. */
const WINDOW = 500;
const WARM_UP_ROUNDS = 3;
const ROUNDS = 9;
const TARGET = 0.8;

const tick = (i) => ({
  symbol: `SYM${i % 50}`,
  bid: 100 + i / 8,
  ask: 100.25 + i / 8,
  volume: i,
  venue: 'XLON',
});

async function openOurs(url, onTick) {
  const [near, far] = [0, 1].map(() => new ChannelSet(new StompChannel(url)));
  const consumer = new Consumer('ours', far);
  consumer.on('message', ({ message }) => onTick(message.body));
  await consumer.subscribe();
  const producer = new Producer('ours', near);
  return {
    send: (body) => producer.send(new AsyncMessage(body, { symbol: body.symbol, bid: body.bid })),
    close: () => Promise.all([near.disconnect(), far.disconnect()]),
  };
}

async function openBare(url, onTick) {
  const [near, far] = [0, 1].map(() => new Client({ webSocketFactory: () => new WebSocket(url) }));
  for (const client of [near, far])
    await new Promise((onConnect) => Object.assign(client, { onConnect }).activate());
  far.subscribe('/topic/bare', ({ body }) => onTick(JSON.parse(body)), { receipt: 'ready' });
  await new Promise((resolve) => far.watchForReceipt('ready', resolve));
  let count = 0;
  return {
    send(body) {
      const receipt = String(count++);
      const headers = {
        symbol: body.symbol,
        bid: body.bid,
        'content-type': 'application/json',
        persistent: true,
        receipt,
      };
      near.publish({ destination: '/topic/bare', headers, body: JSON.stringify(body) });
      return new Promise((resolve) => near.watchForReceipt(receipt, resolve));
    },
    close: () => Promise.all([near.deactivate(), far.deactivate()]),
  };
}

/** `round` gives the messages a second of one round. */
async function prepare(open, url) {
  let onTick;
  const { send, close } = await open(url, (body) => onTick(body));
  async function round() {
    let [sent, received] = [0, 0];
    const arrived = new Promise((resolve, reject) => {
      onTick = ({ volume }) => {
        if (volume !== received++) reject(new Error(`Tick ${volume} came out of order.`));
        if (received === MESSAGES) resolve();
      };
    });
    const sender = async () => {
      while (sent < MESSAGES) await send(tick(sent++));
    };
    const start = performance.now();
    await Promise.all([arrived, ...Array.from({ length: WINDOW }, sender)]);
    return (MESSAGES * 1000) / (performance.now() - start);
  }
  return { round, close, rates: [] };
}

export async function carryMessages() {
  const broker = await startBroker();
  try {
    const sides = [await prepare(openOurs, broker.url), await prepare(openBare, broker.url)];
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (const side of round % 2 ? sides : sides.toReversed()) {
        const rate = await side.round();
        if (round >= 0) side.rates.push(rate);
      }
    }
    for (const { close } of sides) await close();
    const [ours, bare] = sides.map(({ rates }) => median(rates));
    const share = `${((ours / bare) * 100).toFixed(0)}% (at least ${TARGET * 100}%)`;
    return [
      [
        `STOMP: ${ours.toFixed(0)} messages a second, against bare stompjs' ${bare.toFixed(0)}: ${share}`,
        ours >= bare * TARGET,
      ],
    ];
  } finally {
    await broker.stop();
  }
}
