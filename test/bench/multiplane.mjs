import { Application, Bitmap, DisplayObject, SpriteBatch, Texture, Tile } from 'multiplane';
import { BACKGROUND, benchmark, HEIGHT, SPRITE_SIZE, WIDTH } from './workload.mjs';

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
    texture: (texels) => Tile.fromTexture(Texture.fromPixels(SPRITE_SIZE, SPRITE_SIZE, texels)).center(),
    container: (parent) => new DisplayObject(parent),
    sprite: (tile, parent) => new Bitmap(tile, parent),
    batch: (tile) => Object.assign(new SpriteBatch(tile, app.scene), { hasRotationScale: true }),
    particle: (tile, batch) => batch.alloc(tile),
    remove: (sprite) => sprite.remove(),
    render: () => app.step(16),
    // An idle frame draws nothing, which would leave nothing to read back.
    repaint: () => (app.stats.passes === 0 ? void app.capture() : app.step(16)),
    drawCalls: () => app.stats.drawCalls,
  });
}

window.bench = start();
