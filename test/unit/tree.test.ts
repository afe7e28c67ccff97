import { Bitmap, DisplayObject, Layers, Point, SpriteBatch, Tile } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { bitmap, box, createApp, names } from '../support/scene';

const named = (name, parent) => Object.assign(new DisplayObject(parent), { name });
const children = (parent, letters) => Array.from(letters, (name) => named(name, parent));
const square = (size) => Tile.fromColor(0xffffff, size, size);

describe('children', () => {
  it('keep the order that they are given', () => {
    const parent = new DisplayObject();
    const [a, b, c, d] = children(parent, 'abcd');
    const after = (edit) => (edit(), names(parent));
    expect(after(() => parent.addChild(a))).toBe('bcda');
    expect(after(() => parent.addChildAt(b, 2))).toBe('cdba');
    expect(after(() => parent.addChildAt(c, 4))).toBe('dbac');
    expect(after(() => parent.setChildIndex(c, 0))).toBe('cdba');
    expect(after(() => parent.swapChildren(a, d))).toBe('cabd');
    expect(after(() => c.remove())).toBe('abd');
    expect(after(() => parent.addChildAt(c, 0))).toBe('cabd');
    expect([a, d, parent].map((child) => parent.getChildIndex(child))).toEqual([1, 3, -1]);
    expect([3, 4, -1, 0.5].map((index) => parent.getChildAt(index)?.name ?? null)).toEqual([
      'd',
      null,
      null,
      null,
    ]);
  });

  it('can be removed while they are gone through', () => {
    const parent = new DisplayObject();
    const [, , c] = children(parent, 'abcd');
    let seen = '';
    for (const child of parent) {
      seen += child.name;
      child.remove();
      c.remove();
    }
    expect([seen, parent.numChildren]).toEqual(['abd', 0]);
  });

  it('are searched depth first, starting with the object itself', () => {
    const root = named('root');
    const [left] = children(root, 'lr');
    const [inner] = children(left, 'r');
    expect(root.getObjectByName('r')).toBe(inner);
    expect([root.getObjectByName('root') === root, root.getObjectByName('z')]).toEqual([true, null]);
    expect(root.findAll(({ name }) => (name.length === 1 ? name : null))).toEqual(['l', 'r', 'r']);
    expect(root.find((object) => (object === inner ? 0 : undefined))).toBe(0);
    expect([root.getObjectsCount(), root.contains(inner), root.contains(root), inner.contains(root)]).toEqual(
      [3, true, false, false],
    );
  });
});

describe('a bad edit', () => {
  it('names its cause and leaves the tree as it was', async () => {
    const app = await createApp();
    const root = named('root', app.scene);
    const [a, b] = children(root, 'ab');
    const [stranger, dead] = children(app.scene, 'sd');
    dead.dispose();
    const refusals = [
      [() => a.addChild(root), 'Cannot add DisplayObject "root" to DisplayObject "a": it is an ancestor'],
      [() => a.addChild(a), 'a child of itself'],
      [
        () => root.addChildAt(stranger, 3),
        'Child index 3 is out of range for DisplayObject "root". It must be a whole number from 0 to 2.',
      ],
      [() => root.addChildAt(stranger, -1), 'out of range'],
      [() => root.addChildAt(stranger, 0.5), 'out of range'],
      [() => root.setChildIndex(a, 2), 'from 0 to 1'],
      [() => root.setChildIndex(stranger, 0), 'is not a child of'],
      [() => root.swapChildren(b, stranger), 'is not a child of'],
      [() => root.addChild(dead), 'the child has been disposed'],
      [() => dead.addChild(a), 'the parent has been disposed'],
      [() => named('detached').addChild(app.scene), 'a scene is the root'],
      [() => root.addChild(square(1)), 'must be a display object, but got an instance of Tile'],
      [() => root.addChild(undefined), 'but got undefined'],
      [() => new Bitmap(square(1).texture, root), 'Wrap it in Tile.fromTexture'],
      [() => new Bitmap(Promise.resolve(), root), 'Await it first'],
      [() => app.scene.add(a, 1.5), 'Layer 1.5 is out of range'],
      [() => app.scene.add(a, 3, 1), 'from 0 to 0'],
      [() => app.scene.add(dead, 9), 'disposed'],
    ];
    for (const [edit, message] of refusals) expect(edit).toThrow(message);
    root.removeChild(stranger);
    expect([names(app.scene), names(root)]).toEqual(['roots', 'ab']);
    expect(app.scene.getChildLayer(named('later', app.scene))).toBe(0);
  });

  it('cannot build a chain past the depth limit from the bottom up', () => {
    let top = new DisplayObject();
    expect(() => {
      for (let i = 0; i < 100_000; i++) top = new DisplayObject().addChild(top).parent;
    }).toThrow('depth limit of 1024');
    expect(top.getObjectsCount()).toBe(1023);
  });
});

describe('transforms', () => {
  it('read back exactly what was set', async () => {
    const app = await createApp();
    const values = { x: 0.1, y: 1e9 + 0.25, rotation: 100, scaleX: 1 / 3, scaleY: -0.7, alpha: 0.123 };
    const object = bitmap(square(1), app.scene);
    app.step();
    expect(Object.assign(object, values)).toMatchObject(values);
  });

  it('give angle in degrees between -180 and 180', () => {
    const object = new DisplayObject();
    const read = [30, 190, -190, 450, 720, 180, -180].map((angle) => Object.assign(object, { angle }).angle);
    expect(read).toEqual([30, -170, 170, 90, 0, 180, -180]);
    object.rotation = (5 * Math.PI) / 2;
    expect(object.angle).toBe(90);
  });

  it('move along the turned axes', () => {
    const object = Object.assign(new DisplayObject(), { angle: 90 });
    object.move(10, 2);
    expect([object.x, object.y]).toEqual([-2, 10]);
  });

  it('convert points in place, at once, through every ancestor', () => {
    const parent = Object.assign(new DisplayObject(), { x: 100, y: 50, scaleX: 2 });
    const child = Object.assign(new DisplayObject(parent), { x: 10, angle: 90, scaleY: 3 });
    const point = new Point(4, 1);
    expect(child.localToGlobal(point)).toBe(point);
    expect(point).toEqual(new Point(114, 54));
    parent.x = 94;
    expect(child.globalToLocal(point)).toMatchObject({ x: expect.closeTo(4), y: expect.closeTo(0) });
  });
});

describe('bounds', () => {
  it('are right at once after a removal', async () => {
    const app = await createApp();
    const group = new DisplayObject(app.scene);
    const [, second] = [0, 200].map((x) => bitmap(square(50), group, { x }));
    app.step();
    expect(group.getBounds().width).toBe(250);
    second.remove();
    expect(group.getBounds().width).toBe(50);
  });

  it('keep a mirrored bitmap its width', () => {
    const parent = new DisplayObject();
    const object = bitmap(square(100), parent, { scaleX: -1 });
    expect([object.width, box(object.getBounds(parent))]).toEqual([100, [-100, 0, 0, 100]]);
  });

  it('measure in any space, skip what is hidden, and are a point when empty', () => {
    const group = Object.assign(new DisplayObject(), { x: 10, scaleX: 2 });
    const object = bitmap(square(4), group, { x: 1, y: 2, angle: 90 });
    const sibling = bitmap(square(99), group, { x: -5, visible: false });
    expect(box(group.getBounds())).toEqual([4, 2, 12, 6]);
    expect(box(object.getBounds(object))).toEqual([0, 0, 4, 4]);
    expect(box(object.getBounds(sibling))).toEqual([2, 2, 6, 6]);
    expect(box(object.getSize())).toEqual([-4, 0, 0, 4]);
    object.tile = null;
    expect(box(group.getBounds())).toEqual([10, 0, 10, 0]);
  });

  it("use each element's own tile in a batch", () => {
    const batch = new SpriteBatch(square(16));
    batch.alloc();
    batch.alloc(Tile.fromColor(0, 64, 32)).x = 100;
    Object.assign(batch.alloc(), { x: 900, visible: false });
    expect(batch.getBounds()).toMatchObject({ width: 164, height: 32 });
  });

  it("keep a tile's proportions when only one side of a Bitmap is set", () => {
    const object = bitmap(Tile.fromColor(0, 16, 12), null, { height: 24 });
    expect([object.width, object.height, object.scaleX]).toEqual([32, 24, 1]);
    object.width = 5;
    expect(box(object.getBounds())).toEqual([0, 0, 5, 24]);
    Object.assign(object, { width: null, height: null });
    expect([object.width, object.height]).toEqual([16, 12]);
    expect(() => (object.width = -1)).toThrow("A Bitmap's width is -1");
  });
});

describe('Layers', () => {
  function layered() {
    const layers = new Layers();
    const objects = Object.fromEntries(
      Array.from('abcdef', (name, i) => [name, layers.add(named(name), [5, 0, 2, 2, 0, 5][i])]),
    );
    return { layers, ...objects };
  }
  const numbers = (layers) => Array.from(layers, (child) => layers.getChildLayer(child)).join('');

  it('orders by layer, and adds to the highest so far by default', () => {
    const { layers, a, f, b } = layered();
    expect([names(layers), numbers(layers)]).toEqual(['becdaf', '002255']);
    a.remove();
    f.remove();
    named('g', layers);
    layers.add(b, 2, 1);
    expect([names(layers), numbers(layers)]).toEqual(['ecbdg', '02225']);
    expect([layers.getLayer(2).length, layers.getLayer(3), layers.getChildLayer(a)]).toEqual([3, [], -1]);
  });

  it('keeps over and under within the layer', () => {
    const { layers, b, d, f } = layered();
    layers.over(b);
    layers.under(d);
    layers.over(f);
    expect(names(layers)).toBe('ebdcaf');
  });

  it('puts a child that is placed by index in the layer of the one whose place it takes', () => {
    const { layers, a, b, c } = layered();
    layers.addChildAt(named('g'), 2);
    layers.setChildIndex(b, 6);
    layers.swapChildren(a, c);
    expect([names(layers), numbers(layers)]).toEqual(['egadcfb', '0222555']);
  });

  it('sorts one layer by y, keeps ties, and is not disordered by NaN', () => {
    const layers = new Layers();
    [5, 1, NaN, 5, 0].forEach((y, i) => (layers.add(named('abcde'[i]), 0).y = y));
    [9, 3].forEach((y, i) => (layers.add(named('yz'[i]), 1).y = y));
    layers.ysort(0);
    expect(names(layers)).toBe('cebadyz');
  });
});
