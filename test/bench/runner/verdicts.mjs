// Holds a row's figures to its targets. A verdict is [what was measured beside its target, whether it holds].

import { DEFAULT_PIXI, OURS } from '../variants.mjs';

const WHOLE_FRAME_NOISE = 1.15;
const MAX_HEAP = 450;
const MAX_MEMORY_SHARE = 1 / 3;
const MAX_MAP_GROWTH = 2;

export const fastest = (results, key) => results.toSorted((a, b) => a[key] - b[key])[0];

function speed(row, ours, peers) {
  const verdicts = [];
  const over = (peer) => `${(peer.main / ours.main).toFixed(2)}× as fast as ${peer.name}`;
  const isFaster = (peer, times) => peer.main >= ours.main * times;
  const best = fastest(peers, 'main');
  const graph = fastest(
    peers.filter(({ flat }) => !flat),
    'main',
  );
  if (row.target) {
    const beside = graph && graph !== best && !row.batch ? `; ${over(graph)}, the best scene graph` : '';
    verdicts.push([
      `Main thread: ${over(best)} (at least ${row.target}×)${beside}`,
      isFaster(best, row.target),
    ]);
  }
  const pixi = peers.find(({ name }) => name === DEFAULT_PIXI);
  if (row.overDefault && pixi)
    verdicts.push([
      `Main thread: ${over(pixi)} (at least ${row.overDefault}×)`,
      isFaster(pixi, row.overDefault),
    ]);
  if (!Number.isNaN(ours.whole)) {
    const { name, whole } = fastest(peers, 'whole');
    const share = ours.whole / whole;
    verdicts.push([
      `Whole frame: ${share.toFixed(2)} of the time of ${name} (at most ${WHOLE_FRAME_NOISE})`,
      share <= WHOLE_FRAME_NOISE,
    ]);
  }
  return verdicts;
}

function memory({ heap, total }, pixi) {
  const verdicts = [[`Heap for a Bitmap: ${heap.toFixed(0)} bytes (at most ${MAX_HEAP})`, heap <= MAX_HEAP]];
  if (pixi) {
    const figures = `${total.toFixed(0)} bytes, against pixi.js' ${pixi.total.toFixed(0)}`;
    verdicts.push([
      `With typed arrays: ${figures} (at most a third)`,
      total <= pixi.total * MAX_MEMORY_SHARE,
    ]);
  }
  return verdicts;
}

/** For some rows, work that must not be done at all: what it is, its count in `app.stats`, and what that is without it. */
const AVOIDED = {
  idle: ['Draw calls', 'drawCalls', 0],
  blurred: ['Filter passes', 'passes', 1],
  largeMap: ['Tiles uploaded', 'recordsWritten', 0],
};

/** `earlier` has the figures of the rows that have run, by name. */
export function judge(row, results, earlier) {
  const verdicts = results
    .filter(({ same }) => !same)
    .map(({ name }) => [`${name} drew another picture`, false]);
  const ours = results.find(({ name }) => name === OURS);
  if (!ours) return verdicts;
  const peers = results.filter((result) => result !== ours && result.same);
  if (peers.length > 0) verdicts.push(...speed(row, ours, peers));
  if (row.memory)
    verdicts.push(...memory(ours.memory, peers.find(({ name }) => name === DEFAULT_PIXI)?.memory));
  if (row.scene === 'hover') {
    const hits = ({ samples }) => samples.map(({ hit }) => hit).join();
    if (!/\d/.test(hits(ours)) || peers.some((peer) => hits(peer) !== hits(ours)))
      verdicts.push(['The mouse did not find the same sprites', false]);
  }
  if (row.name in AVOIDED) {
    const [what, key, base] = AVOIDED[row.name];
    const count = Math.max(...ours.samples.map((sample) => sample[key])) - base;
    verdicts.push([`${what}: ${count} (0)`, count === 0]);
  }
  const small = row.name === 'largeMap' && earlier.smallMap?.contenders.find(({ name }) => name === OURS);
  for (const [key, what] of small ? Object.entries({ main: 'main thread', whole: 'whole frame' }) : []) {
    const growth = ours[key] / small[key];
    verdicts.push([
      `100 times the tiles, ${what}: ${growth.toFixed(2)}× (at most ${MAX_MAP_GROWTH}×)`,
      growth <= MAX_MAP_GROWTH,
    ]);
  }
  return verdicts;
}
