import {
  Application,
  BitmapText,
  BlurFilter,
  BufferImageSource,
  Container,
  Culler,
  Graphics,
  NineSliceSprite,
  Particle,
  ParticleContainer,
  Rectangle,
  Sprite,
  Text,
  Texture,
} from 'pixi.js';
import { HEIGHT, TILE_SIZE, WIDTH } from './scenes.mjs';
import { BACKGROUND, benchmark } from './workload.mjs';

/** pixi.js has no tile map. This one is cut into static particle containers of this many tiles a side, which are culled. */
const REGION = 25;

function tileMap(side, textureAt) {
  const map = new Container();
  for (let top = 0; top < side; top += REGION) {
    for (let left = 0; left < side; left += REGION) {
      const cullArea = new Rectangle(
        left * TILE_SIZE,
        top * TILE_SIZE,
        REGION * TILE_SIZE,
        REGION * TILE_SIZE,
      );
      const region = map.addChild(
        new ParticleContainer({ dynamicProperties: { position: false }, cullable: true, cullArea }),
      );
      for (let y = top; y < Math.min(top + REGION, side); y++) {
        for (let x = left; x < Math.min(left + REGION, side); x++)
          region.addParticle(new Particle({ texture: textureAt(x, y), x: x * TILE_SIZE, y: y * TILE_SIZE }));
      }
    }
  }
  return map;
}

async function start() {
  const app = new Application();
  await app.init({
    width: WIDTH,
    height: HEIGHT,
    background: BACKGROUND,
    resolution: 1,
    autoStart: false,
    preference: 'webgl',
  });
  document.fonts.add(await new FontFace('Inter', 'url(/inter.ttf)').load());
  let map = null;
  const render = () => {
    if (map !== null) Culler.shared.cull(map, app.renderer.screen, false);
    app.render();
  };
  return benchmark({
    gl: app.renderer.gl,
    root: app.stage,
    texture: (resource, size) =>
      new Texture({
        source: new BufferImageSource({
          resource,
          width: size,
          height: size,
          format: 'rgba8unorm',
          scaleMode: 'nearest',
        }),
        defaultAnchor: { x: 0.5, y: 0.5 },
      }),
    cut: ({ source }, size) =>
      [0, 1, 2, 3].map(
        (i) => new Texture({ source, frame: new Rectangle((i % 2) * size, (i >> 1) * size, size, size) }),
      ),
    tileMap: (side, textureAt) => (map = app.stage.addChild(tileMap(side, textureAt))),
    blur: (sprite) => (sprite.filters = [new BlurFilter({ strength: 2.5 })]),
    panel(texture, border, width, height, parent) {
      const borders = { leftWidth: border, topHeight: border, rightWidth: border, bottomHeight: border };
      const anchor = { x: 0, y: 0 };
      return parent.addChild(new NineSliceSprite({ texture, ...borders, width, height, anchor }));
    },
    shape: (width, height, radius, color, parent) =>
      parent.addChild(
        new Graphics()
          .roundRect(0, 0, width, height, radius)
          .fill(color)
          .stroke({ width: 2, color: 0xffffff }),
      ),
    label: (fontSize, canvasText, parent) =>
      parent.addChild(
        new (canvasText ? Text : BitmapText)({ style: { fontFamily: 'Inter', fontSize, fill: 0xffffff } }),
      ),
    onOver: (sprite, listener) => Object.assign(sprite, { eventMode: 'static' }).on('pointerover', listener),
    container: (parent) => parent.addChild(new Container()),
    sprite: (texture, parent) => parent.addChild(new Sprite(texture)),
    batch: (texture) =>
      app.stage.addChild(
        new ParticleContainer({ texture, dynamicProperties: { position: true, rotation: true } }),
      ),
    particle: (texture, batch) => batch.addParticle(new Particle({ texture, anchorX: 0.5, anchorY: 0.5 })),
    remove: (sprite) => sprite.removeFromParent(),
    render,
    repaint: render,
  });
}

window.bench = start();
