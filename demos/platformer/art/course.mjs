// The level's plan, in tiles. Each stretch teaches one thing in safety, and the last asks for all of them.

export const [COLUMNS, ROWS] = [214, 24];

/** From the left: [kind, length, row]. A slope climbs or falls a row in two columns, from where the ground is. */
// prettier-ignore
export const TERRAIN = [
  ['flat', 1, 0], ['flat', 15, 19], ['up', 2], ['flat', 2], ['down', 2], ['flat', 3], // 0: running
  ['flat', 4, 18], ['flat', 3, 16], ['down', 6], ['flat', 3], // 25: jumping
  ['lake', 2], ['flat', 4, 19], ['lake', 3], ['flat', 10, 19], // 41: gaps
  ['flat', 6, 13], ['down', 8], ['flat', 13], // 60: planks, then ice
  ['down', 2], ['flat', 7], ['flat', 5, 15], // 87: the crate
  ['down', 8], ['flat', 3], ['lake', 12], ['flat', 6, 19], // 101: the raft, then the mushroom
  ['flat', 5, 14], ['down', 4], ['flat', 9], ['lake', 2], ['flat', 9, 16], // 130: the cave
  ['down', 6], ['lake', 10], ['flat', 2, 19], ['lake', 12], // 159: all together
  ['flat', 11, 11], ['flat', 2, 8], ['up', 2], ['flat', 10], // 189: the beacon's hill
];

export const CAVE = { from: 137, to: 155, roof: 10 };

/** [column, row, length] */
// prettier-ignore
export const PLANKS = [[54, 17, 3], [57, 15, 3], [53, 13, 3], [49, 11, 3], [178, 14, 3], [182, 13, 2]];

export const ICE = [77, 80, 81, 152, 192];

/** What stands on the ground: [type, column, properties]. */
export const STANDING = [
  ['start', 4],
  ...[52, 84, 99, 133, 157, 190].map((column) => ['lantern', column]),
  ...[91, 195].map((column) => ['crate', column]),
  ...[128, 175.5].map((column) => ['mushroom', column]),
  ['beacon', 208],
];

export const TREES = [1.8, 18.6, 23, 39, 45, 62, 75, 86, 97.5, 110, 125.5, 131, 158, 197, 212];
export const BUSHES = [6.5, 11, 19, 27, 40, 51, 58, 64, 79, 93, 100, 126, 132, 194, 205, 211];

/** [from column, from row, to column, to row, seconds there and back], of its middle's top. */
// prettier-ignore
export const RAFTS = [[113.5, 19, 122.5, 19, 6], [166.5, 19, 171.5, 19, 4.5], [186.5, 15, 186.5, 11, 4.5]];

/** [column, share of the beat by which it is late]. They fall in a wave at the pace of a run. */
// prettier-ignore
export const DRIPS = [[141, 0], [143, 0.19], [145, 0.38], [149, 0.75], [154, 0.22]];

/** [column, row, text] */
export const HINTS = [
  [8, 16, '{run} to run'],
  [22, 15, '{jump} to jump'],
  [29, 13, 'Hold it to jump higher'],
  [41, 15, 'Candles cannot swim'],
  [92, 14, 'Give it a push'],
  [126, 15.5, 'Mushrooms are springy'],
];

/** [column, row, count, columns apart, rows apart, rise in the middle] */
// prettier-ignore
export const EMBERS = [
  [15, 18.2, 3, 1.5, -0.55, 0], [26, 17.2, 2, 1.2, 0, 0], [33, 15.6, 3, 1.6, 0.8, 0],
  [40.8, 17.4, 3, 1.2, 0, 0.9], [46.9, 17.4, 3, 1.6, 0, 0.9], [55.5, 16.2, 2, 3, -2, 0], [49.5, 10.2, 3, 1, 0, 0],
  [67, 12.6, 4, 1.8, 0.9, 0], [79.6, 15.3, 3, 1.4, 0, 0.9], [95.5, 14.6, 2, 1.5, -0.6, 0],
  [115, 18.2, 3, 3, 0, 1.7], [128.5, 16, 3, 0, -1.4, 0], [142.5, 15.2, 3, 2, 0, 0],
  [168, 18.2, 2, 2.5, 0, 0], [176, 15.5, 3, 0.6, -1.4, 0], [183, 12.2, 1, 0, 0, 0], [186.5, 8.2, 1, 0, 0, 0],
  [201, 7.2, 3, 1.5, -0.4, 0],
];
