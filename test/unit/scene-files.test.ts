import { Bitmap, DisplayObject, FileError } from 'multiplane';
import { Character, Ghost, MapCollider, PhysicsWorld } from 'multiplane/physics';
import { describe, expect, it } from 'vitest';
import { loaderOf } from '../support/loading';
import {
  FLIP_X,
  layer,
  ldtk,
  ldtkLayer,
  ldtkLevel,
  openMap,
  SHEET,
  tag,
  tileset,
  tmx,
} from '../support/maps';
import { createApp } from '../support/scene';

const PHYSICS = `collisionObject ground
{
    type = RIGID_BODY
    shape = MESH
}
collisionObject crate
{
    type = RIGID_BODY
    shape = BOX
    mass = 2
}
collisionObject ball : crate
{
    shape = SPHERE
    radius = 5
    ignores = heroes, birds
}
collisionObject boy
{
    type = CHARACTER
    shape = CAPSULE
    radius = 6
    height = 30
    center = 0, -15, 0
    maxSlopeAngle = 30
    speed = 100
}
collisionObject goal { type = GHOST_OBJECT }
`;

const FILES = {
  'sheet.png': SHEET,
  'a.physics': PHYSICS,
  'a.material': 'material wood { texture = sheet.png }',
  'a.animation': 'animation {\nproperty = y\nkeyTimes = 0, 1000\nkeyValues = 0, 50\n}',
  'a.tmx': tmx(
    { width: 8, height: 2, tilewidth: 32, tileheight: 32 },
    tileset(),
    layer([Array(8).fill(0), Array(8).fill(1)]),
    tag(
      'objectgroup',
      { name: 'Things' },
      ...[1, 2].map((i) =>
        tag('object', { id: i, name: `crate${i}`, gid: 2, x: i * 40, y: 10, width: 16, height: 16 }),
      ),
      tag('object', { id: 3, name: 'hero', x: 10, y: 0 }, '<point/>'),
      tag('object', { id: 4, name: 'goal', x: 0, y: 10, width: 20, height: 20 }),
    ),
  ),
};

const LEVEL = `scene level
{
    path = res/a.tmx
    node Ground { collisionObject = res/a.physics#ground }
    node crate* { collisionObject = res/a.physics#crate }
    node hero { collisionObject = res/a.physics#boy }
    node goal { collisionObject = res/a.physics#goal }
    node bob
    {
        translate = 200, -50
        collisionObject = a.physics#ball
    }
    physics
    {
        gravity = 0.0, -9.8, 0.0
        constraint
        {
            type = HINGE
            rigidBodyA = bob
            translationOffsetA = -30, 0
            limits = -30, 30
        }
    }
}`;

const sceneOf = (text, more = {}) =>
  loaderOf({ ...FILES, ...more, 'a.scene': text })
    .loader.load('a.scene')
    .toScene();
const newWorld = () => new PhysicsWorld(new DisplayObject());
const run = (world, frames) => Array.from({ length: frames }, () => world.advance(1000 / 60));

describe('a .scene file', () => {
  it('makes a tree with materials, patterns, animations and a camera, with no world', async () => {
    const data = await sceneOf(`scene {
      activeCamera = cart
      node box* {
        material = a.material#wood
        alpha = 0.5
      }
      node cart {
        translate = 10, 20
        rotate = 0, 0, 1, 90
        node box1 { scale = 2 }
        node box2 {
          alpha = 1
          pivot = 0.5, 1
        }
      }
      animations {
        animation bob {
          url = a.animation
          target = box1
          play
        }
      }
    }`);
    const app = await createApp();
    const root = data.create(app.scene);
    const [cart, box1, box2] = ['cart', 'box1', 'box2'].map((name) => root.getObjectByName(name));
    app.step(500);
    expect([cart.x, cart.y, cart.angle, app.scene.camera.follow === cart]).toEqual([10, 20, 90, true]);
    expect([box1 instanceof Bitmap, box1.parent === cart, box1.scaleY, box1.alpha, box1.y]).toEqual([
      true,
      true,
      2,
      0.5,
      25,
    ]);
    expect([box1.tile.dx, box2.tile.dx, box2.tile.dy, box2.alpha]).toEqual([0, -10, -4, 1]);
    expect(data.create().getObjectByName('cart')).not.toBe(cart);
  });

  it.each([
    ['as it is', (text) => text],
    ['as UTF-16 with CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ])("gives bodies to a map's layers and objects, %s", async (_, save) => {
    const world = newWorld();
    const root = (await sceneOf(save(LEVEL), { 'a.physics': save(PHYSICS) })).create(world.root, world);
    const [ground, crate1, crate2, hero, goal, bob] = [
      'Ground',
      'crate1',
      'crate2',
      'hero',
      'goal',
      'bob',
    ].map((name) => world.getBody(root.getObjectByName(name)));
    run(world, 120);
    expect([ground, hero, goal].map(({ constructor }) => constructor)).toEqual([
      MapCollider,
      Character,
      Ghost,
    ]);
    expect([world.gravityY, crate1.mass, hero.y, hero.settings.maxSlope]).toEqual(
      [313.6, 2, 32, Math.PI / 6].map((value) => expect.closeTo(value)),
    );
    expect([crate1, crate2].map((crate) => Math.round(crate.object.getBounds().yMax))).toEqual([32, 32]);
    expect([goal.getTouching().includes(hero), bob.ignores, bob.rotation]).toEqual([
      true,
      ['heroes', 'birds'],
      expect.closeTo(Math.PI / 6, 1),
    ]);
  });

  it('asks for a world if it has physics', async () => {
    const [data, parent] = [await sceneOf(LEVEL), new DisplayObject()];
    expect(() => data.create(parent)).toThrow(/a\.scene.*PhysicsWorld/);
    expect(parent.numChildren).toBe(0);
  });

  it.each([
    ['a.scene', 'res/a.tmx', 'a.gpb', 3, /3D/],
    ['a.scene', '#boy', '#girl', 6, /no collisionObject "girl"/],
    ['a.scene', 'crate*', 'krate*', 5, /fits no object/],
    ['a.scene', 'translate = 200, -50', 'translate = 200', 10, /2 or 3 numbers/],
    ['a.scene', 'rigidBodyA = bob', 'rigidBodyA = hero', 19, /a rigid body/],
    ['a.scene', 'HINGE', 'GENERIC', 18, /SLIDER or a HINGE/],
    ['a.scene', 'limits = -30, 30', 'limits = 30, -30', 21, /the lower and then/],
    ['a.scene', 'limits = -30, 30', 'linearStrengthY = 5', 21, /takes a frequency/],
    ['a.scene', 'limits = -30, 30', 'angularLowerLimit = 0, 0, 0', 21, /Use the limits/],
    ['a.scene', 'limits = -30, 30', 'breakingImpulse = -1', 21, /above 0/],
    ['a.physics', 'mass = 2', 'linearFactor = 0, 1, 0', 10, /SLIDER/],
    ['a.physics', 'mass = 2', 'angularFactor = 0, 0, 0.5', 10, /angularDamping/],
    ['a.physics', 'mass = 2', 'anisotropicFriction = 2, 1, 1', 10, /each direction/],
    ['a.physics', 'mass = 2', 'gravity = 1, 0, 0', 10, /along the world's/],
    ['a.physics', 'CHARACTER', 'PERSON', 20, /RIGID_BODY, GHOST_OBJECT/],
    ['a.physics', 'mass = 2', 'mass = -2', 10, /mass is -2/],
    ['a.physics', 'radius = 5', 'radius = 0', 15, /above 0/],
    ['a.physics', 'speed', 'sped', 26, /takes no "sped"/],
    ['a.physics', 'Object crate', 'Object crate : ball', 12, /circular/],
  ])(
    'names the line in %s where %s is %s, and leaves nothing behind',
    async (path, from, to, line, cause) => {
      const world = newWorld();
      const spoil = (file, text) => (file === path ? text.replace(from, to) : text);
      const error = await sceneOf(spoil('a.scene', LEVEL), { 'a.physics': spoil('a.physics', PHYSICS) })
        .then((data) => data.create(world.root, world))
        .catch((thrown) => thrown);
      expect(error).toBeInstanceOf(FileError);
      expect([error.path, error.message]).toEqual([
        path,
        expect.stringMatching(new RegExp(`line ${line}\\b`)),
      ]);
      expect(error.message).toMatch(cause);
      expect([world.bodies.length, world.root.numChildren, world.gravityY]).toEqual([0, 0, 980]);
    },
  );
});

describe("gameplay3d's keys", () => {
  /** Each argument is a node's collision object, with `;` for the ends of lines. */
  async function bodiesOf(...bodies) {
    const nodes = bodies.map(
      (keys, at) =>
        `node n${at} {;translate = ${at * 100}, 0;material = a.material;collisionObject {;${keys};};}`,
    );
    const text = `scene {;${nodes.join(';')};physics { gravity = 0, -10, 0 };}`;
    const world = newWorld();
    (await sceneOf(text.replaceAll(';', '\n'))).create(world.root, world);
    return world.bodies;
  }
  const LOOSE = 'type = RIGID_BODY;mass = 1';

  it('give a body a gravity of its own, and keep it from turning', async () => {
    const bodies = await bodiesOf(
      `${LOOSE};gravity = 0, 0, 0;angularFactor = 1, 1, 0`,
      `${LOOSE};gravity = 0, 5, 0;angularFactor = 0, 0, 1;linearFactor = 1, 1, 0;anisotropicFriction = 1, 1, 1`,
      `${LOOSE};angularVelocity = 90`,
    );
    for (const body of bodies.slice(0, 2)) body.applyTorqueImpulse(1);
    run(bodies[0].world, 60);
    expect(bodies.map(({ velocityY }) => Math.round(velocityY))).toEqual([0, -160, 320]);
    expect([bodies[0].rotation, bodies[1].rotation > 0, bodies[2].rotation]).toEqual([
      0,
      true,
      expect.closeTo(Math.PI / 2),
    ]);
  });

  it.each([
    ['shape = SPHERE', 10, 10],
    ['shape = CAPSULE', 10, 24],
    ['shape = BOX', 60, 40],
  ])('size a %s by its own keys, among those of others', async (shape, width, height) => {
    const [{ world }] = await bodiesOf(`${LOOSE};extents = 60, 40;radius = 5;height = 24;${shape}`);
    const sides = [world.rayTest(99, 0, 0, 0).point.x, world.rayTest(0, 99, 0, 0).point.y];
    expect(sides.map((side) => Math.round(side * 2))).toEqual([width, height]);
  });

  it("make a picture's mesh its box", async () => {
    const [mesh, box] = await bodiesOf('type = RIGID_BODY;shape = MESH', 'type = RIGID_BODY');
    const rightOf = ({ world, x }) => world.rayTest(x + 50, 1, x, 1).distance;
    expect(rightOf(mesh)).toBeCloseTo(rightOf(box));
  });

  it('may be tags, offsets of rotation, damping on a layer, and a character that climbs nothing', async () => {
    const physics = PHYSICS.replace(
      'MESH',
      'MESH\nmass = 0.0\nlinearDamping = 0.025\nangularDamping = 0.16',
    ).replace('maxSlopeAngle = 30', 'maxSlopeAngle = 0\nmaxStepHeight = 0');
    const text = LEVEL.replace('translate =', 'tags\n{\ndynamic\n}\ntranslate =').replace(
      'limits',
      'rotationOffsetA = 0, 1, 0, 90\nlimits',
    );
    const world = newWorld();
    const root = (await sceneOf(text, { 'a.physics': physics })).create(world.root, world);
    run(world, 60);
    expect(world.getBody(root.getObjectByName('hero')).ground).toBeInstanceOf(MapCollider);
  });
});

it('makes a body from a .physics file alone', async () => {
  const world = newWorld();
  const data = await loaderOf(FILES).loader.load('a.physics').toCollisionObject({ id: 'ball' });
  const body = world.createBody(new DisplayObject(world.root), data);
  expect([body.type, body.mass, world.rayTest(-20, 0, 0, 0).point.x]).toEqual([
    'dynamic',
    expect.closeTo(2),
    -5,
  ]);
});

it("makes a collider of LDtk's int grid, and follows setValue", async () => {
  const grid = ldtkLayer('Walls', [], { __type: 'IntGrid', __gridSize: 32, intGridCsv: [0, 0, 1, 1] });
  const files = { ...FILES, 'a.ldtk': JSON.stringify(ldtk([ldtkLevel('Cave', [grid])])) };
  const map = await loaderOf(files).loader.load('a.ldtk').toTileMap();
  const world = newWorld();
  new MapCollider(world, map.createView(world.root).getLayer('Walls'));
  const tops = () => [16, 48].map((x) => Math.round(world.rayTest(x, -10, x, 99).point.y) + 0);
  expect(tops()).toEqual([32, 32]);
  map.getLayer('Walls').setValue(1, 0, 1);
  run(world, 1);
  expect(tops()).toEqual([32, 0]);
});

it('makes colliders of isometric cells and of flipped tile objects, and follows a live update', async () => {
  const ramp = tag('object', { x: 0, y: 4 }, '<polygon points="0,0 4,-4 4,0"/>');
  const set = tileset({}, tag('tile', { id: 1 }, tag('objectgroup', {}, ramp)));
  const things = (y) =>
    tmx(
      {},
      set,
      tag(
        'objectgroup',
        { name: 'Things' },
        tag('object', { id: 1, gid: 2 + FLIP_X, x: 100, y, width: 40, height: 40 }),
      ),
    );
  const slanted = tmx(
    { orientation: 'isometric', tilewidth: 64, tileheight: 32 },
    set,
    layer([
      [1, 0],
      [0, 0],
    ]),
  );
  const [objects, cells] = [await openMap(things(40)), await openMap(slanted)];
  const world = newWorld();
  new MapCollider(world, objects.map.createView(world.root).getLayer('Things'));
  new MapCollider(world, cells.map.createView(world.root).getLayer('Ground'));
  const tops = () => [48, 110].map((x) => Math.round(world.rayTest(x, -10, x, 99).point.y));
  expect(tops()).toEqual([8, 10]);
  await objects.save(things(60));
  run(world, 1);
  expect(tops()).toEqual([8, 30]);
});
