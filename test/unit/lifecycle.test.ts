import fc from 'fast-check';
import { Bitmap, DisplayObject, SpriteBatch, Tile } from 'multiplane';
import { comparePictures, TestApplication } from 'multiplane/testing';
import { describe, expect, it } from 'vitest';
import { collect } from '../support/collect';
import { seededRandom } from '../support/random.mjs';
import { bitmap, createApp, frame, names, quarters } from '../support/scene';

const EVENTS = ['added', 'addedToStage', 'removed', 'removedFromStage'];

/** Reports each of its hooks, and each event that it is the target of. */
class Reporter extends Bitmap {
  constructor(name, report, parent) {
    super();
    Object.assign(this, { name, report });
    for (const type of EVENTS) this.on(type, (event) => event.target === this && report(type, this));
    parent?.addChild(this);
  }
  onAdd() {
    this.report('onAdd', this);
  }
  onRemove() {
    this.report('onRemove', this);
  }
  onHierarchyMoved(parentChanged) {
    this.report(parentChanged ? 'moved' : 'sorted', this);
  }
}

/** A detached tree of a(b(c), d), and what has been reported since. */
function tree(detail = () => '') {
  const log = [];
  const report = (what, object) => log.push(`${what} ${object.name}${detail(object)}`);
  const a = new Reporter('a', report);
  const b = new Reporter('b', report, a);
  const [c, d] = [new Reporter('c', report, b), new Reporter('d', report, a)];
  log.length = 0;
  return { a, b, c, d, take: () => log.splice(0) };
}

const each = (what, letters) => Array.from(letters, (name) => `${what} ${name}`);

describe('hooks and events', () => {
  it('come once each, parents first, on joining and on leaving', async () => {
    const { scene } = await createApp();
    const { a, take } = tree();
    scene.addChild(a);
    expect(take()).toEqual([...each('onAdd', 'abcd'), 'added a', ...each('addedToStage', 'abcd')]);
    a.remove();
    expect(take()).toEqual(['removed a', ...each('removedFromStage', 'abcd'), ...each('onRemove', 'adbc')]);
  });

  it('all see the parent and the scene', async () => {
    const { scene } = await createApp();
    const { a, c, take } = tree((object) =>
      object.parent !== null && object.getScene() === scene ? '' : ' alone',
    );
    scene.addChild(a);
    a.remove();
    expect(take().filter((line) => line.endsWith('alone'))).toEqual([]);
    expect([a.parent, c.getScene()]).toEqual([null, null]);
  });

  it('are only added and removed outside a scene, and only those bubble', async () => {
    const { scene } = await createApp();
    const { a, b, d, take } = tree();
    d.addChild(b);
    expect(take()).toEqual(['removed b', 'added b']);
    scene.addChild(a);
    const heard = [];
    for (const type of EVENTS) scene.on(type, () => heard.push(type));
    a.addChild(b);
    expect(heard).toEqual(['removed', 'added']);
  });

  it('treat a move within the scene as leaving and joining for events, and as a move for hooks', async () => {
    const { scene } = await createApp();
    const { a, b, d, take } = tree();
    scene.addChild(a);
    take();
    d.addChild(b);
    expect(take()).toEqual([
      'removed b',
      ...each('removedFromStage', 'bc'),
      ...each('moved', 'bc'),
      'added b',
      ...each('addedToStage', 'bc'),
    ]);
    (await createApp()).scene.addChild(b);
    expect(take().filter((line) => /^on|^moved/.test(line))).toEqual([
      ...each('onRemove', 'bc'),
      ...each('onAdd', 'bc'),
    ]);
  });

  it('send no event for a change of order', async () => {
    const { scene } = await createApp();
    const { a, b, d, take } = tree();
    scene.addChild(a);
    take();
    a.addChild(b);
    expect(take()).toEqual(each('moved', 'bc'));
    a.setChildIndex(d, 1);
    a.setChildIndex(d, 1);
    expect(take()).toEqual(['sorted d']);
  });

  it('go from index 0 upwards in removeChildren', () => {
    const { a, take } = tree();
    a.removeChildren();
    expect(take()).toEqual(each('removed', 'bd'));
  });

  it('finish the edit when one throws, and then throw', async () => {
    const { scene } = await createApp();
    const { a, b, take } = tree();
    b.onAdd = b.onRemove = () => {
      throw new Error('broken hook');
    };
    expect(() => scene.addChild(a)).toThrow('broken hook');
    expect(take()).toEqual([...each('onAdd', 'acd'), 'added a', ...each('addedToStage', 'abcd')]);
    expect(() => a.remove()).toThrow('broken hook');
    expect([a.parent, take().at(-1)]).toEqual([null, 'onRemove c']);
  });
});

describe('editing the tree from a hook or a listener', () => {
  it('lets an object remove itself as it is being removed', async () => {
    const { scene } = await createApp();
    const { a, d, take } = tree();
    scene.addChild(a);
    take();
    d.on('removed', () => d.remove());
    d.remove();
    expect([take(), names(a)]).toEqual([['removed d', 'removedFromStage d', 'onRemove d'], 'b']);
  });

  it('refuses a cycle that a listener makes on the way', async () => {
    const { scene } = await createApp();
    const { a, b, c, d } = tree();
    scene.addChild(a);
    b.once('removed', () => c.addChild(d));
    expect(() => d.addChild(b)).toThrow('cycle');
    expect([names(a), b.contains(d), d.getScene()]).toEqual(['', true, null]);
  });

  it('ends a listener that adds children without end', async () => {
    const { scene } = await createApp();
    scene.on('added', () => new DisplayObject(scene));
    expect(() => new DisplayObject(scene)).toThrow('recursion limit');
  });

  it('ends a hook that adds children without end, before the stack does', async () => {
    const { scene } = await createApp();
    class Endless extends DisplayObject {
      onAdd() {
        new Endless(scene);
      }
    }
    expect(() => new Endless(scene)).toThrow('recursion limit of 256 nested edits');
    expect(scene.numChildren).toBe(256);
  });

  it('keeps the tree, the pairs of notices and the picture right under random re-entry', async () => {
    const property = fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => {
      const random = seededRandom(seed);
      const pick = (items) => items[Math.floor(random() * items.length)];
      const apps = [
        await TestApplication.create({ width: 16, height: 16 }),
        await TestApplication.create({ width: 1, height: 1 }),
      ];
      const open = { onAdd: new Set(), addedToStage: new Set() };
      const closes = { onRemove: 'onAdd', removedFromStage: 'addedToStage' };
      const wrong = [];
      let budget = 0;

      const edit = () => {
        const object = pick(objects);
        const parent = pick([
          apps[0].scene,
          apps[0].scene,
          apps[1].scene,
          pick(objects),
          pick(objects),
          pick(objects),
        ]);
        const action = random();
        try {
          if (action < 0.02) object.dispose();
          else if (action < 0.2) object.remove();
          else if (action < 0.25) parent.removeChildren();
          else if (action < 0.3) object.visible = !object.visible;
          else parent.addChildAt(object, Math.floor(random() * (parent.numChildren + 1)));
        } catch (error) {
          for (const { message } of [error, ...(error.errors ?? [])])
            if (!/^Cannot add/.test(message)) wrong.push(message);
        }
      };
      const report = (what, object) => {
        if (what in open && open[what].has(object)) wrong.push(`${what} twice`);
        open[what]?.add(object);
        if (what in closes && !open[closes[what]].delete(object)) wrong.push(`${what} unmatched`);
        if (random() < 0.3 && budget-- > 0) edit();
      };
      const objects = Array.from({ length: 8 }, (_, i) =>
        Object.assign(new Reporter(String(i), report), {
          tile: Tile.fromColor(0x203010 * i + 99, 8, 8),
          x: i % 3,
          y: 1,
        }),
      );

      for (let i = 0; i < 40; i++) {
        budget = 6;
        edit();
        if (i % 5 === 0) apps[0].step();
        for (const object of objects) {
          const scene = apps.find((app) => app.scene.contains(object))?.scene ?? null;
          if (object.getScene() !== scene) wrong.push(`${object} names the wrong scene`);
          for (const [what, told] of Object.entries(open))
            if (told.has(object) !== (scene !== null)) wrong.push(`${object} is out of step with ${what}`);
          for (const child of object)
            if (child.parent !== object) wrong.push(`${child} names the wrong parent`);
        }
        expect(wrong, `after ${i} edits`).toEqual([]);
      }
      const fresh = await TestApplication.create({ width: 16, height: 16 });
      const copy = (from, to) => {
        for (const child of from)
          copy(child, bitmap(child.tile, to, { x: child.x, y: child.y, visible: child.visible }));
      };
      copy(apps[0].scene, fresh.scene);
      expect(comparePictures(await frame(apps[0]), await frame(fresh))).toBeNull();
    });
    await fc.assert(property, { seed: 5, numRuns: 400, endOnFailure: true });
  });
});

describe('the end of an object', () => {
  it('comes with dispose for its whole branch and its listeners, but not its texture', async () => {
    const { scene } = await createApp();
    const { a, c, take } = tree();
    c.tile = quarters();
    scene.addChild(a);
    take();
    a.dispose();
    a.dispose();
    expect(take().filter((line) => line.startsWith('onRemove'))).toEqual(each('onRemove', 'adbc'));
    expect([c.disposed, c.parent, c.hasEventListener('added'), c.tile.texture.disposed]).toEqual([
      true,
      null,
      false,
      false,
    ]);
  });

  async function survivors(references) {
    await collect(references);
    return references.filter((reference) => reference.deref() !== undefined).length;
  }

  it('needs no dispose: a removed object is collected, with its texture', async () => {
    const app = await createApp();
    const shared = quarters();
    bitmap(shared, app.scene);
    class Live extends Bitmap {
      sync() {}
      draw(ctx) {
        super.draw(ctx);
      }
    }
    const references = (() => {
      const group = new DisplayObject(app.scene);
      const batch = new SpriteBatch(shared, group);
      const objects = [
        bitmap(shared, group, { width: 3 }),
        bitmap(quarters(), group, { colorKey: 0 }),
        new Live(shared, group),
      ];
      objects[0].on('enterFrame', () => {});
      const all = [group, batch, batch.alloc(), objects[1].tile.texture, ...objects];
      app.step();
      group.remove();
      app.step();
      return all.map((value) => new WeakRef(value));
    })();
    expect(await survivors(references)).toBe(0);
  });

  it('is not held off by a tile, even for an application that was never disposed', async () => {
    const tile = quarters();
    const references = await (async () => {
      const app = await TestApplication.create({ width: 8, height: 8 });
      const object = bitmap(tile, app.scene, { width: 4 });
      app.step();
      return [new WeakRef(object), new WeakRef(app.scene)];
    })();
    expect(await survivors(references)).toBe(0);
    expect(tile.flipX().xFlip).toBe(true);
  });
});
