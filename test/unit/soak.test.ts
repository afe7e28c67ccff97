// The short forms of the checks in `test/soak` that need no browser, and the faults that the long ones have found.

import * as core from 'multiplane';
import * as physics from 'multiplane/physics';
import * as pixi from 'multiplane/pixi';
import { comparePictures } from 'multiplane/testing';
import * as ui from 'multiplane/ui';
import { describe, expect, it, onTestFinished } from 'vitest';
import { editAlone } from '../soak/alone';
import { Churn, createShared, SIZE } from '../soak/churn';
import { playRound } from '../soak/play-round.mjs';
import { KINDS } from '../soak/scenes';
import { startSession } from '../soak/sessions';
import { collect } from '../support/collect';
import { toolsFor } from '../support/kinds';
import { flat, nested } from '../support/kinds/collections';
import { FILTER_CLASSES } from '../support/kinds/filters';
import { files } from '../support/platformer';
import { block, createApp, frame } from '../support/scene';

const open = (width = 160, height = 120) =>
  createApp({ width, height, background: 0x304050, paint: 'onCapture' });

it('has an entry in test/support/kinds for each exported class of display object and of filter', () => {
  // Those of pixi.js are in `kinds/pixi.ts`, which Node cannot import.
  const others = [core.Scene, pixi.PixiContainer, pixi.PixiFilter, ...FILTER_CLASSES];
  const listed = [...KINDS.flatMap(({ Kind, parts = [] }) => [Kind, ...parts]), ...others];
  const exported = [core, ui, physics, pixi]
    .flatMap((entry) => Object.values(entry))
    .filter(
      (value) => value.prototype instanceof core.DisplayObject || value.prototype instanceof core.Filter,
    );
  const missing = exported.filter(
    (Class) => !listed.some((Kind) => Kind === Class || Kind.prototype instanceof Class),
  );
  expect([exported.length > 80, missing.map(({ name }) => name)]).toEqual([true, []]);
});

describe('an edited object', () => {
  it.each([0, 1, 2, 3])(
    'draws like a fresh one, whichever setting changes (quarter %i of the kinds)',
    async (part) => {
      const apps = [await open(96, 64), await open(96, 64)];
      let changes = 0;
      for (const [i, kind] of KINDS.entries())
        if (kind.edit && i % 4 === part) changes += await editAlone(kind, i, 2, ...apps);
      expect(changes).toBeGreaterThan(KINDS.length);
    },
  );

  const items = [{ text: 'File' }];
  const filled = (View) => () => Object.assign(new View(), { dataProvider: flat(toolsFor(1)) });
  const openMenu = ({ scene }) => {
    ui.configureAccessibility(scene, { reducedMotion: true });
    const menu = new ui.Menu(items);
    menu.show(scene, { anchor: { x: 0, y: 0 } });
    return menu;
  };
  const scrolledGroups = () => {
    const children = Array.from({ length: 9 }, () => items[0]).map((item) => ({ ...item }));
    const dataProvider = new ui.ArrayHierarchicalCollection(
      [{ text: 'Group', children }],
      (item) => item.children,
    );
    return Object.assign(new ui.GroupListView(), { dataProvider, width: 100, height: 100, scrollY: 40 });
  };
  const withRenderers = () =>
    Object.assign(filled(ui.GridView)(), {
      textColor: 0xff0000,
      cellRendererRecycler: ui.DisplayObjectRecycler.withClass(
        ui.ItemRenderer,
        (cell, { text }) => (cell.text = text),
      ),
    });

  it.each([
    ['ListView', filled(ui.ListView), { textColor: 0xff0000 }],
    ['GroupListView with a header held at the top', scrolledGroups, { textColor: 0xff0000 }],
    ['Menu', openMenu, { textColor: 0xff0000 }],
    ['MenuBar', () => new ui.MenuBar(items), { textColor: 0xff0000 }],
    ['GridView', filled(ui.GridView), { enabled: false }],
    ['GridView with renderers', withRenderers, { enabled: false }],
    ['Toast', () => new ui.Toast('Gone'), { actionText: 'Undo' }],
  ])('passes a late change on to its parts: %s', async (_, make, change) => {
    const [app, fresh] = [await open(), await open()];
    const show = (app, widget = make(app)) => (widget.parent ? widget : app.scene.addChild(widget));
    const widget = show(app);
    const before = await frame(app);
    Object.assign(widget, change);
    Object.assign(show(fresh), change);
    expect(comparePictures(await frame(app), before)).not.toBeNull();
    expect(comparePictures(await frame(app), await frame(fresh))?.message).toBeUndefined();
  });
});

it('centres a label that fits again like one that always did', async () => {
  const apps = [await open(), await open()];
  expect(
    await editAlone(
      KINDS.find(({ Kind }) => Kind === ui.Label),
      19,
      10,
      ...apps,
    ),
  ).toBeGreaterThan(5);
});

it.each(['ltr', 'rtl'])(
  "lets its anchor's overdue layout close a menu as it opens (%s)",
  async (direction) => {
    const { scene } = await open();
    const menu = new ui.Menu([{ text: 'Copy' }]);
    class Closer extends ui.Control {
      measure() {
        menu.close();
        return { width: 20, height: 20 };
      }
    }
    const anchor = Object.assign(new Closer(scene), { direction });
    menu.show(anchor);
    expect([menu.isOpen, ui.getPopUpManager(scene).popUps]).toEqual([false, []]);
  },
);

describe('a dropped object', () => {
  it('is collected and leaves no texture, whatever its kind and use', async () => {
    const app = await createApp({ width: SIZE, height: SIZE, paint: 'onCapture' });
    const dropped = [];
    const churn = new Churn(app, 1, createShared(1), (thing) => dropped.push(new WeakRef(thing)));
    for (let i = 0; i < KINDS.length * 2; i++) churn.frame(KINDS);
    await churn.loadAndPlay();
    await churn.dropAll();
    await collect(dropped);
    expect(dropped.flatMap((reference) => reference.deref()?.constructor.name ?? [])).toEqual([]);
    expect(app.stats).toMatchObject({ textures: 0, targets: 0, buffers: 0 });
  });

  const [list, tree] = [flat(toolsFor(1)), nested(toolsFor(1))];
  const columns = new ui.ArrayCollection([ui.GridViewColumn.forField('text')]);
  const views = [
    ...[ui.ListView, ui.ComboBox, ui.PopUpListView, ui.TabBar].map((View) => [View, { dataProvider: list }]),
    ...[ui.TreeView, ui.GroupListView].map((View) => [View, { dataProvider: tree }]),
    [ui.GridView, { dataProvider: list, columns }],
    [ui.TreeGridView, { dataProvider: tree, columns }],
  ];
  const USES = {
    ...Object.fromEntries(
      views.map(([View, given]) => [
        `a ${View.name} of lasting data`,
        () => Object.assign(new View(), given),
      ]),
    ),
    'what was last drawn to a texture'(app) {
      const brush = block(0xff0000, 0, 0, 4, 4, app.scene);
      brush.drawTo(core.Texture.create(4, 4));
      return brush;
    },
    'what was last drawn to a texture, through a filter that changed meanwhile'(app) {
      class Restless extends core.Filter {
        draw(ctx, input) {
          this.invalidate();
          return ctx.pass(null, input);
        }
      }
      const brush = Object.assign(block(0xff0000, 0, 0, 4, 4, app.scene), { filter: new Restless() });
      brush.drawTo(core.Texture.create(4, 4));
      return brush;
    },
    'the on-screen button that was last pressed'(app) {
      const button = new ui.OnScreenButton('A', app.scene);
      app.step();
      app.input.tap(button);
      return button;
    },
  };

  it.each(Object.keys(USES))('needs only to be removed: %s', async (name) => {
    const app = await open();
    const reference = new WeakRef(app.scene.addChild(USES[name](app)));
    app.step();
    reference.deref().remove();
    app.step();
    await collect([reference]);
    expect(reference.deref()?.constructor.name).toBeUndefined();
  });
});

it.each([
  ['gallery', 4],
  ['game', 1],
])('leaves nothing stuck after random input on the %s', async (name, rounds) => {
  const session = await startSession(name, 30, false, files());
  onTestFinished(session.dispose);
  for (let round = 0; round < rounds; round++)
    expect(await playRound(session, round, 100, session.play)).toBeGreaterThan(100);
});
