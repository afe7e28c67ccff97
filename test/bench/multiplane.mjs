import {
  Application,
  Bitmap,
  BlurFilter,
  DisplayObject,
  Graphics,
  ScaleGrid,
  SpriteBatch,
  Text,
  Texture,
  Tile,
  TileGroup,
} from 'multiplane';
import { HEIGHT, TILE_SIZE, WIDTH } from './scenes.mjs';
import { BACKGROUND, benchmark } from './workload.mjs';

async function start() {
  const app = await Application.create({
    width: WIDTH,
    height: HEIGHT,
    background: BACKGROUND,
    resolution: 1,
    autoStart: false,
  });
  return benchmark({
    gl: app.canvas.getContext('webgl2'),
    root: app.scene,
    texture: (texels, size) => Tile.fromTexture(Texture.fromPixels(size, size, texels)).center(),
    cut: (tile, size) => tile.gridFlatten(size),
    tileMap(side, tileAt) {
      const group = new TileGroup(null, app.scene);
      for (let y = 0; y < side; y++)
        for (let x = 0; x < side; x++) group.add(x * TILE_SIZE, y * TILE_SIZE, tileAt(x, y));
      return group;
    },
    blur: (sprite) => (sprite.filter = new BlurFilter(16)),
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
    onOver: (sprite, listener) => sprite.on('mouseOver', listener),
    container: (parent) => new DisplayObject(parent),
    sprite: (tile, parent) => new Bitmap(tile, parent),
    batch: (tile) => Object.assign(new SpriteBatch(tile, app.scene), { hasRotationScale: true }),
    particle: (tile, batch) => batch.alloc(tile),
    remove: (sprite) => sprite.remove(),
    render: () => app.step(16),
    // An idle frame draws nothing, which would leave nothing to read back.
    repaint: () => (app.stats.passes === 0 ? void app.capture() : app.step(16)),
    stats: () => app.stats,
  });
}

window.bench = start();
