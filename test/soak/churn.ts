// Makes, uses and drops an object in each frame.

import {
  Bitmap,
  Camera,
  DisplayObject,
  Drawable,
  MemoryFileSystem,
  ResourceLoader,
  Texture,
  Tilemap,
  Timer,
  tween,
} from 'multiplane';
import { Character, Constraint, Ghost, PhysicsWorld, RigidBody } from 'multiplane/physics';
import * as ui from 'multiplane/ui';
import { makeObject, toolsFor } from '../support/kinds';
import { flat, nested } from '../support/kinds/collections';
import { makeShader, Shaded } from '../support/kinds/core';
import { makeFilter } from '../support/kinds/filters';
import { MAP_FILES } from '../support/kinds/worlds';
import { wav } from '../support/wav.mjs';

export const SIZE = 64;
/** How many frames an object stays. */
const LIFE = 4;
const shape = { type: 'box', width: 8, height: 8 };

export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

const maskIn = (object, { tile }) => (object instanceof Tilemap ? null : new Bitmap(tile(), object));

/** What else is done with an object now and then. One that returns true ties it to something that lasts, until it is disposed. */
const USES = [
  (object, tools) => void (object.filter = makeFilter({ ...tools, mask: () => maskIn(object, tools) })),
  (object, { shared, pick }) => void (object.filter = pick([shared.filter, new Shaded(makeShader())])),
  (object, { pick }) => void (object[pick(['cacheAsBitmap', 'groupAlpha'])] = true),
  (object, tools) => void (object.mask = maskIn(object, tools)),
  (object, { shared }) => void (object instanceof Drawable && object.addShader(shared.filter.shader)),
  (object) => void tween(object, { x: 20, alpha: 0.5 }, { duration: 40, yoyo: true, repeatCount: Infinity }),
  (object) => void object.createAnimationFromTo('fade', 'alpha', 1, 0.5, 'LINEAR', 500).play(),
  (object) => void object.on('enterFrame', () => (object.y += 0.5)),
  (object) => void ui.setToolTip(object, 'Tip'),
  (object, { shared }) => void ui.setContextMenu(object, shared.menu),
  (object) => void object.drawTo(Texture.create(8, 8)),
  (object, { shared }) => {
    const body = new RigidBody(shared.world, object, { shape });
    return Boolean(new Constraint(body, shared.anchor, { type: 'spring' }));
  },
  (object, { shared, pick }) => Boolean(new (pick([Ghost, Character]))(shared.world, object, { shape })),
];

/** Runs one application. Everything in `shared` outlasts the objects that use it. */
export class Churn {
  #living = [];
  #made = 0;

  constructor(app, seed, shared, watch) {
    const tools = toolsFor(seed);
    const world = new PhysicsWorld(app.scene);
    const anchor = new RigidBody(world, new DisplayObject(app.scene), { shape, type: 'static' });
    this.app = app;
    this.watch = watch;
    this.#made = seed;
    this.tools = {
      ...tools,
      app,
      tile: () => (tools.random() < 0.5 ? shared.tile : tools.tile()),
      opener: new ui.Control(app.scene),
      shared: { ...shared, world, anchor, menu: new ui.Menu([{ text: 'Copy' }]) },
    };
  }

  frame(kinds) {
    const { app, tools } = this;
    const { random, between, pick } = tools;
    const kind = kinds[this.#made++ % kinds.length];
    const object = app.scene.addChild(makeObject(kind, tools));
    object.setPosition(between(0, SIZE / 2), between(0, SIZE / 2));
    let isHeld = random() < 0.5 && pick(USES)(object, tools);
    if (kind.stir && app.input && random() < 0.7) {
      kind.stir(object, tools);
      isHeld ||= kind.heldUntilDisposed;
    }
    this.#living.push({ object, isHeld });
    const place = [between(0, SIZE), between(0, SIZE)];
    app.input?.[pick(['move', 'click', 'tap'])](...place);
    if (random() < 0.05) app.input?.click(...place, { button: 2 });
    if (this.#living.length > LIFE) this.#drop(this.#living.shift());
    app.step();
  }

  /** Loads files, and uses what belongs to the application and not to an object. */
  async loadAndPlay() {
    const { app } = this;
    const loader = new ResourceLoader(new MemoryFileSystem({ ...MAP_FILES, 'beep.wav': wav(20) }));
    const view = (await loader.load('map.tmx').toTileMap()).createView(app.scene);
    app.audio.play(await loader.load('beep.wav').toSound());
    const camera = Object.assign(new Camera(app.scene), { follow: view });
    const timer = new Timer(app, 1, 2);
    timer.start();
    app.step();
    camera.remove();
    view.remove();
    loader.dispose();
    for (const thing of [loader, view, camera, timer]) this.watch(thing, 'used');
  }

  async dropAll() {
    for (const entry of this.#living.splice(0)) this.#drop(entry);
    ui.getPopUpManager(this.app.scene).removeAllPopUps();
    for (let i = 0; i < 4; i++) {
      // Some textures wait ten seconds to be used again.
      this.app.step(8000);
      // The elements for screen readers follow on a timer.
      await pause(150);
    }
  }

  #drop({ object, isHeld }) {
    const disposes = isHeld || this.tools.random() < 0.5;
    if (disposes) object.dispose();
    else object.remove();
    this.watch(object, disposes ? 'disposed' : 'removed');
  }
}

/** What outlasts even the applications. */
export function createShared(seed) {
  const tools = toolsFor(seed);
  return {
    tile: tools.tile(),
    filter: new Shaded(makeShader()),
    list: flat(tools),
    tree: nested(tools),
    group: new ui.ToggleGroup(),
  };
}
