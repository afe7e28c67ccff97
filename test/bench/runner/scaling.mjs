// How multiplane's costs grow with the scene. These rows have no peers.

import { OURS } from '../variants.mjs';
import { Contender } from './contender.mjs';
import { takeTurns } from './race.mjs';
import { milliseconds } from './report.mjs';

const MAX_GROWTH = 1.5;
const MAX_CHANGE_GROWTH = 2;

/** Plays the crowd at each size, in turns, and returns the figures for each. */
async function atSizes(bench, row, counts) {
  const contenders = [];
  for (const count of counts) {
    contenders.push(await Contender.open(bench, OURS, { frames: 10, ...row, count }));
    await contenders.at(-1).round(2);
  }
  await takeTurns(contenders, bench.options);
  for (const contender of contenders) await contender.close();
  return contenders.map((each) => ({
    count: each.row.count,
    main: each.median('main'),
    whole: each.median('whole'),
    bytes: each.memory?.total,
  }));
}

async function growth(bench) {
  const sizes = await atSizes(bench, { action: 'all', memory: true }, [5000, 500_000]);
  const verdicts = [
    ['Main thread', 'ns', ({ main, count }) => (main * 1e6) / count],
    ['Whole frame', 'ns', ({ whole, count }) => (whole * 1e6) / count],
    ['Memory', 'bytes', ({ bytes }) => bytes],
  ].map(([what, unit, forEach]) => {
    const [small, large] = sizes.map(forEach);
    const figures = `${small.toFixed(0)} ${unit}, then ${large.toFixed(0)}`;
    return [
      `${what} for each sprite: ${figures}: ${(large / small).toFixed(2)}× (at most ${MAX_GROWTH}×)`,
      large <= small * MAX_GROWTH,
    ];
  });
  return { sizes, verdicts };
}

async function changes(bench) {
  const result = { sizes: {}, verdicts: [] };
  for (const [what, action] of [
    ['500 move and turn', 'few'],
    ['20 are removed and 20 added', 'churn'],
  ]) {
    result.sizes[action] = await atSizes(bench, { action, moves: 500 }, [5000, 50_000]);
    const [small, large] = result.sizes[action].map(({ main }) => main);
    const figures = `${milliseconds(small)} ms on the main thread, then ${milliseconds(large)}`;
    result.verdicts.push([
      `${what}: ${figures}: ${(large / small).toFixed(2)}× (at most ${MAX_CHANGE_GROWTH}×)`,
      large <= small * MAX_CHANGE_GROWTH,
    ]);
  }
  return result;
}

export const SCALING = [
  { name: 'growth', title: 'From 5,000 moving sprites to 500,000', run: growth },
  { name: 'changes', title: 'The same changes among 5,000 sprites and among 50,000', run: changes },
];
