// multiplane as a user would write it. It takes none of the hints that the scenes give to the peers.

import {
  Application,
  Bitmap,
  BlurFilter,
  ColorMatrix,
  ColorMatrixFilter,
  DisplayObject,
  Graphics,
  Layers,
  Mask,
  ScaleGrid,
  SpriteBatch,
  Text,
  Texture,
  Tile,
  TileGroup,
} from 'multiplane';
import { BACKGROUND, GREY, HEIGHT, TILE_SIZE, WIDTH } from '../scenes/stage.mjs';
import { benchmark } from '../scenes/workload.mjs';

window.bench = benchmark(async () => {
  const app = await Application.create({
    width: WIDTH,
    height: HEIGHT,
    background: BACKGROUND,
    resolution: 1,
    autoStart: false,
  });
  const container = (parent) => new DisplayObject(parent);
  const sprite = (tile, parent) => new Bitmap(tile, parent);
  const remove = (object) => object.remove();
  return {
    context: app.canvas.getContext('webgl2'),
    texture: (texels, size) => Tile.fromTexture(Texture.fromPixels(size, size, texels)).center(),
    cut: (tile, size) => tile.gridFlatten(size),
    world({ batch, sorted } = {}) {
      if (batch) return Object.assign(new SpriteBatch(null, app.scene), { hasRotationScale: true });
      return sorted ? new Layers(app.scene) : container(app.scene);
    },
    container,
    group: container,
    sprite,
    part: sprite,
    particle: (tile, batch) => batch.alloc(tile),
    remove,
    drop: remove,
    sortByY: (layers) => layers.ysort(0),
    blend: (object, mode) => (object.blendMode = mode),
    clip: (x, y, width, height, parent) => Object.assign(new Mask(width, height, parent), { x, y }),
    filtered(kind, _, parent, fill) {
      const badge = container(parent);
      fill(badge);
      badge.filter = kind === 'blur' ? new BlurFilter(16) : new ColorMatrixFilter(new ColorMatrix(GREY));
      return badge;
    },
    tileMap(side, tileAt) {
      const group = new TileGroup(null, app.scene);
      for (let y = 0; y < side; y++)
        for (let x = 0; x < side; x++) group.add(x * TILE_SIZE, y * TILE_SIZE, tileAt(x, y));
      return group;
    },
    blur: (object) => (object.filter = new BlurFilter(16)),
    panel: (tile, border, width, height, parent) =>
      Object.assign(
        new ScaleGrid(tile.sub(0, 0, tile.width, tile.height), border, border, border, border, parent),
        { width, height },
      ),
    shape: (width, height, radius, color, parent) =>
      new Graphics(parent)
        .lineStyle(2, 0xffffff)
        .beginFill(color)
        .drawRoundedRect(0, 0, width, height, radius)
        .endFill(),
    label: (fontSize, _, parent) => Object.assign(new Text('', parent), { fontSize }),
    onOver: (object, listener) => object.on('mouseOver', listener),
    render: () => app.step(16),
    // An idle frame draws nothing, which would leave nothing to read back.
    repaint: () => (app.stats.passes === 0 ? void app.capture() : app.step(16)),
    stats: () => app.stats,
  };
});
