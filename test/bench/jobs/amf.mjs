// Decodes the same AMF3 with multiplane and with amfjs, in Node, as amfjs needs its Buffer.

import { deepStrictEqual } from 'node:assert';
import amfjs from 'amfjs';
import { decodeAmf, encodeAmf, withAlias } from 'multiplane/messaging';
import { seededRandom } from '../../support/random.mjs';
import { median } from '../measure.mjs';

const WARM_UP_ROUNDS = 3;
const ROUNDS = 9;

function workloads() {
  const random = seededRandom(3);
  const quote = (_, id) =>
    withAlias('market.Quote', {
      id,
      symbol: `SYM${Math.floor(random() * 5000)}`,
      price: random() * 500,
      open: random() < 0.5,
      note: `Order ${id} was filled in Zürich at the close`,
      sizes: [1, 2, 3].map(() => Math.floor(random() * 100_000)),
    });
  const message = {
    destination: 'prices',
    messageId: 'F1C299DD-820D-20B2-2980-C01CE499EF10',
    headers: { DSSubtopic: 'market.zurich', DSPriority: 4 },
    timestamp: 1797823558306,
    body: quote(null, 1),
  };
  return [
    { title: '20,000 typed records', value: Array.from({ length: 20_000 }, quote), repeats: 1 },
    { title: '10,000 short messages', value: message, repeats: 10_000 },
  ];
}

/** amfjs reads from a stream. This is the least that serves as one, so that it pays for no real stream. */
function decodeWithAmfjs(buffer) {
  let at = 0;
  return new amfjs.AMFDecoder({ read: (length) => buffer.subarray(at, (at += length)) }).decode(amfjs.AMF3);
}

/** Leaves out the members in which amfjs keeps a class name. */
const dataOf = (value) =>
  JSON.stringify(value, (name, member) => (name.startsWith('__') ? undefined : member));

export function decodeAmf3() {
  return workloads().map(({ title, value, repeats }) => {
    const buffer = Buffer.from(encodeAmf(value));
    const runs = [decodeAmf, decodeWithAmfjs].map((decode) => ({ decode, times: [] }));
    for (const { decode } of runs) deepStrictEqual(dataOf(decode(buffer)), dataOf(value));
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (const { decode, times } of runs) {
        const start = performance.now();
        for (let i = 0; i < repeats; i++) decode(buffer);
        if (round >= 0) times.push(performance.now() - start);
      }
    }
    const [ours, theirs] = runs.map(({ times }) => median(times));
    const figures = `${ours.toFixed(1)} ms, against amfjs' ${theirs.toFixed(1)}`;
    return [
      `Decoding AMF3, ${title}: ${figures}: ${(theirs / ours).toFixed(1)}× faster (at least 1×)`,
      ours <= theirs,
    ];
  });
}
