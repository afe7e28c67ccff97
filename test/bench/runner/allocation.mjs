// What multiplane allocates in a steady frame, by V8's sampling heap profiler.

import { OURS } from '../variants.mjs';
import { Contender } from './contender.mjs';

/** Until a function is optimised it boxes its numbers, and one that runs once a frame takes thousands of frames. */
const WARM_UP_FRAMES = 4000;
const FRAMES = 20;
/** The least of these counts, as the compiler's own output lands in whichever frame is running. */
const TRIES = 3;

const CASES = [
  ['All move and turn', { action: 'all' }],
  ['1% do', { action: 'few' }],
  ['The world pans', { action: 'parent' }],
  ['Batch particles', { action: 'all', batch: true }],
  ['Nothing changes', { action: 'idle' }],
];

/** Adds up the bytes that were allocated below `playFrames`, by the function that did it. */
function tally({ callFrame: { functionName }, selfSize, children }, sums = new Map(), inFrame = false) {
  const counts = inFrame || functionName === 'playFrames';
  const name = functionName || '(anonymous)';
  if (counts && selfSize > 0) sums.set(name, (sums.get(name) ?? 0) + selfSize / FRAMES);
  for (const child of children) tally(child, sums, counts);
  return sums;
}

async function sample(contender, session) {
  await session.send('HeapProfiler.startSampling', {
    // Less than the smallest object, so that hardly any is missed.
    samplingInterval: 4,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  await contender.call('play', FRAMES);
  const { profile } = await session.send('HeapProfiler.stopSampling');
  const sources = [...tally(profile.head)].sort(([, a], [, b]) => b - a);
  return { bytes: sources.reduce((sum, [, bytes]) => sum + bytes, 0), sources };
}

async function allocation(bench) {
  const result = { cases: {}, verdicts: [] };
  for (const [what, row] of CASES) {
    const settings = { readable: true, warmUpFrames: 0 };
    const contender = await Contender.open(bench, OURS, { count: 5000, ...row }, settings);
    await contender.call('playUnseen', WARM_UP_FRAMES);
    const session = await contender.page.context().newCDPSession(contender.page);
    const tries = [];
    for (let i = 0; i < TRIES; i++) tries.push(await sample(contender, session));
    await contender.close();
    const { bytes, sources } = (result.cases[what] = tries.sort((a, b) => a.bytes - b.bytes)[0]);
    const most = sources.slice(0, 5).map(([name, size]) => `${name} ${Math.ceil(size)}`);
    const where = bytes > 0 ? `. Most in: ${most.join(', ')}` : '';
    result.verdicts.push([`${what}: ${Math.ceil(bytes)} bytes a frame (0)${where}`, bytes === 0]);
  }
  return result;
}

export const ALLOCATION = {
  name: 'allocation',
  title: 'Garbage from a steady frame of 500 sprites',
  run: allocation,
};
