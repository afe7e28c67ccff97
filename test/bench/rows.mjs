// The rows that play a scene frame by frame.
//
// - `peers` are the variants that run beside multiplane, and `unfit` says why others do not.
// - `target` is how many times faster the main thread has to be than the best of them, and `overDefault` than pixi.js
//   with its default settings.
// - `textures` is how many the scene draws with. `frames` is the most that a round plays.
// - `tolerance`, `square` and `mayDiffer` loosen the comparison of pictures: see runner/pictures.mjs. `smooth` does so
//   only for variants that antialias.

const NO_TURNING = "Phaser's Blitter cannot turn a sprite";
const NO_KONVA = 'Konva takes hundreds of milliseconds over a frame of this size';
const ONE_TEXTURE = 'A flat list has one texture and one blend mode';

const TABLE = [
  {
    name: 'all',
    title: '50,000 sprites: all move and turn',
    action: 'all',
    target: 8,
    overDefault: 5,
    memory: true,
    peers: ['pixi', 'pixi:tuned', 'pixi:particles', 'phaser', 'phaser:layers', 'phaser:gpu'],
    unfit: [NO_TURNING, NO_KONVA, 'Nothing is off screen or at rest, to cull or to group'],
  },
  {
    name: 'few',
    title: '50,000 sprites: 1% move and turn',
    action: 'few',
    target: 3,
    overDefault: 2,
    peers: ['pixi', 'pixi:tuned', 'pixi:groups', 'pixi:particles', 'phaser:layers', 'phaser:gpu'],
    unfit: [NO_TURNING, NO_KONVA],
  },
  {
    name: 'parent',
    title: '50,000 sprites: the world pans',
    action: 'parent',
    target: 2,
    overDefault: 20,
    peers: ['pixi', 'pixi:tuned', 'pixi:particles', 'phaser:layers', 'phaser:gpu'],
    unfit: [NO_TURNING, NO_KONVA, 'A cached texture that moves by parts of a pixel is another picture'],
  },
  {
    name: 'churn',
    title: '50,000 sprites: 20 are removed and 20 added',
    action: 'churn',
    target: 5,
    overDefault: 10,
    peers: ['pixi', 'pixi:groups', 'pixi:particle-groups', 'phaser:layers', 'phaser:gpu-groups'],
    unfit: [NO_TURNING, NO_KONVA, 'One flat list would be uploaded whole, as sprites join it in the middle'],
  },
  {
    name: 'batch',
    title: '50,000 batch particles move and turn',
    action: 'all',
    batch: true,
    target: 1.5,
    peers: ['pixi', 'pixi:particles', 'phaser:emitter', 'phaser:gpu'],
    unfit: [NO_TURNING, 'Konva has no batch'],
  },
].map((row) => ({ count: 50_000, ...row }));

const GAMES = [
  {
    name: 'small',
    title: '500 sprites move and turn',
    count: 500,
    action: 'all',
    frames: 60,
    peers: ['pixi', 'pixi:tuned', 'pixi:particles', 'phaser', 'phaser:layers', 'phaser:gpu', 'konva'],
    unfit: [NO_TURNING],
  },
  {
    name: 'blends',
    title: '5,000 sprites of 16 interleaved textures, with mixed blend modes',
    scene: 'blends',
    count: 5000,
    warmUpCount: 100,
    textures: 16,
    peers: ['pixi', 'pixi:tuned', 'phaser', 'konva'],
    unfit: [ONE_TEXTURE],
  },
  {
    name: 'sorted',
    title: '10,000 sprites are sorted by y',
    scene: 'sorted',
    // An upright edge is up to half a pixel from its antialiased place, along its whole length.
    smooth: { tolerance: 24 },
    count: 10_000,
    peers: ['pixi', 'pixi:tuned', 'pixi:particles', 'phaser', 'phaser:blitter', 'konva'],
    unfit: ['A SpriteGPULayer has no way to reorder its members'],
  },
  {
    name: 'characters',
    title: '1,000 characters of 20 nested parts',
    scene: 'characters',
    count: 1000,
    warmUpCount: 10,
    peers: ['pixi', 'pixi:tuned', 'pixi:particles', 'phaser', 'phaser:gpu', 'konva'],
    unfit: [NO_TURNING],
  },
  // Glyphs and blurs differ between engines.
  {
    name: 'mixed',
    title: '2,000 sprites with 192 labels, 8 masks and 16 filters',
    scene: 'mixed',
    count: 2000,
    warmUpCount: 50,
    warmUpShare: 0.3,
    textures: 4,
    hasText: true,
    square: 8,
    tolerance: 20,
    peers: ['pixi', 'pixi:tuned', 'pixi:groups', 'phaser', 'konva'],
    unfit: ['A flat list holds no text, mask or filter'],
  },
  {
    name: 'world',
    title: 'A world of 76,800 sprites, 1% of it in view',
    scene: 'largeWorld',
    count: 76_800,
    warmUpCount: 300,
    frames: 30,
    peers: [
      ...['pixi', 'pixi:culled', 'pixi:culled-groups', 'pixi:culled-particles'],
      ...['phaser:culled', 'phaser:culled-blitter', 'phaser:culled-gpu', 'konva:culled'],
    ],
  },
  {
    name: 'rebuild',
    title: '50,000 sprites are dropped, built and drawn',
    scene: 'rebuild',
    count: 50_000,
    warmUpShare: 0.1,
    peers: ['pixi', 'pixi:tuned', 'pixi:particles', 'phaser', 'phaser:gpu'],
    unfit: [NO_TURNING, NO_KONVA],
  },
].map((row) => ({ target: 1, ...row }));

const OTHERS = [
  {
    name: 'textures',
    title: '50,000 sprites of 8 textures move and turn',
    count: 50_000,
    action: 'all',
    textures: 8,
    peers: ['pixi', 'pixi:tuned', 'phaser:layers'],
    unfit: [ONE_TEXTURE, NO_KONVA],
  },
  { name: 'idle', title: '50,000 sprites: nothing changes', count: 50_000, action: 'idle', frames: 2 },
  { name: 'huge', title: '500,000 sprites move and turn', count: 500_000, action: 'all', frames: 1 },
  ...[
    {
      name: 'smallMap',
      title: '100 × 100 tiles scroll',
      count: 1e4,
      peers: ['pixi', 'phaser', 'phaser:gpu'],
    },
    { name: 'largeMap', title: '1,000 × 1,000 tiles scroll', count: 1e6, peers: ['pixi', 'phaser:gpu'] },
  ].map((row) => ({ scene: 'map', frames: 30, ...row })),
  // The two blurs have different curves.
  {
    name: 'blurred',
    title: 'One sprite moves among 50 blurred ones',
    scene: 'blurred',
    count: 50,
    warmUpCount: 1,
    warmUpShare: 0.3,
    tolerance: 32,
    peers: ['pixi', 'pixi:tuned'],
  },
  // Round corners are cut into different sides.
  {
    name: 'panels',
    title: '2,000 panels and 2,000 shapes move',
    scene: 'panels',
    count: 4000,
    warmUpCount: 40,
    textures: 2,
    overDefault: 2,
    mayDiffer: 0.05,
    peers: ['pixi', 'pixi:tuned'],
  },
  ...[
    { name: 'hover', title: 'The mouse moves over 50,000 at rest', action: 'idle', overDefault: 20 },
    { name: 'hoverMoving', title: 'The mouse moves over 50,000 that move', action: 'all', overDefault: 1 },
  ].map((row) => ({ scene: 'hover', count: 50_000, frames: 3, fixedFrames: true, ...row })),
  // Glyphs are rasterised differently.
  ...[
    { name: 'labels', title: '1,000 labels change, beside BitmapText', overDefault: 2 },
    { name: 'canvasLabels', title: '1,000 labels change, beside Text', overDefault: 10, canvasText: true },
  ].map((row) => ({
    ...{ scene: 'labels', count: 1000, warmUpCount: 10, hasText: true, fixedFrames: true },
    ...{ square: 40, tolerance: 24, ...row },
  })),
];

const inSet = (set, rows) => rows.map((row) => ({ set, peers: ['pixi'], unfit: [], frames: 10, ...row }));

export const ROWS = [...inSet('table', TABLE), ...inSet('games', GAMES), ...inSet('others', OTHERS)];
