import { DisplayObject, Particles, ScaleGrid, TileGroup } from 'multiplane';

/** What has been done to each object that cannot be read back, as functions that do it again. */
const logs = new WeakMap();

function logged(object, change) {
  logs.set(object, [...(logs.get(object) ?? []), change]);
  change(object);
  return object;
}

const replay = (from, fresh) => logs.get(from).reduce(logged, fresh);

function addTile(group, { tile, between, pick, random }) {
  // A group keeps a tile as it was, so the log has to as well.
  const [copy, x, y, color] = [tile().clone(), between(-8, 16), between(-8, 16), pick([0xffffff, 0xff8040])];
  const [scale, rotation, alpha] = [between(-1.5, 1.5), between(0, 6), random()];
  const changes = [
    (to) => to.add(x, y, copy),
    (to) => to.addAlpha(x, y, alpha, copy),
    (to) => to.addColor(x, y, alpha, 1, 0.5, 0.8, copy),
    (to) => (to.setDefaultColor(color), to.addTransform(x, y, scale, 1, rotation, copy)),
  ];
  return logged(group, pick(changes));
}

const GRID_SETTINGS = {
  tile: ({ tile }) => tile(),
  width: ({ between }) => between(0, 30),
  height: ({ between }) => between(0, 30),
  borderLeft: ({ pick }) => pick([0, 1, 2]),
  borderTop: ({ pick }) => pick([0, 1, 2]),
  borderRight: ({ pick }) => pick([0, 1, 3]),
  borderBottom: ({ pick }) => pick([0, 1, 3]),
  borderScale: ({ pick }) => pick([1, 1.5, 2]),
  ignoreScale: ({ random }) => random() < 0.3,
  tileBorders: ({ random }) => random() < 0.5,
  tileCenter: ({ random }) => random() < 0.5,
};

function gridWith(read) {
  const settings = Object.keys(GRID_SETTINGS).map((key) => [key, read(key)]);
  return Object.assign(new ScaleGrid(null, 0, 0), Object.fromEntries(settings));
}

/**
 * Holds an emitter, out of reach of the edits to SpriteBatch elements, which a clone could not repeat.
 * It is paused, so that it is the same however many frames it has been through.
 */
class StillEmitter extends DisplayObject {
  constructor(tiles) {
    super();
    const shape = { type: 'circle', radius: 10 };
    const settings = { tiles, shape, rate: 8, prewarm: 700, speed: 8, spin: [-3, 3], maxParticles: 9 };
    this.particles = new Particles({ ...settings, alphaOverLife: [1, 0.3] }, this);
    this.particles.paused = true;
  }
}

export const kinds = [
  {
    Kind: TileGroup,
    make: (tools) => [0, 1, 2].reduce((group) => addTile(group, tools), new TileGroup()),
    edit(group, tools) {
      const choice = tools.random();
      if (choice < 0.5 || group.count() === 0) return addTile(group, tools);
      if (choice < 0.6) return logged(group, (to) => to.clear());
      const index = Math.floor(tools.random() * group.count());
      const tile = choice < 0.8 ? null : tools.tile().clone();
      return logged(group, (to) => to.setTile(index, tile));
    },
    clone: (from) => replay(from, new TileGroup()),
  },
  {
    Kind: ScaleGrid,
    make: (tools) => gridWith((key) => GRID_SETTINGS[key](tools)),
    edit(grid, tools) {
      const key = tools.pick(Object.keys(GRID_SETTINGS));
      grid[key] = GRID_SETTINGS[key](tools);
    },
    clone: (from) => gridWith((key) => from[key]),
  },
  {
    Kind: StillEmitter,
    parts: [Particles],
    stir: ({ particles }) => (particles.pause = false),
    ownChildren: true,
    make: ({ tile }) => logged(new StillEmitter([tile(), tile()]), (to) => to.particles.burst(1)),
    edit(holder, { tile, between, pick }) {
      const changes = pick([
        { tiles: [tile()] },
        { sizeOverLife: [1, between(0, 2)] },
        { gravityY: between(0, 20) },
      ]);
      const edit = pick([(to) => to.configure(changes), (to) => to.burst(2), (to) => to.clear()]);
      logged(holder, ({ particles }) => edit(particles));
    },
    clone: (from) => replay(from, new StillEmitter(from.particles.settings.tiles)),
  },
];
