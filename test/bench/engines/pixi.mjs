// pixi.js, with its default settings or tuned. ../variants.mjs says what each setting is for.

import {
  Application,
  BitmapText,
  BlurFilter,
  BufferImageSource,
  ColorMatrixFilter,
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
  Ticker,
} from 'pixi.js';
import { BACKGROUND, GREY, HEIGHT, TILE_SIZE, WIDTH } from '../scenes/stage.mjs';
import { benchmark } from '../scenes/workload.mjs';
import { particles } from './pixi-particles.mjs';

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

const blurFilter = () => new BlurFilter({ strength: 2.5 });

/** Keeps a filtered object as a texture. Its bounds would leave out the filter's margin. */
function cached(object, side) {
  const boundsArea = new Rectangle(object.x - side / 2, object.y - side / 2, side, side);
  const holder = object.parent.addChild(new Container({ boundsArea }));
  holder.addChild(object);
  holder.cacheAsTexture(true);
  return holder;
}

window.bench = benchmark(async (variant, row) => {
  const { tuned = false, split = false, culled = false } = variant;
  const app = new Application();
  await app.init({
    width: WIDTH,
    height: HEIGHT,
    background: BACKGROUND,
    resolution: 1,
    autoStart: false,
    preference: 'webgl',
    ...(tuned && {
      gcActive: false,
      eventMode: 'none',
      eventFeatures: { move: false, globalMove: false, click: false, wheel: false },
    }),
  });
  // Or the page would wake 60 times a second during the others' turns.
  Ticker.system.autoStart = false;
  Ticker.system.stop();
  // The batch shader has a branch for each texture that it might be given, which is dear on software GL.
  if (tuned) app.renderer.limits.maxBatchableTextures = row.textures ?? 1;
  if (row.hasText) document.fonts.add(await new FontFace('Inter', 'url(/inter.ttf)').load());
  let map = null;
  const container = (parent) => parent.addChild(new Container());
  const sprite = (texture, parent) => parent.addChild(new Sprite(texture));
  return {
    context: app.renderer.gl,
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
    world: () => app.stage.addChild(new Container({ isRenderGroup: tuned })),
    container,
    group: (parent) => parent.addChild(new Container({ isRenderGroup: split })),
    sprite,
    part(texture, parent, isJoint) {
      if (!isJoint) return sprite(texture, parent);
      // Children of a sprite are deprecated, but they work, and save a container for each joint.
      if (tuned) return Object.assign(sprite(texture, parent), { allowChildren: true });
      return sprite(texture, container(parent)).parent;
    },
    remove: (object) => object.removeFromParent(),
    drop(world) {
      // A render group holds buffers. Sprites hold nothing, and are cheapest left to the collector.
      if (split) for (const group of [...world.children]) group.destroy();
      world.destroy();
      map = null;
    },
    show: culled && ((group, shown, parent) => (shown ? parent.addChild(group) : parent.removeChild(group))),
    sortByY(world) {
      if (tuned) {
        world.children.sort((a, b) => a._position._y - b._position._y);
        world.renderGroup.structureDidChange = true;
      } else for (const child of world.children) child.zIndex = child.y;
    },
    blend: (object, mode) => (object.blendMode = mode === 'alpha' ? 'normal' : mode),
    clip(x, y, width, height, parent) {
      const pane = parent.addChild(new Container({ x, y }));
      pane.mask = pane.addChild(new Graphics().rect(0, 0, width, height).fill(0xffffff));
      return pane;
    },
    blur(object) {
      object.filters = [blurFilter()];
      if (tuned) cached(object, object.width + 24);
    },
    filtered(kind, side, parent, fill, isStill) {
      const badge = container(parent);
      fill(badge);
      badge.filters = [
        kind === 'blur' ? blurFilter() : Object.assign(new ColorMatrixFilter(), { matrix: GREY }),
      ];
      if (tuned && !isStill) badge.filterArea = new Rectangle(-side / 2, -side / 2, side, side);
      return tuned && isStill ? cached(badge, side) : badge;
    },
    render() {
      if (map !== null) Culler.shared.cull(map, app.renderer.screen, false);
      app.render();
    },
    ...((variant.flat || row.batch) && particles(app, variant)),
  };
});
