// Phaser 4. ../variants.mjs says what each setting is for.

import { BlendModes, GameObjects } from 'phaser';
import { GREY, TILE_SIZE } from '../scenes/stage.mjs';
import { benchmark } from '../scenes/workload.mjs';
import { flatParts } from './flat-parts.mjs';
import { LISTS } from './phaser-lists.mjs';
import { startPhaser } from './phaser-start.mjs';

const BLENDS = { alpha: 'NORMAL', add: 'ADD', multiply: 'MULTIPLY', screen: 'SCREEN' };

/** Phaser makes no bitmap fonts, so this draws ASCII into one. */
async function addFont(scene, size) {
  document.fonts.add(await new FontFace('Inter', 'url(/inter.ttf)').load());
  const chars = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));
  const [width, height] = [size + 2, size + 4];
  const sheet = scene.textures.createCanvas('font', width * chars.length, height);
  const pen = Object.assign(sheet.context, { font: `${size}px Inter`, fillStyle: '#fff' });
  [...chars].forEach((char, i) => pen.fillText(char, i * width, size));
  sheet.refresh();
  const font = GameObjects.RetroFont.Parse(scene, { image: 'font', width, height, chars });
  for (const char of chars) font.data.chars[char.charCodeAt(0)].xAdvance = pen.measureText(char).width;
  scene.cache.bitmapFont.add('font', font);
}

/** Layers and GPU lists have no transform, so a world of them pans by the camera. */
class Panned {
  constructor(node, camera) {
    this.node = node;
    this.camera = camera;
  }

  set x(value) {
    this.camera.scrollX = -value;
  }

  set y(value) {
    this.camera.scrollY = -value;
  }

  add(child) {
    this.node.add(child);
  }
}

function adopt(parent, child) {
  parent.add(child);
  return child;
}

/** One of `LISTS` in place of Images. A list is made with its first sprite, as it needs the texture. */
function flatLists(scene, kind, { split }, row) {
  const made = [];
  const holder = (parent, { count }) => ({ parent, count, list: null });
  const sprite = (shown, group) => {
    const held = group.whole ?? group;
    if (held.list === null) {
      const room = held.count + (row.action === 'churn' ? 100 : 0);
      made.push((held.list = adopt(held.parent, kind.list(scene, shown, room))));
    }
    return kind.add(held.list, shown);
  };
  const parts = flatParts(sprite);
  return {
    world(hints) {
      const world = new Panned(scene.add.layer(), scene.cameras.main);
      return Object.assign(world, { whole: holder(world, hints) });
    },
    group: split ? holder : (world) => world,
    sprite,
    part: parts.add,
    remove: kind.remove,
    sortByY: ({ whole }) => kind.sortByY(whole.list),
    setVisible: ({ list }, shown) => list.setVisible(shown),
    beforeFrame: parts.compose,
    release() {
      parts.clear();
      for (const list of made.splice(0)) list.destroy();
    },
  };
}

window.bench = benchmark(async (variant, row) => {
  const { game, scene } = await startPhaser();
  if (row.hasText) await addFont(scene, 10);
  const camera = scene.cameras.main;
  let [time, keys] = [0, 0];
  const container = (parent) => adopt(parent, new GameObjects.Container(scene));
  const branch = variant.flat ? (parent) => adopt(parent, new GameObjects.Layer(scene)) : container;
  const sprite = ({ key, frame, origin }, parent) =>
    adopt(parent, new GameObjects.Image(scene, 0, 0, key, frame).setOrigin(origin));
  const engine = {
    context: game.renderer.gl,
    texture(texels, size) {
      const { key } = scene.textures.addUint8Array(`texture ${keys++}`, texels, size, size);
      return { key, frame: '__BASE', origin: 0.5 };
    },
    cut: ({ key }, size) =>
      [0, 1, 2, 3].map((index) => {
        scene.textures.get(key).add(`frame ${index}`, 0, (index % 2) * size, (index >> 1) * size, size, size);
        return { key, frame: `frame ${index}`, origin: 0, index };
      }),
    // A Layer is cheaper than a Container, which sets each child's alpha and scroll factor twice a frame.
    world: () => new Panned(scene.add.layer(), camera),
    container: row.scene === 'mixed' ? container : branch,
    group: branch,
    sprite,
    part: (shown, parent, isJoint) =>
      isJoint ? sprite(shown, container(parent)).parentContainer : sprite(shown, parent),
    remove: (image) => image.destroy(),
    drop({ node }) {
      engine.release?.();
      // Images hold nothing, and are cheapest left to the collector.
      node.removeFromDisplayList();
      camera.setScroll(0, 0);
    },
    setVisible: (group, shown) => group.setVisible(shown),
    show: variant.culled && ((group, shown) => engine.setVisible(group, shown)),
    sortByY: ({ node }) => node.list.sort((a, b) => a.y - b.y),
    blend: (image, mode) => image.setBlendMode(BlendModes[BLENDS[mode]]),
    clip: (x, y, width, height, parent) =>
      adopt(
        parent,
        scene.add.customcontext(x, y, [], (context) => context.setScissorBox(x, y, width, height)),
      ),
    filtered(kind, side, parent, fill, isStill) {
      const badge = new GameObjects.Container(scene).setSize(side, side).enableFilters();
      fill(badge);
      if (kind === 'blur') badge.filters.internal.addBlur(1, 1, 1, 1, 0xffffff, 2);
      else badge.filters.internal.addColorMatrix().colorMatrix.set(GREY);
      if (!isStill) return adopt(parent, badge);
      const kept = scene.textures.addDynamicTexture(`texture ${keys++}`, side, side);
      kept.draw(badge.setPosition(side / 2, side / 2)).render();
      return sprite({ key: kept.key, origin: 0.5 }, parent);
    },
    label: (_size, _canvasText, parent) => adopt(parent, new GameObjects.BitmapText(scene, 0, 0, 'font')),
    tileMap(side, tileAt) {
      const line = (_, y) => Array.from({ length: side }, (_, x) => tileAt(x, y).index);
      const data = Array.from({ length: side }, line);
      const map = scene.make.tilemap({ data, tileWidth: TILE_SIZE, tileHeight: TILE_SIZE });
      const tileset = map.addTilesetImage(tileAt(0, 0).key);
      return new Panned(map.createLayer(0, tileset, 0, 0, variant.list === 'gpu'), camera);
    },
    render() {
      engine.beforeFrame?.();
      game.step((time += 16), 16);
    },
    ...(variant.list && flatLists(scene, LISTS[variant.list], variant, row)),
  };
  return engine;
});
