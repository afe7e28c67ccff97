// Plays one row with all its contenders.

import { DEFAULT_PIXI, OURS, VARIANTS } from '../variants.mjs';
import { Contender } from './contender.mjs';
import { differentShare, MAY_DIFFER, savePicture, SMOOTH } from './pictures.mjs';

/** How many times the best peer's time a variant may take in its first round, and still play the others. */
const IN_REACH = { main: 2, whole: 1.25 };

/** Whether a peer might yet be the best at something. Each is judged by its best frame, which noise spoils least. */
function isInReach(contender, peers) {
  const isNear = (key, rivals) =>
    rivals.includes(contender) &&
    contender.least(key) <= IN_REACH[key] * Math.min(...rivals.map((rival) => rival.least(key)));
  const graphs = peers.filter(({ name }) => !VARIANTS[name].flat);
  return isNear('main', peers) || isNear('whole', peers) || isNear('main', graphs);
}

/** Plays the counted rounds. The contenders take turns, so that a slow spell of the machine falls on all. */
export async function takeTurns(contenders, { rounds, profile }) {
  for (const contender of contenders) contender.samples = [];
  const endProfile =
    profile && (await contenders.findLast(({ name }) => name === OURS)?.startProfile(profile));
  for (let round = 0; round < rounds; round++) for (const contender of contenders) await contender.round();
  if (endProfile) await endProfile();
}

/** Returns each contender's figures. The first one's picture is what the others must match. */
export async function race(bench, row) {
  const { options } = bench;
  const contenders = [];
  for (const name of [OURS, ...row.peers].filter(bench.takesPart)) {
    contenders.push(await Contender.open(bench, name, row));
    await contenders.at(-1).round(2);
  }
  const peers = contenders.filter(({ name }) => name !== OURS);
  const finalists = contenders.filter(
    (each) => options.keep || each.name === OURS || each.name === DEFAULT_PIXI || isInReach(each, peers),
  );
  await takeTurns(finalists, options);

  const lastFrame = (options.rounds + 1) * row.frames + 3;
  const results = [];
  let reference;
  for (const contender of contenders) {
    const { name, samples, memory } = contender;
    const picture = Buffer.from(await contender.call('picture', lastFrame), 'base64');
    await contender.close();
    reference ??= picture;
    if (options.pictures) savePicture(options.pictures, `${row.name}-${name}`, picture);
    const different = differentShare([reference, picture], {
      ...(VARIANTS[name].smooth && { ...SMOOTH, ...row.smooth }),
      ...row,
    });
    const dropped = !finalists.includes(contender);
    const [main, whole] = ['main', 'whole'].map((key) =>
      dropped ? contender.least(key) : contender.median(key),
    );
    const same = different <= (row.mayDiffer ?? MAY_DIFFER);
    results.push({
      name,
      flat: VARIANTS[name].flat ?? false,
      dropped,
      main,
      whole,
      leastMain: contender.least('main'),
      different,
      same,
      memory,
      samples,
    });
  }
  return results;
}
