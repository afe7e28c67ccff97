import { DisplayObject, FileError } from 'multiplane';
import {
  AmfChannel,
  ChannelSet,
  Consumer,
  decodeAmfPacket,
  encodeAmfPacket,
  RemoteObject,
  StompChannel,
} from 'multiplane/messaging';
import { PhysicsWorld, RigidBody } from 'multiplane/physics';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Fuzzer } from '../fuzz/fuzzer.mjs';
import { Broker } from '../fuzz/broker';
import { failureOf, loaderOf } from '../support/loading';
import { ldtk, ldtkEntities, ldtkLayer, ldtkLevel, openMap, tag, tileset, tmx } from '../support/maps';

const INPUTS = 60;

describe('the fuzzer', async () => {
  const fuzzer = await Fuzzer.start();
  afterAll(() => fuzzer.stop());

  it.each(fuzzer.names)('gets a result or a clear error from the reader of %s', async (name) => {
    const { read, refused, faults } = await fuzzer.run(name, 1, 0, INPUTS);
    expect(faults).toEqual([]);
    expect(read + refused).toBe(INPUTS);
  });

  it.each([
    ['slip', 'an error of the wrong kind', undefined],
    ['allocation', 'a huge allocation', undefined],
    ['hang', 'a hang', 0.2],
  ])('finds a reader’s %s', async (name, fault, seconds) => {
    const { faults } = await fuzzer.run(name, 1, 1, 2, seconds);
    expect(faults).toEqual([{ index: 1, fault: expect.stringContaining(fault) }]);
  });
});

describe('a number too large to reckon with', () => {
  const objects = (...inside) => tag('objectgroup', {}, ...inside);

  it.each([
    ['an offset', tmx({}, tileset({}, tag('tileoffset', { x: -1e308 }))), '"x" is -1e+308, over the limit'],
    ['a skew', tmx({ orientation: 'oblique', skewx: 1e308 }), '"skewx" is 1e+308, over the limit'],
    [
      'a corner',
      tmx({}, objects(tag('object', {}, tag('polygon', { points: '1e308,0' })))),
      'is not a point',
    ],
    [
      'a placed tile',
      { 'map.ldtk': ldtk([ldtkLevel('One', [ldtkLayer('A', [[1e308, 0, 1]])])]) },
      '"px" must be',
    ],
  ])('is refused as %s of a map', async (_, contents, problem) => {
    expect((await failureOf(openMap(contents))).message).toContain(problem);
  });

  it('does not come of dividing by a tiny one', async () => {
    const __tile = { tilesetUid: 7, x: 0, y: 0, w: 5e-324, h: 4 };
    const things = ldtkEntities({ __identifier: 'Hero', defUid: 1, px: [0, 0], width: 8, height: 8, __tile });
    const defs = { entities: [{ uid: 1, tileRenderMode: 'Cover' }] };
    const { map } = await openMap({ 'map.ldtk': ldtk([ldtkLevel('One', [things])], defs) });
    expect(map.createView().getObject('Hero')).toBeNull();
  });

  it('is kept as a custom property, which is only handed on', async () => {
    const property = tag('property', { name: 'mass', type: 'float', value: 2e30 });
    const { map } = await openMap(tmx({}, tag('properties', {}, property)));
    expect(map.level.properties.mass).toBe(2e30);
  });

  it('is refused on its line of a property file', async () => {
    const { loader } = loaderOf({ 'a.scene': 'scene {\nnode a {\npivot = 1e308, 0\n}\n}' });
    expect((await failureOf(loader.load('a.scene').toScene())).message).toMatch(
      /line 3: .* nearer to 0 than/,
    );
  });

  it('is refused by physics, before planck can fail on it', () => {
    const world = new PhysicsWorld(new DisplayObject());
    const bodyOf = (shape, x = 0) =>
      new RigidBody(world, Object.assign(new DisplayObject(world.root), { x }), { shape });
    const ball = { type: 'circle', radius: 4 };
    for (const attempt of [
      () => bodyOf({ type: 'box', width: 1e12, height: 8 }),
      () => bodyOf({ type: 'polygon', points: [0, -1e308, 9, 0, 0, 9] }),
      () => bodyOf({ ...ball, x: 1e39 }),
      () => bodyOf(ball, -1e308),
      () => bodyOf(ball).teleport(0, 1e12),
    ])
      expect(attempt).toThrow('over the limit of 1000000000 pixels');
    expect(world.bodies).toHaveLength(1);
  });
});

it('quotes a tile’s id as it was written', async () => {
  const tilesets = [{ tiles: { first: {} } }];
  const map = { width: 1, height: 1, tilewidth: 4, tileheight: 4, layers: [], tilesets };
  expect((await failureOf(openMap({ 'map.tmj': map }))).message).toContain(`a tile's id is "first"`);
});

it('keeps the cause and the mend of an error that quotes a long run of damage', () => {
  const damage = 'x'.repeat(100_000);
  const { message } = new FileError('a', 'corrupt', `the cause ${damage}. The mend.`, { place: damage });
  expect(message.length).toBeLessThan(2000);
  expect(message).toMatch(/the cause x+…x+\. The mend\.$/);
});

it.each(['soon,0', '10000,x'])(
  'refuses a broker whose heart-beat is %s, and does not flood it',
  async (beat) => {
    const broker = new Broker(`CONNECTED\nversion:1.2\nheart-beat:${beat}\n\n\0`);
    const channels = new ChannelSet([new StompChannel('ws://127.0.0.1/', { createWebSocket: () => broker })]);
    const consumer = Object.assign(new Consumer('chat', channels), { resubscribeAttempts: 0 });
    expect((await failureOf(consumer.subscribe())).message).toContain('heart-beat header');
    expect(broker.readyState).toBe(3);
    await channels.disconnect();
  },
);

it('connects to a gateway whose version is an object that cannot be made a number', async () => {
  const value = { headers: { DSMessagingVersion: { toString: 1, valueOf: 1 } }, body: 3 };
  const answer = vi.spyOn(globalThis, 'fetch').mockImplementation(async (_, { body }) => {
    const bodies = decodeAmfPacket(body).bodies.map(({ response }) => ({
      target: `${response}/onResult`,
      response: '',
      value,
    }));
    return new Response(encodeAmfPacket({ bodies }));
  });
  onTestFinished(() => answer.mockRestore());
  const channels = new ChannelSet([new AmfChannel('http://127.0.0.1/amf')]);
  expect(await new RemoteObject('calc', channels).methods.add(1, 2)).toBe(3);
  await channels.disconnect();
});
