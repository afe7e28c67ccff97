import fc from 'fast-check';
import { decode } from 'fast-png';
import { createDocumentObject, Matrix } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { addAssets, removeAsset } from '../../demos/editor/model/assets';
import { clip, paste } from '../../demos/editor/model/clipping';
import { ROOT } from '../../demos/editor/model/content';
import { Library, readDocument } from '../../demos/editor/model/library';
import { Model } from '../../demos/editor/model/model';
import { NEW_FILTERS, newShape, newText } from '../../demos/editor/model/objects';
import * as operations from '../../demos/editor/model/operations';
import { Projection } from '../../demos/editor/stage/projection';
import { documentText, memoryDrafts, openEditor, pictureAsset } from '../support/editor';
import { plainPng } from '../support/loading';
import { BLUE, box, RED } from '../support/scene';

const [CTRL, SHIFT] = [{ ctrl: true }, { shift: true }];
const square = (name, x, y, more = {}) => ({ type: 'shape', name, x, y, width: 40, height: 40, ...more });
const THREE = documentText([square('a', 20, 20), square('b', 110, 70), square('c', 250, 210)]);
const assets = [pictureAsset('red.png', plainPng(RED, 40))];

describe('the model', () => {
  const FIRST = documentText(
    [
      square('a', 5, 5, { angle: 30 }),
      {
        type: 'group',
        name: 'g',
        scaleX: -2,
        angle: 45,
        children: [
          { type: 'bitmap', asset: 'red.png' },
          { type: 'group', children: [{ type: 'text', text: 'Hi' }] },
        ],
      },
      { type: 'panel', asset: 'red.png', borderLeft: 4 },
    ],
    { assets },
  );

  async function openModel(text = FIRST) {
    const [model, library, first] = [new Model(), new Library(), await readDocument('a.json', text)];
    const projection = new Projection(model, library);
    await library.load(first.assets);
    model.open(first);
    return { model, library, first, projection, measure: projection.measure };
  }

  const describeTree = (object) => [
    ...[
      object.constructor.name,
      object.x,
      object.y,
      object.angle,
      object.scaleX,
      object.scaleY,
      object.alpha,
    ],
    ...[object.visible, object.filter?.constructor.name, object.text, object.tile?.width],
    [...object].map(describeTree),
  ];

  it('gives back the first document when any series of edits is undone, and the last when it is redone', async () => {
    const { model, library, first, projection, measure } = await openModel();
    const other = pictureAsset('red.png', plainPng(BLUE, 7));
    await library.load([other]);
    const pick = (n, test) => {
      const ids = [...model.content.items.keys()].filter(test).sort((a, b) => a - b);
      return ids[n % ids.length];
    };
    const EDITS = [
      (edit, n) => operations.add(edit, [n % 2 ? newShape('star') : newText()]),
      (edit) => edit.remove(edit.selection),
      (edit, n) => operations.duplicate(edit, n),
      (edit) => operations.group(edit, measure),
      (edit) => operations.ungroup(edit),
      (edit, n) => operations.restack(edit, [1, -1, Infinity, -Infinity][n % 4]),
      (edit, n) => operations.nudge(edit, n * n * 9, -n),
      (edit, n) => operations.transformInPlace(edit, new Matrix(n - 500, 0, 0, 0.5).rotate(n), measure),
      (edit, n) => operations.align(edit, 'x', (n % 3) / 2, measure),
      (edit) => operations.distribute(edit, 'y', measure),
      (edit, n) => operations.toggle(edit, n % 2 ? 'visible' : 'locked'),
      (edit, n) => {
        const parent = pick(n, (id) => edit.content.data(id).type === 'group');
        operations.reparent(edit, edit.selection, parent, edit.content.item(parent).children[n % 3] ?? null);
      },
      (edit, n) =>
        edit.selection.forEach((id) =>
          edit.update(id, { width: n - 9, alpha: n / 500, text: `${n}`, name: `${n}` }),
        ),
      (edit, n) =>
        edit.selection.forEach((id) => edit.update(id, { filters: Object.values(NEW_FILTERS).slice(n % 6) })),
      (edit) => paste(edit, clip(edit.content, edit.selection), library),
      (edit, n) => edit.updateSheet({ width: n + 1 }),
      (edit) => addAssets(edit, [other], library),
      (edit, n) => removeAsset(edit, n % 2 ? 'red.png' : '2/red.png'),
    ];
    const step = fc.record({
      kind: fc.nat(EDITS.length - 1),
      n: fc.nat(999),
      targets: fc.array(fc.nat(99), { minLength: 1, maxLength: 4 }),
      how: fc.constantFrom('plain', 'plain', 'plain', 'run', 'run', 'undo', 'redo', 'calledOff'),
    });
    const expectShown = (data) => {
      const fresh = data.objects.map((each) =>
        createDocumentObject(each, (...names) => library.tileOf(data, ...names)),
      );
      expect([...projection.root].map(describeTree)).toEqual(fresh.map(describeTree));
    };
    let undone = 0;
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 5, maxLength: 30, size: 'max' }),
      async (steps) => {
        model.open(first);
        const run = {};
        for (const { kind, n, targets, how } of steps) {
          const before = [model.content.toData(), model.redoLabel];
          model.select(targets.map((each) => pick(each, (id) => id !== ROOT)));
          if (how === 'calledOff') model.beginDrag();
          if (how === 'undo' || how === 'redo') model[how]();
          else model.edit(`${kind}`, (edit) => EDITS[kind](edit, n), how === 'run' ? run : undefined);
          if (how !== 'calledOff') continue;
          model.endDrag(true);
          expect([model.content.toData(), model.redoLabel]).toEqual(before);
        }
        const last = model.content.toData();
        expectShown(last);
        expect(await readDocument('last.json', JSON.stringify(last))).toEqual(last);
        let count = 0;
        for (; model.undoLabel !== null; count++) model.undo();
        expect([model.content.toData(), model.isSaved, model.content.count]).toEqual([first, true, 6]);
        expectShown(first);
        for (let i = 0; i < count; i++) model.redo();
        expect(model.content.toData()).toEqual(last);
        expectShown(last);
        undone += count;
      },
    );
    await fc.assert(property, { seed: 12, numRuns: 80 });
    expect(undone).toBeGreaterThan(300);
  });

  it('keeps objects where they show as they leave a turned and mirrored group', async () => {
    const children = [square('a', 30, 10, { angle: 20 })];
    const { model, measure } = await openModel(
      documentText([{ type: 'group', x: 7, angle: 50, scaleX: -2, scaleY: 2, children }]),
    );
    const [group] = model.content.item(ROOT).children;
    const [a] = model.content.item(group).children;
    const before = box(measure(a));
    model.select([group]);
    model.edit('Ungroup', operations.ungroup);
    expect([model.content.item(ROOT).children, model.selection]).toEqual([[a], [a]]);
    box(measure(a)).forEach((edge, i) => expect(edge).toBeCloseTo(before[i], 1));
  });

  it('refuses an edit that the format could not hold, and changes nothing', async () => {
    const { model, measure } = await openModel(THREE);
    const notices = [];
    model.on('notice', ({ text }) => notices.push(text));
    model.select([1]);
    for (let i = 0; i < 31; i++) model.edit('Group', (edit) => operations.group(edit, measure));
    const deepest = model.content.toData();
    model.edit('Group', (edit) => operations.group(edit, measure));
    expect([notices, model.content.toData()]).toEqual([['Objects nest at most 32 deep.'], deepest]);
    await readDocument('deep.json', JSON.stringify(deepest));
  });
});

describe('the viewport', () => {
  it('selects by click and marquee, and moves with snapping, as one step that Escape calls off', async () => {
    const { app, at, click, drag, press, selected, object, model } = await openEditor(THREE);
    click(40, 40);
    click(130, 90, SHIFT);
    expect(selected()).toEqual(['a', 'b']);
    drag(390, 290, 140, 100);
    expect(selected()).toEqual(['b', 'c']);
    click(380, 20);
    drag(40, 40, 127, 183);
    expect(object('a')).toMatchObject({ x: 110, y: 163 });
    press('z', CTRL);
    drag(40, 40, 127, 183, CTRL);
    expect(object('a')).toMatchObject({ x: 107, y: 163 });
    press('z', CTRL);
    press('G', SHIFT);
    drag(40, 40, 333, 64);
    expect(object('a')).toMatchObject({ x: 320, y: 40 });
    press('z', CTRL);

    app.input.down(...at(40, 40));
    app.input.move(...at(90, 200));
    expect(object('a').y).toBe(180);
    press('Escape');
    app.input.up(...at(90, 200));
    expect([object('a').y, model.undoLabel, model.redoLabel]).toEqual([20, null, 'Move']);
  });

  it('resizes a shape, scales a bitmap, wraps a text and turns, by the handles', async () => {
    const text = { type: 'text', name: 't', text: 'one two', x: 20, y: 200, fontSize: 30 };
    const objects = [
      square('a', 100, 100),
      { type: 'bitmap', name: 'p', asset: 'red.png', x: 300, y: 40 },
      text,
    ];
    const { drag, select, object } = await openEditor(documentText(objects, { assets }));
    select('a');
    drag(100, 100, 80, 60, CTRL);
    expect(object('a')).toMatchObject({ x: 80, y: 60, width: 60, height: 80, scaleX: 1 });
    drag(110, 38, 250, 104, SHIFT);
    expect(object('a')).toMatchObject({ x: 150, y: 70, angle: 90 });
    drag(110, 130, 110, 150, CTRL);
    expect(object('a')).toMatchObject({ x: 150, y: 70, width: 80, height: 80 });
    select('p');
    drag(340, 80, 380, 90, { ctrl: true, shift: true });
    expect(object('p')).toMatchObject({ x: 300, y: 40, scaleX: 2, scaleY: 2 });
    select('t');
    drag(20, 218, 60, 218, CTRL);
    expect(object('t')).toMatchObject({ x: 60, y: 200, fontSize: 30, maxWidth: expect.any(Number) });
  });

  it('zooms about the pointer, and pans by Space and by the wheel', async () => {
    const { app, at, view, model } = await openEditor(THREE);
    const [x, y] = at(100, 100);
    app.input.wheel(x, y, -400, { meta: true });
    expect([view.zoom, at(100, 100)]).toEqual([2, [x, y]]);
    app.input.keyDown(' ');
    app.input.drag(x, y, x + 30, y + 10);
    app.input.keyUp(' ');
    app.input.wheel(x, y, 50);
    expect([at(100, 100), model.undoLabel]).toEqual([[x + 30, y - 40], null]);
  });

  it("writes only the dragged objects' records, in a document of 10,000", async () => {
    const objects = Array.from({ length: 10_000 }, (_, i) => ({
      ...{ type: 'bitmap', name: `${i}`, asset: 'red.png', scaleX: 0.05, scaleY: 0.05 },
      ...{ x: (i % 100) * 4, y: Math.floor(i / 100) * 3 },
    }));
    const { app, at, select, object } = await openEditor(documentText(objects, { assets }));
    for (const names of [['9999'], ['9000', '9020', '9540', '9899', '9998']]) {
      select(...names);
      const { x, y } = object(names[0]);
      const [left, top] = names.length > 1 ? at(161, 286) : at(x + 1, y + 1);
      app.input.down(left, top);
      const written = [1, 2, 3, 4, 5, 6].map((i) => {
        app.input.move(left - i * 17, top - i * 23);
        app.step();
        return app.stats.recordsWritten;
      });
      app.input.up(left - 102, top - 138);
      expect(object(names[0]).y).toBeLessThan(y - 130);
      // The frame of the press also hides the outline under the pointer.
      expect(written.slice(1)).toEqual(Array(5).fill(names.length));
    }
  });
});

describe('the panes', () => {
  it('rename, reorder, reparent and hide in the tree', async () => {
    const group = { type: 'group', name: 'g', x: 100, children: [] };
    const { app, press, outline, object, selected } = await openEditor(
      documentText([square('a', 20, 20), square('b', 0, 0), group]),
    );
    const rowOf = (name) => app.getByRole('treeitem', { name });
    app.input.click(rowOf('a'));
    press('F2');
    app.input.type('hero');
    press('Enter');
    press('ArrowUp', { alt: true });
    expect([outline(), selected()]).toEqual(['b hero g()', ['hero']]);
    app.input.drag(rowOf('hero'), rowOf('g'));
    app.step();
    expect([outline(), object('hero').x]).toEqual(['b g(hero)', -80]);
    const { x, y, width } = app.screenReader.read(rowOf('b')).bounds;
    app.input.click(x + width - 16, y + 10);
    expect([object('b').visible, selected()]).toEqual([false, ['hero']]);
    press('Delete');
    expect(outline()).toBe('b g()');
    for (let i = 0; i < 5; i++) press('z', CTRL);
    expect(app.getAllByRole('treeitem').map((row) => app.screenReader.read(row).name)).toEqual([
      'g',
      'b',
      'a',
    ]);
  });

  it('edit several objects at once in the inspector', async () => {
    const { app, select, enter, press, object, choose, model } = await openEditor(THREE);
    select('a', 'b');
    expect(app.getByRole('textbox', { name: 'X' })).toMatchObject({ text: '', prompt: 'Mixed' });
    enter('Width', '(100 + 21) / 2');
    enter('Opacity', '250');
    enter('Fill', 'f008');
    enter('Y', 'tall');
    press('ArrowUp', SHIFT);
    expect([object('a'), object('b')]).toMatchObject(
      [30, 80].map((y) => ({ y, width: 60.5, alpha: 1, fill: '#ff000088' })),
    );
    press('z', CTRL);
    expect([object('a').y, model.undoLabel]).toEqual([20, 'Change fill']);

    app.getByRole('combobox', { name: 'Shape' }).focus();
    for (const key of ['Enter', 'End', 'Enter']) press(key);
    app.getByRole('button', { name: 'Add filter' }).focus();
    press('Enter');
    choose('Outline');
    expect(object('b')).toMatchObject({ shape: 'star', filters: [{ type: 'outline' }] });
    expect(app.screenReader.read(app.getByRole('button', { name: 'Add filter' })).focused).toBe(true);
    expect(object('c')).toMatchObject({ shape: 'rectangle', width: 40, filters: [] });
  });

  it('can be worked by keys alone', async () => {
    const { app, press, outline, object, selected, editor } = await openEditor();
    for (const key of ['r', 'Enter', 't', 'Enter']) press(key);
    app.input.type('Hi r');
    press('F6', SHIFT);
    expect(editor.viewport.hasFocus).toBe(true);
    press('n');
    press('ArrowRight', SHIFT);
    press('.');
    expect([object('Rectangle').angle, object('Text').text]).toEqual([15, 'Hi r']);
    for (const key of 'agd') press(key, CTRL);
    press('[');
    press('Enter');
    expect([outline(), selected()]).toEqual([
      'Group 2(Rectangle 2 Text 2) Group(Rectangle Text)',
      ['Text 2'],
    ]);
    press('F1');
    expect(app.screenReader.readAll()).toContain('Ctrl+Shift+G');
  });
});

describe('files', () => {
  const ATLAS =
    '<TextureAtlas imagePath="art/page.png"><SubTexture name="coin" x="0" y="0" width="8" height="8"/></TextureAtlas>';

  it('are dropped as pictures and atlases, and go with what is copied to another document', async () => {
    const { app, drop, until, model, at, object, select } = await openEditor();
    drop(
      {
        'page.png': plainPng(RED, 8),
        'ui.xml': ATLAS,
        'red.png': plainPng(BLUE, 20),
        'lost.xml': ATLAS.replace('page', 'gone'),
      },
      50,
      60,
    );
    await until(() => app.queryByText(/"lost.xml" needs "art\/gone.png"/));
    app.input.press('Escape');
    expect(model.content.sheet.assets.map(({ files }) => Object.keys(files))).toEqual([
      ['ui.xml', 'page.png'],
      ['red.png'],
    ]);
    app.step();
    app.input.drag(app.getByRole('option', { name: /^coin/ }), ...at(200, 100));
    expect([object('red'), object('coin')]).toMatchObject([
      { x: 40, y: 50 },
      { x: 196, y: 96, frame: 'coin' },
    ]);

    select('red');
    let copied = '';
    app.scene.on('copy', ({ clipboard }) => (copied = clipboard.text));
    app.input.copy();
    const other = await openEditor(documentText([], { assets }));
    other.app.input.paste(copied);
    await other.until(() => other.outline() === 'red');
    expect(other.object('red').asset).toBe('2/red.png');
    other.choose('File', 'Export PNG at 2×');
    await other.until(() => other.downloads.length);
    const { width, data } = decode(await other.downloads[0].arrayBuffer());
    expect([other.downloads[0].name, width, data[3]]).toEqual(['Title screen@2x.png', 800, 0]);
    expect([...data.subarray((120 * 800 + 100) * 4).slice(0, 4)]).toEqual(BLUE);
  });

  it.each([
    [THREE.slice(0, -20), /Cannot load "bad.json", at line 1/],
    [THREE.replace('"version":1', '"version":2'), /version 2, and this multiplane reads up to version 1/],
  ])('that are damaged or newer leave the open document alone', async (contents, message) => {
    const { app, drop, until, select, press, outline, model } = await openEditor(THREE);
    select('a');
    press('Delete');
    drop({ 'bad.json': contents });
    await until(() => app.queryByText(message));
    expect([outline(), model.undoLabel]).toEqual(['b c', 'Delete']);
  });

  it('never cost unsaved work, through a reload, another document or a full store', async () => {
    const drafts = memoryDrafts();
    const before = await openEditor(THREE, drafts);
    before.select('a');
    before.press('Delete');
    await before.session.keep();

    const { app, outline, model, drop, until, choose, select, press, session, downloads } = await openEditor(
      THREE,
      drafts,
    );
    expect([outline(), model.isSaved]).toEqual(['b c', false]);
    drop({ 'other.json': documentText([square('z', 0, 0)]) });
    await until(() => app.queryByText(/are kept under File/));
    expect(outline()).toBe('z');
    const [toast, tools] = [app.getByRole('status', { name: /are kept/ }), app.getByRole('toolbar')];
    expect(toast.getBounds().yMax).toBeLessThanOrEqual(tools.getBounds().yMin);
    choose('File', 'Open recent', /^Title screen.*unsaved/);
    await until(() => outline() === 'b c' && session.state === 'kept');

    drafts.isFull = true;
    select('b');
    press('Delete');
    choose('File', 'New');
    await until(() => app.queryByRole('button', { name: 'Lose them' }));
    press('Escape');
    press('s', CTRL);
    expect([outline(), model.isSaved, session.state]).toEqual(['c', true, 'failed']);
    expect(JSON.parse(await downloads[0].text())).toEqual(model.content.toData());
  });
});
