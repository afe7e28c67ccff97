import { Bitmap, DisplayObject, Text, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import {
  Button,
  Control,
  getUi,
  HorizontalLayout,
  Label,
  LayoutGroup,
  setLayoutData,
  VerticalLayout,
  type Layout,
  type LayoutData,
} from 'multiplane/ui';
import { describe, expect, it } from 'vitest';

/** A control that prefers a size, and can be given another. */
class Box extends Control {
  constructor(readonly wanted: { width: number; height: number }) {
    super();
  }

  protected override measure() {
    return this.wanted;
  }
}

function box(width: number, height: number, data: LayoutData = {}, properties: Partial<Control> = {}) {
  return Object.assign(setLayoutData(new Box({ width, height }), data), properties);
}

function group(layout: Layout | null, children: DisplayObject[], properties: Partial<LayoutGroup> = {}) {
  const made = Object.assign(new LayoutGroup(), { layout }, properties);
  for (const child of children) made.addChild(child);
  return made;
}

function boxes(parent: Control) {
  parent.validateNow();
  return [...parent].map((child) => {
    const { x, y, width, height } = child.getSize();
    return [child.x + x, child.y + y, width, height];
  });
}

const paragraph = (data: LayoutData = {}) =>
  Object.assign(
    setLayoutData(new Label('The quick brown fox jumps over the lazy dog again and again'), data),
    { wordWrap: true },
  );

describe('rows and columns', () => {
  it('places children with gaps and padding, and measures to fit them', () => {
    const row = group(new HorizontalLayout({ gap: 5, padding: 2, paddingLeft: 10 }), [
      box(20, 10),
      box(30, 40),
    ]);
    expect(boxes(row)).toEqual([
      [10, 2, 20, 10],
      [35, 2, 30, 40],
    ]);
    expect([row.width, row.height]).toEqual([67, 44]);
    row.direction = 'rtl';
    expect(boxes(row)).toEqual([
      [37, 2, 20, 10],
      [2, 2, 30, 40],
    ]);
  });

  it('follows edits to a layout in every group that shares it', () => {
    const layout = new VerticalLayout();
    const groups = [0, 1].map(() => group(layout, [box(20, 10), box(40, 10)]));
    expect(groups.map((each) => each.height)).toEqual([20, 20]);
    layout.gap = 4;
    layout.horizontalAlign = 'justify';
    for (const each of groups)
      expect(boxes(each)).toEqual([
        [0, 0, 40, 10],
        [0, 14, 40, 10],
      ]);
  });

  it('shares what is left by percentages, within each limit', () => {
    const full = { percentWidth: 100 };
    const children = [
      box(40, 10),
      box(0, 10, full, { maxWidth: 30 }),
      box(0, 10, full),
      box(0, 10, full, { minWidth: 150 }),
    ];
    const row = group(new HorizontalLayout(), children, { width: 300 });
    expect(boxes(row).map(([, , width]) => width)).toEqual([40, 30, 80, 150]);
    const column = group(new VerticalLayout(), [box(9, 20), box(9, 9, { percentHeight: 25 })], {
      height: 100,
    });
    expect(boxes(column)[1]).toEqual([0, 20, 9, 20]);
  });

  it('wraps into lines', () => {
    const layout = new HorizontalLayout({ wrap: true, gap: 10, lineGap: 2, horizontalAlign: 'end' });
    const row = group(layout, [box(40, 10), box(50, 20), box(30, 10), box(5, 5, { lineBreak: true })], {
      width: 100,
    });
    expect(boxes(row)).toEqual([
      [0, 0, 40, 10],
      [50, 0, 50, 20],
      [70, 22, 30, 10],
      [95, 34, 5, 5],
    ]);
    expect(row.height).toBe(39);
  });

  it.each([{}, { percentWidth: 100 }])('gives wrapping text the height for its width, with %o', (data) => {
    const text = paragraph(data);
    const row = group(new HorizontalLayout(), [box(50, 10), text]);
    const below = box(10, 10);
    group(new VerticalLayout(), [row, below], { width: 200 }).validateNow();
    expect(text.x + text.width).toBeLessThanOrEqual(200);
    expect(text.height).toBe(text.getPreferredSize(150).height);
    expect(text.height).toBeGreaterThan(40);
    expect(below.y).toBe(text.height);
  });

  it('lines up baselines', () => {
    const children = [new Label('a'), new Button('b'), Object.assign(new Label('c'), { fontSize: 40 })];
    group(new HorizontalLayout({ verticalAlign: 'baseline' }), children).validateNow();
    const lines = children.map((child) => child.y + (child.getPreferredSize().baseline as number));
    expect(Math.max(...lines) - Math.min(...lines)).toBeLessThan(1);
  });
});

describe('LayoutGroup', () => {
  it('fills the scene, and lets the pointer through unless it has a background', async () => {
    const app = await TestApplication.create({ width: 200, height: 100 });
    const beneath = new Button('Beneath', app.scene);
    const root = app.scene.addChild(group(new VerticalLayout(), [], { autoSizeMode: 'stage' }));
    app.resize(300, 150);
    app.step();
    expect([root.width, root.height]).toEqual([300, 150]);
    app.input.move(10, 10);
    expect(app.pointer.target).toBe(beneath);
    root.backgroundColor = 0xffffff;
    expect(app.pointer.target).toBe(root);
  });

  it('follows plain objects as they change, and does nothing at rest', async () => {
    const app = await TestApplication.create({ width: 200, height: 100 });
    const [text, picture, last] = [
      new Text('a'),
      new Bitmap(Tile.fromColor(0xff0000, 20, 20).center()),
      box(5, 5),
    ];
    app.scene.addChild(group(new HorizontalLayout(), [text, picture, last]));
    const edits: [() => unknown, number][] = [
      [() => {}, 20],
      [() => (text.text = 'a longer text'), 20],
      [() => (picture.scaleX = 2), 40],
      [() => (picture.visible = false), 0],
      [() => (picture.visible = true), 40],
      [() => setLayoutData(picture, { includeInLayout: false }), 0],
    ];
    for (const [edit, width] of edits) {
      edit();
      app.step();
      expect(last.x).toBe(Math.round(text.getSize().width + width));
      app.step();
      expect(getUi(app.scene).stats).toEqual({ updates: 0, measures: 0, layouts: 0 });
      expect(app.stats.drawCalls).toBe(0);
    }
  });
});
