// The other half of src/text/packed-outlines.ts: it finds for each step the earlier one that makes it shortest.

import { FREE, LINE } from './fit.mjs';

const [OUTRIGHT, FOLLOWED, MOVED, RECENT] = [0, 1, 2, 3];

/** Roughly the bits that each link takes to write, with the kind or the flips that follow it. */
const LINK_BITS = [3, 0.7, 3, 4];

/** Those of a model that is mirrored, when it is not a recent one. */
const FLIP_BITS = 3;

/** Each round chooses by the odds that the one before it led to. */
const ROUNDS = 2;

/** A step's numbers, each with its name and the bit of `flips` that mirrors it. */
function fieldsOf({ kind, span, numbers }) {
  const handle = (end) =>
    end === FREE
      ? [
          ['handle', 1],
          ['handle', 2],
        ]
      : [['share', 0]];
  const names =
    kind === LINE
      ? [
          ['line x', 1],
          [`line y ${span[0] === 0}`, 2],
        ]
      : [['span', 1], ['span', 2], ...handle(Math.floor(kind / 3)), ...handle(kind % 3)];
  return [...span, ...numbers].map((value, i) => ({ value, name: names[i][0], axisBit: names[i][1] }));
}

/** The kinds and numbers that give a step's fields, as changes to a model if there is one. */
function changes({ fields }, model, flips, isRecent) {
  return fields.map(({ value, name, axisBit }, i) => {
    const guess = model ? model.fields[i].value * (flips & axisBit ? -1 : 1) : 0;
    return [model ? `${name} ${isRecent} ${guess === 0}` : name, value - guess];
  });
}

/** Returns, for each step, all the kinds and numbers that are written for it. */
function spell(steps, choices) {
  let [before, distance, flipsBefore] = [OUTRIGHT, 0, 0];
  return choices.map(({ link, back, flips }, i) => {
    const written = [[`link ${before}`, link]];
    if (link === MOVED) written.push(['distance', back - distance]);
    if (link === MOVED) distance = back;
    if (link === RECENT) written.push(['recent', back]);
    if (link === OUTRIGHT) written.push([`after ${steps[i - 1]?.kind ?? 0}`, steps[i].kind]);
    else
      written.push([
        `flips ${link === RECENT || (link === MOVED ? -1 : flipsBefore)}`,
        (flipsBefore = flips),
      ]);
    before = link;
    return [
      ...written,
      ...changes(steps[i], link === OUTRIGHT ? null : steps[i - back], flips, link === RECENT),
    ];
  });
}

/** Returns a function that estimates the bits of a number, by how often its kind has had one of its length. */
function estimator(written) {
  const lengthOf = (number) => 32 - Math.clz32(Math.abs(number));
  const counts = new Map();
  for (const [kind, number] of written) {
    if (!counts.has(kind)) counts.set(kind, { all: 0, byLength: new Array(33).fill(0) });
    counts.get(kind).all++;
    counts.get(kind).byLength[lengthOf(number)]++;
  }
  return (kind, number) => {
    const length = lengthOf(number);
    const { all, byLength } = counts.get(kind) ?? { all: 0 };
    const isPositive = /^(recent|after \d|share)$/.test(kind);
    const rest = isPositive ? Math.max(length - 1, 0) : length;
    return rest - Math.log2(((byLength?.[length] ?? 0) + 2 ** -length) / (all + 2));
  };
}

/** Finds the cheapest choices, by keeping the best way to reach each distance that could be followed. */
function choose(steps, estimate) {
  const known = new Map();
  const bitsOf = (kind, number) => {
    if (!known.has(kind)) known.set(kind, []);
    return (known.get(kind)[number + 8192] ??= estimate(kind, number));
  };
  const sum = (written) => written.reduce((bits, [kind, number]) => bits + bitsOf(kind, number), 0);
  const cheapest = (options) => options.reduce((best, option) => (option.bits < best.bits ? option : best));

  let ways = [{ bits: 0 }];
  steps.forEach((step, i) => {
    const against = (back, link) => {
      const model = steps[i - back];
      const opposes = (axis) => model.span[axis] * step.span[axis] < 0;
      const flips = Number(opposes(0)) + 2 * Number(opposes(1));
      const bits =
        LINK_BITS[link] +
        sum(changes(step, model, flips, link === RECENT)) +
        (link === RECENT ? bitsOf('recent', back) : flips && FLIP_BITS);
      return { link, back, flips, bits };
    };
    const backs = Array.from({ length: i }, (_, n) => n + 1).filter((n) => steps[i - n].kind === step.kind);
    const alone = cheapest([
      { link: OUTRIGHT, bits: LINK_BITS[OUTRIGHT] + sum(changes(step, null)) },
      ...backs.map((back) => against(back, RECENT)),
    ]);
    const old = ways;
    const best = old.indexOf(cheapest(old.filter(Boolean)));
    const after = (way, choice, extra = 0) => way && { bits: way.bits + choice.bits + extra, choice, way };
    ways = old.map((way) => after(way, alone));
    for (const back of backs) {
      const [choice, moved] = [against(back, FOLLOWED), against(back, MOVED)];
      const moves = [best, back - 2, back - 1, back + 1].map((from) =>
        after(old[from], moved, bitsOf('distance', back - from)),
      );
      ways[back] = cheapest([ways[back], after(old[back], choice), ...moves].filter(Boolean));
    }
  });
  const choices = [];
  for (let way = cheapest(ways.filter(Boolean)); way.choice; way = way.way) choices.unshift(way.choice);
  return choices;
}

/** Returns, for each of the font's steps in order, the kinds and numbers to write. */
export function spellSteps(plainSteps) {
  const steps = plainSteps.map((step) => ({ ...step, fields: fieldsOf(step) }));
  let written = spell(
    steps,
    steps.map(() => ({ link: OUTRIGHT })),
  );
  for (let round = 0; round < ROUNDS; round++)
    written = spell(steps, choose(steps, estimator(written.flat())));
  return written;
}
