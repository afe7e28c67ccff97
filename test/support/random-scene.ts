// Random edits to a random tree, and a way to build the same tree afresh from its public state.

import {
  Anim,
  Bitmap,
  Camera,
  Color,
  ColorMatrix,
  DisplayObject,
  Drawable,
  Layers,
  SpriteBatch,
  Texture,
  Tile,
} from 'multiplane';
import { DarkTheme, HighContrastTheme, LightTheme, PixelTheme } from 'multiplane/themes';
import { configureAccessibility, Control, getUi } from 'multiplane/ui';
import { DRAWABLES, kindOf, makeObject, toolsFor } from './kinds';
import { copy, Kept, Live, sizes, TRANSFORM } from './kinds/basic';
import { makeShader, Shaded } from './kinds/core';
import { cloneFilter, editFilter, everyFilter, makeFilter } from './kinds/filters';
import { seededRandom } from './random.mjs';

export const SIZE = 48;

const BLEND_MODES = 'alpha none add alphaAdd softAdd multiply alphaMultiply erase screen sub max min'.split(
  ' ',
);
const CAMERA = [
  ...TRANSFORM,
  'anchorX',
  'clipViewport',
  'visible',
  'layerVisible',
  'viewportX',
  'viewportWidth',
];
const PAINT = ['color', 'colorAdd', 'colorKey', 'colorMatrix', 'smooth', 'tileWrap'];

function cloneTree(from, to, clones) {
  clones.set(from, to);
  copy(from, to, [...TRANSFORM, 'alpha', 'visible', 'blendMode', 'groupAlpha', 'cacheAsBitmap']);
  if (from instanceof Drawable) {
    copy(from, to, PAINT);
    for (const shader of from.getShaders()) to.addShader(shader);
  }
  for (const child of kindOf(from)?.ownChildren ? [] : from) {
    const clone = cloneTree(child, kindOf(child).clone(child), clones);
    if (from instanceof Layers) to.add(clone, from.getChildLayer(child));
    else to.addChild(clone);
  }
  return to;
}

/** A transition would show how long ago a widget was changed, which a clone cannot repeat. */
export const stillWidgets = (scene) => configureAccessibility(scene, { reducedMotion: true });

/** Makes an empty scene like another. */
export function cloneInto(from, to) {
  stillWidgets(to);
  copy(getUi(from), getUi(to), ['theme', 'direction']);
  const clones = new Map();
  cloneTree(from, to, clones);
  for (const [object, clone] of clones) {
    clone.mask = object.mask && clones.get(object.mask);
    const { filter } = object;
    clone.filter =
      filter === null || filter instanceof Shaded ? filter : cloneFilter(filter, (mask) => clones.get(mask));
  }
  to.defaultSmooth = from.defaultSmooth;
  to.renderer.front2back = from.renderer.front2back;
  for (const camera of to.cameras) camera.remove();
  for (const camera of from.cameras) copy(camera, new Camera(to), CAMERA);
}

/** Returns a branch for each kind of object and of filter, that shows near its origin. */
export function oneOfEach() {
  const tools = toolsFor(7);
  const { tile } = tools;
  const objects = DRAWABLES.map((kind) => makeObject(kind, tools));
  for (const group of objects)
    if (!(group instanceof Drawable || kindOf(group).ownChildren)) new Bitmap(tile(), group);
  const masksOf = (filter) => filter.filters?.flatMap(masksOf) ?? filter.mask ?? [];
  for (const filter of [...everyFilter(tools), new Shaded(makeShader())]) {
    const group = new DisplayObject();
    for (const mask of [masksOf(filter)].flat()) group.addChild(mask);
    new Bitmap(tile(), group).filter = filter;
    objects.push(group);
  }
  return objects;
}

/**
 * Returns a function that makes one edit, chosen by a seed, to `scene` or to what was taken out of it.
 * The objects are of `kinds`. With a `favourite`, half of them are of that kind, and half of the edits are its own.
 */
export function sceneEditor(scene, { extremes = true, kinds = DRAWABLES, favourite = null, start = 7 } = {}) {
  let random = seededRandom(start);
  const between = (low, high) => low + random() * (high - low);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const sometimes = (usual, ...rare) => (random() < 0.15 ? pick(rare) : usual);
  const extreme = (usual, ...rare) => (extremes ? sometimes(usual, ...rare) : usual);
  const texels = (count) =>
    Array.from({ length: count * 4 }, (_, i) => (i % 4 === 3 && random() < 0.7 ? 255 : between(0, 256) | 0));

  // More textures than one draw call takes.
  const tiles = Array.from({ length: 20 }, (_, i) =>
    Tile.fromTexture(Texture.fromPixels(4 + i, 8, texels((4 + i) * 8))),
  );
  tiles.push(
    Tile.fromColor(0xff00ff, 9, 7),
    Tile.fromColor(0x20c080, 12, 5, 0.6),
    tiles[9].sub(2, 1, 6, 5, -3, -2),
  );
  const tile = () => pick(tiles);
  const bitmaps = DRAWABLES.find(({ Kind }) => Kind === Bitmap);
  const objects = [];
  const crowds = [];
  const shaders = [makeShader(), makeShader()];
  /** Masks, and the objects that they were made for. Masks have no children, so there are no cycles. */
  const stencils = new Map();
  const tools = { tile, between, pick, random: () => random() };

  const any = (Kind = DisplayObject) =>
    pick(objects.filter((object) => object instanceof Kind && !object.disposed));
  const parent = () => {
    const object = random() < 0.4 ? scene : (any() ?? scene);
    return kindOf(object)?.ownChildren ? scene : object;
  };
  const change = (Kind, edit) => () => {
    const object = any(Kind);
    if (object) edit(object);
  };
  const setOne = (target, values) => {
    const key = pick(Object.keys(values));
    target[key] = values[key];
  };
  const transform = () => ({
    x: extreme(between(-8, SIZE * 0.7), 300, -3e6, 3e6, NaN, Infinity),
    y: extreme(between(-8, SIZE * 0.7), -300, 0),
    rotation: extreme(sometimes(between(-7, 7), 0, Math.PI / 2), NaN, 1e9),
    scaleX: extreme(between(0.5, 2), -1, 0, Infinity),
    scaleY: sometimes(between(0.5, 2), -1.5, 1),
  });
  const color = () => new Color(between(0, 1), between(0, 1), sometimes(between(0, 1), 2), sometimes(1, 0.5));
  const place = (child, into) => {
    if (child === into || child.contains(into)) return;
    if (into instanceof Layers && random() < 0.5) into.add(child, pick([0, 1, 4]));
    else into.addChildAt(child, Math.floor(between(0, into.numChildren + 1)));
  };
  const create = () => {
    const kind = favourite && random() < 0.5 ? favourite : pick([...kinds, bitmaps, bitmaps]);
    const object = makeObject(kind, tools);
    object.setPosition(between(0, SIZE / 2), between(0, SIZE / 2));
    place(object, parent());
    objects.push(object);
  };
  const childOf = (object) => object.getChildAt(Math.floor(between(0, object.numChildren)));
  const withChild = (edit) => () => {
    const into = parent();
    if (into.numChildren > 0) edit(into, childOf(into));
  };
  const withElement = (edit) =>
    change(SpriteBatch, (batch) => batch.isEmpty() || edit(pick([...batch.getElements()]), batch));
  const move = change(DisplayObject, (object) => setOne(object, transform()));
  const stencilFor = (object) => {
    const stencil = new Bitmap(
      tile(),
      random() < 0.5 && object.getScene() && !kindOf(object).ownChildren ? object : scene,
    );
    stencils.set(Object.assign(stencil, { x: between(0, 12), scaleX: 2, scaleY: 4 }), object);
    return stencil;
  };
  /** A mask outside the scene is an error, and one whose object is outside it would not be hidden in a clone. */
  const dropStrayMasks = () => {
    for (const [stencil, object] of stencils) {
      if (stencil.getScene() && object.getScene()) continue;
      object.mask = object.filter = null;
      stencils.delete(stencil);
    }
  };
  const changeCamera = () =>
    setOne(pick(scene.cameras), {
      x: between(-6, 6),
      scaleX: sometimes(between(0.7, 1.5), 1),
      rotation: pick([0, between(-0.3, 0.3)]),
      anchorX: between(0, 0.2),
      clipViewport: random() < 0.5,
      viewportX: pick([0, SIZE / 4]),
      viewportWidth: pick([SIZE, SIZE / 2]),
      layerVisible: pick([Camera.prototype.layerVisible, (layer) => layer !== 1, (layer) => layer < 4]),
    });

  const edits = [
    ...Array(6).fill(change(DisplayObject, (object) => kindOf(object).edit?.(object, tools))),
    change(DisplayObject, (object) =>
      setOne(object, { groupAlpha: random() < 0.6, cacheAsBitmap: random() < 0.6 }),
    ),
    change(DisplayObject, (object) => (object.mask = random() < 0.3 ? null : stencilFor(object))),
    () =>
      stencils.size > 0 &&
      setOne(pick([...stencils.keys()]), { ...transform(), alpha: random(), tile: tile() }),
    change(
      DisplayObject,
      (object) => (sometimes(object, scene).filter = pick([null, new Shaded(pick(shaders))])),
    ),
    () => {
      const filter = pick(objects.filter((object) => object.filter instanceof Shaded))?.filter;
      if (filter)
        setOne(filter, {
          enable: !filter.enable,
          boundsExtend: between(0, 3),
          smooth: !filter.smooth,
          resolution: pick([0.5, 1, 2]),
        });
    },
    ...Array(2).fill(
      change(
        DisplayObject,
        (object) => (object.filter = makeFilter({ ...tools, mask: () => stencilFor(object) })),
      ),
    ),
    () => {
      const object = pick(objects.filter(({ filter }) => filter && !(filter instanceof Shaded)));
      if (object) editFilter(object.filter, { ...tools, mask: () => stencilFor(object) });
    },
    change(Drawable, (object) => object.removeShader(pick(shaders)) || object.addShader(pick(shaders))),
    () => (pick(shaders).uniforms.gain = random()),
    changeCamera,
    changeCamera,
    () => (scene.cameras.length > 1 ? pick(scene.cameras).remove() : new Camera(scene).setPosition(-9, -7)),
    () => (scene.renderer.front2back = random() < 0.3),
    create,
    create,
    create,
    move,
    move,
    move,
    change(DisplayObject, (object) => place(object, parent())),
    change(DisplayObject, (object) => place(object, scene)),
    change(DisplayObject, (object) => (random() < 0.2 ? object.dispose() : object.remove())),
    change(
      DisplayObject,
      (object) => random() < 0.3 && !kindOf(object).ownChildren && object.removeChildren(),
    ),
    change(DisplayObject, (object) => (object.visible = !object.visible || random() < 0.5)),
    change(DisplayObject, (object) =>
      setOne(object, { alpha: sometimes(random(), 0, 1), blendMode: pick(BLEND_MODES) }),
    ),
    change(DisplayObject, (object) =>
      Object.assign(object, { x: 4, y: 4, rotation: 0, scaleX: 1, visible: true }),
    ),
    withChild((into, child) => into.setChildIndex(child, Math.floor(between(0, into.numChildren)))),
    withChild((into, child) => into.swapChildren(child, childOf(into))),
    withChild((into, child) => into instanceof Layers && into[pick(['over', 'under'])](child)),
    () => (any(Layers) ?? scene).ysort(pick([0, 1, 4])),
    change(Drawable, (object) =>
      setOne(object, {
        color: color(),
        colorAdd: pick([null, color()]),
        colorKey: pick([null, 0xff00ff]),
        colorMatrix: pick([null, ColorMatrix.adjust({ hue: between(0, 6) })]),
        smooth: pick([null, true, false]),
        tileWrap: random() < 0.5,
      }),
    ),
    change(Drawable, (object) => ((object.colorAdd ?? object.color).g = random())),
    change(Bitmap, (object) => (object.tile = sometimes(tile(), null))),
    change(Bitmap, (object) => {
      sizes.set(object, { width: pick([null, between(1, 30)]), height: pick([null, between(1, 30)]) });
      Object.assign(object, sizes.get(object));
    }),
    change(Anim, (anim) =>
      setOne(anim, { pause: !anim.pause, fading: !anim.fading, currentFrame: between(-3, 6) }),
    ),
    change(Live, (object) => {
      object.tiles = Array.from({ length: pick([0, 1, 1, 2, 5]) }, tile);
      if (object instanceof Kept) object.invalidate();
    }),
    change(SpriteBatch, (batch) => (batch.hasRotationScale = !batch.hasRotationScale)),
    change(SpriteBatch, (batch) =>
      random() < 0.1 ? batch.clear() : (batch.alloc(tile()).y = between(0, 20)),
    ),
    withElement((element) =>
      setOne(element, { ...transform(), t: tile(), a: random(), r: random(), visible: !element.visible }),
    ),
    withElement((element) =>
      random() < 0.5 ? element.remove() : any(SpriteBatch).add(element, random() < 0.5),
    ),
    () =>
      pick([
        (edited) => edited.flipX(),
        (edited) => edited.setPosition(between(-3, 4) | 0, between(-3, 4) | 0),
        (edited) => edited.setSize(between(1, 20) | 0, between(1, 12) | 0),
        (edited) => edited.scaleToSize(between(1, 20), between(1, 12)),
        (edited) => (edited.dx = sometimes(between(-8, 8), -300)),
        ({ texture }) => texture.setPixels(texels(texture.width * texture.height)),
      ])(tile()),
    () =>
      setOne(scene, { defaultSmooth: !scene.defaultSmooth, x: between(-5, 5), rotation: between(-0.2, 0.2) }),
    // Crowds fill several chunks. They lie in a strip, so that moving one brings other chunks into view.
    () => {
      if (crowds.length >= 2 || random() < 0.6) return crowds.splice(0, random() < 0.3 ? 1 : 0)[0]?.dispose();
      const crowd = new Layers(parent());
      const shared = tile();
      for (let i = 0, count = pick([3000, 9000, 17000]); i < count; i++)
        new Bitmap(shared, crowd).setPosition(i * 3, (i * 7) % 30);
      crowds.push(crowd);
      objects.push(crowd, ...Array.from({ length: 3 }, () => childOf(crowd)));
    },
    () => crowds.length > 0 && (pick(crowds).x = -pick([0, 6000, 12000, 24000, 45000])),
  ];

  if (kinds.some(({ Kind }) => Kind === Control)) {
    const themes = [LightTheme, DarkTheme, HighContrastTheme, PixelTheme];
    edits.push(() => setOne(getUi(scene), { theme: new (pick(themes))(), direction: pick(['ltr', 'rtl']) }));
  }
  const editFavourite = () => {
    const object = pick(objects.filter((each) => kindOf(each) === favourite && each.getScene()));
    if (object) favourite.edit(object, tools);
    else create();
  };

  stillWidgets(scene);
  for (let i = 0; i < 8; i++) create();
  return (seed) => {
    random = seededRandom(seed);
    (favourite?.edit && random() < 0.5 ? editFavourite : pick(edits))();
    dropStrayMasks();
  };
}
