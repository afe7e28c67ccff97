import {
  Color,
  ColorMatrix,
  ImmediateBatch,
  Matrix,
  Rectangle,
  TileContainer,
  Tilemap,
  Tileset,
  TileSprite,
} from 'multiplane';

function setOne(target, values, { pick }) {
  const key = pick(Object.keys(values));
  target[key] = values[key];
}

const rect = ({ between }, reach, size) =>
  new Rectangle(between(0, reach) | 0, between(0, reach) | 0, between(1, size) | 0, between(1, size) | 0);

const color = ({ random, pick }) => new Color(random(), random(), pick([random(), 1, 2]), pick([1, 0.6]));

const matrix = ({ between, pick }) =>
  new Matrix(
    pick([1, -1, 1.5]),
    pick([0, 0.3]),
    pick([0, -0.3]),
    between(0.5, 1.5),
    between(0, 20),
    between(0, 20),
  );

const tileset = (tools) => new Tileset(tools.tile().texture, [rect(tools, 3, 9), rect(tools, 3, 9)]);

const sprite = ({ between, pick }) => new TileSprite(pick([0, 1, 2]), between(-4, 24), between(-4, 24));

function editTile(tile, tools) {
  const { between, pick, random } = tools;
  setOne(
    tile,
    {
      id: pick([-1, 0, 1, 2]),
      rect: pick([null, rect(tools, 3, 9)]),
      tileset: pick([null, tileset(tools)]),
      x: between(-4, 24),
      rotation: between(-4, 4),
      scaleX: pick([-1, between(0.5, 2)]),
      matrix: matrix(tools),
      originX: pick([0, between(-4, 8)]),
      originY: pick([0, 3]),
      alpha: random(),
      visible: random() < 0.7,
      groupAlpha: random() < 0.4,
      blendMode: pick([null, 'alpha', 'add', 'multiply']),
      color: color(tools),
      colorAdd: pick([null, color(tools)]),
      colorMatrix: pick([null, ColorMatrix.adjust({ hue: between(0, 6) })]),
      smooth: pick([null, true, false]),
    },
    tools,
  );
}

const tilemap = {
  Kind: Tilemap,
  ownChildren: true,
  make(tools) {
    const map = new Tilemap(28, 24, tileset(tools));
    map.addTile(new TileContainer(2, 3)).addTiles([sprite(tools), sprite(tools)]);
    map.addTile(sprite(tools));
    return map;
  },
  edit(map, tools) {
    const { between, pick, random } = tools;
    const tile = pick(map.findAll((object) => object !== map));
    const container = pick(map.findAll((object) => object instanceof TileContainer));
    const change = () => tile && editTile(tile, tools);
    pick([
      change,
      change,
      change,
      () => container !== map && editTile(container, tools),
      () => (container.color.g = random()),
      () => container.addTileAt(random() < 0.8 ? sprite(tools) : new TileContainer(), 0),
      () => tile && tile !== container && !tile.contains(container) && container.addTile(tile),
      () => container.removeTileAt(1),
      () => container.sortTiles((first, second) => first.x - second.x),
      () => map.tileset.addRect(rect(tools, 3, 9)),
      () => setOne(map, { width: between(5, 30), height: between(5, 30), tileset: tileset(tools) }, tools),
    ])();
  },
  clone(from) {
    const map = new Tilemap(from.width, from.height, from.tileset);
    map.addTiles(Array.from(from, (tile) => tile.clone()));
    return map;
  },
};

/** The calls of each batch's last finished picture. */
const pictures = new WeakMap();

function randomDraw(tools) {
  const { between, pick, random } = tools;
  // A copy, since the batch takes a tile as it is at the call.
  const tile = tools.tile().clone();
  const texture = pick([tile.texture, tile.texture, null]);
  const clip = pick([null, null, rect(tools, 8, 24)]);
  const options = {
    clip,
    color: color(tools),
    rotation: pick([0, between(-3, 3)]),
    centered: random() < 0.3,
  };
  const [to, from] = [rect(tools, 16, 14), rect(tools, 3, 9)];
  const vertex = () => [between(0, 30), between(0, 30), random(), random(), random(), 1, 1, 1];
  const vertices = [vertex(), vertex(), vertex(), vertex()].flat();
  const draw = pick([
    (batch) => batch.drawRegion(to, from, options),
    (batch) => batch.drawQuad(to.x, to.y, to.width, to.height, 1, 0, 0.25, 1, options),
    (batch) => batch.drawTile(tile, to.x, to.y, options),
    (batch) => batch.drawTriangles(vertices, [0, 1, 2, 2, 1, 3], { clip }),
  ]);
  return (batch) => draw(Object.assign(batch, { texture }));
}

function show(batch, draws) {
  batch.cancel();
  batch.start();
  for (const draw of draws) draw(batch);
  batch.finish();
  pictures.set(batch, draws);
  return batch;
}

const immediateBatch = {
  Kind: ImmediateBatch,
  make: (tools) => show(new ImmediateBatch(), [randomDraw(tools), randomDraw(tools)]),
  edit(batch, tools) {
    const draws = [...pictures.get(batch)];
    const splice = (count, ...added) => {
      draws.splice(tools.between(0, draws.length) | 0, count, ...added);
      show(batch, draws);
    };
    tools.pick([
      () => splice(0, randomDraw(tools)),
      () => splice(1, randomDraw(tools)),
      () => splice(1),
      () => splice(0),
      () => (batch.projection = tools.pick([null, matrix(tools)])),
      () => {
        if (!batch.isStarted()) batch.start();
        randomDraw(tools)(batch);
      },
    ])();
  },
  clone: (from) =>
    show(Object.assign(new ImmediateBatch(), { projection: from.projection }), pictures.get(from)),
};

export const kinds = [tilemap, immediateBatch];
