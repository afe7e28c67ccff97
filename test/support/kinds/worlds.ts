// What is made from a file, a loader or a world.

import { encode } from 'fast-png';
import {
  Bitmap,
  Bone,
  DisplayObject,
  LoadingScreen,
  MapLayerView,
  MapView,
  MemoryFileSystem,
  ResourceLoader,
  Skeleton,
} from 'multiplane';
import { MapCollider, PhysicsDebugView, PhysicsWorld, RigidBody } from 'multiplane/physics';
import { color, flag, kindWith, oneOf } from './settings';

const SIDE = 4;

export const MAP_FILES = {
  'sheet.png': encode({
    width: 24,
    height: 6,
    channels: 4,
    data: Uint8Array.from({ length: 24 * 6 * 4 }, (_, i) => (i % 4 === 3 ? 255 : 60 + ((i * 47) % 190))),
  }),
  'map.tmx': `<map version="1.10" width="${SIDE}" height="${SIDE}" tilewidth="6" tileheight="6">
    <tileset firstgid="1" name="sheet" tilewidth="6" tileheight="6"><image source="sheet.png"/></tileset>
    <layer name="Ground" width="${SIDE}" height="${SIDE}"><data encoding="csv">${Array(SIDE * SIDE).fill(1)}</data></layer>
  </map>`,
};

const loader = new ResourceLoader(new MemoryFileSystem(MAP_FILES));
const map = await loader.load('map.tmx').toTileMap();

function setCell(view, cell, { pick }) {
  const flips = { flipX: pick([true, false]) };
  view
    .getLayer('Ground')
    .layer.setTile(cell % SIDE, Math.floor(cell / SIDE), map.getTile(pick([0, 1, 2, 3, 4])), flips);
}

const mapView = kindWith(MapView, {
  parts: [MapLayerView],
  create(tools) {
    const view = map.createView();
    // Every view shows the one map, which must not remember the scenes before this one.
    if (tools) for (let cell = 0; cell < SIDE * SIDE; cell++) setCell(view, cell, tools);
    return view;
  },
  settings: { parallax: flag, pause: flag },
  change: (view, tools) => setCell(view, Math.floor(tools.between(0, SIDE * SIDE)), tools),
  stir: (view, { shared }) => new MapCollider(shared.world, view.getLayer('Ground')),
  heldUntilDisposed: true,
});

const skeleton = kindWith(Skeleton, {
  parts: [Bone],
  create(tools, from) {
    const figure = new Skeleton();
    figure.addBone('arm', { from: [0, 4], to: [10, 4] });
    figure.addBone('hand', { parent: 'arm', to: [20, 4] });
    const tile = from?.getObjectByName('glove').tile ?? tools.tile().clone();
    figure.attach(Object.assign(new Bitmap(tile), { name: 'glove', x: 10 }), 'hand');
    figure.addSkin({ tile });
    return figure;
  },
  settings: { name: oneOf('figure') },
  change: (figure, { pick, between }) => (pick(figure.bones).rotation = between(-1, 1)),
  copy: (from, to) => to.bones.forEach((bone, i) => (bone.rotation = from.bones[i].rotation)),
  stir: (figure) =>
    figure
      .createTimeline('moves', { wave: { repeatCount: Infinity, poses: { 200: { hand: 30 } } } })
      .play('wave'),
});

/** Holds a loading screen, which would otherwise put itself in front of the whole scene. */
class Curtain extends DisplayObject {
  screen = Object.assign(new LoadingScreen(loader, this), { backgroundColor: null });
}

const curtain = {
  Kind: Curtain,
  ownChildren: true,
  parts: [LoadingScreen],
  make: () => new Curtain(),
  edit: ({ screen }, tools) => (screen.color = color(tools)),
  clone(from) {
    const to = new Curtain();
    to.screen.color = from.screen.color;
    return to;
  },
};

/** A paused world, with its outlines. */
class Yard extends DisplayObject {
  world = Object.assign(new PhysicsWorld(this), { paused: true });
  view = new PhysicsDebugView(this.world);
  /** Each body's shape, which cannot be read back. */
  shapes = new Map();

  put(shape, x, y) {
    const object = Object.assign(new DisplayObject(this), { x, y });
    this.shapes.set(new RigidBody(this.world, object, { shape }), shape);
  }
}

function editYard(yard, { pick, between }) {
  const body = pick(yard.world.bodies);
  const shape = pick([
    { type: 'circle', radius: between(3, 8) },
    { type: 'box', width: between(4, 12), height: 6 },
  ]);
  const place = [pick([4, 8, 16]), pick([4, 12])];
  const add = () => yard.put(shape, ...place);
  pick(body ? [add, () => body.teleport(...place), () => body.object.dispose()] : [add])();
  return yard;
}

const yard = {
  Kind: Yard,
  ownChildren: true,
  parts: [PhysicsDebugView],
  make: (tools) => editYard(new Yard(), tools),
  edit: editYard,
  clone(from) {
    const to = new Yard();
    for (const body of from.world.bodies) to.put(from.shapes.get(body), body.x, body.y);
    return to;
  },
  stir: ({ world }) => (world.paused = false),
};

export const kinds = [mapView, skeleton, curtain, yard];
