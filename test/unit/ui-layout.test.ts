import fc from 'fast-check';
import { Bitmap, DisplayObject, Text, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import {
  AnchorLayout,
  Flow,
  FormItem,
  FormLayout,
  TiledRowsLayout,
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
    // A control with no area has no bounds.
    if (child instanceof Control) return [child.x, child.y, child.width, child.height];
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

describe('other layouts', () => {
  it('tiles in as many columns as fit', () => {
    const layout = new TiledRowsLayout({ gap: 10 });
    const tiles = group(layout, [box(30, 10), box(40, 20), box(5, 5)], { width: 110 });
    expect(boxes(tiles)).toEqual([
      [0, 0, 40, 20],
      [50, 0, 40, 20],
      [0, 30, 40, 20],
    ]);
    layout.fillWidth = true;
    expect(boxes(tiles)[1]).toEqual([60, 0, 50, 20]);
  });

  it('anchors to edges, the middle and siblings, and names a circle', () => {
    const side = box(30, 10, { left: 5, top: 0, bottom: 0 });
    const main = box(10, 10, { left: { relativeTo: side, offset: 5 }, right: 10, bottom: 0 });
    const pinned = group(new AnchorLayout(), [
      main,
      side,
      box(20, 20, { horizontalCenter: 0, verticalCenter: 10 }),
    ]);
    expect([pinned.width, pinned.height]).toEqual([60, 40]);
    pinned.setSize(200, 100);
    expect(boxes(pinned)).toEqual([
      [40, 90, 150, 10],
      [5, 0, 30, 100],
      [90, 50, 20, 20],
    ]);
    setLayoutData(side, { left: { relativeTo: main } });
    expect(() => pinned.validateNow()).toThrow(/Box lead back to itself/);
  });

  it('lines up a form, whose labels name and focus their controls', async () => {
    const app = await TestApplication.create({ width: 400, height: 200 });
    const [first, second, send] = [new Button('a'), new Button('b'), new Button('Send')];
    const items = [new FormItem('Name', first), new FormItem('A longer label', second), send];
    app.scene.addChild(group(new FormLayout(), items));
    app.step();
    expect([first, second].map((each) => each.localToGlobal().x)).toEqual([send.x, send.x]);
    expect(app.getByRole('button', { name: 'A longer label b' })).toBe(second);
    app.input.click(5, items[1].y + 16);
    expect(app.scene.focus).toBe(second);
  });

  it('flows in lines, in reverse and in a stack', () => {
    const flow = Object.assign(new Flow(), {
      multiline: true,
      maxWidth: 50,
      horizontalSpacing: 2,
      verticalSpacing: 3,
      reverse: true,
    });
    for (const width of [40, 20, 10]) flow.addChild(box(width, 10));
    expect(boxes(flow)).toEqual([
      [0, 13, 40, 10],
      [12, 0, 20, 10],
      [0, 0, 10, 10],
    ]);
    Object.assign(flow, { layout: 'stack', horizontalAlign: 'center' });
    expect(boxes(flow).map(([x, y]) => [x, y])).toEqual([
      [0, 0],
      [10, 0],
      [15, 0],
    ]);
  });

  it('gives a Flow the bottom alignment, spacing, offsets and line breaks of Heaps', () => {
    const flow = new Flow();
    flow.addSpacing(3);
    flow.addChild(box(10, 30));
    flow.addSpacing(5);
    flow.addChild(box(10, 10, { offsetX: 1, offsetY: -2 }));
    flow.addChild(box(10, 10));
    flow.addChild(box(10, 10, { lineBreak: true }));
    expect(boxes(flow).map(([x, y]) => [x, y])).toEqual([
      [3, 0],
      [19, 18],
      [28, 20],
      [3, 30],
    ]);
    expect([flow.width, flow.innerWidth, flow.innerHeight]).toEqual([38, 35, 40]);
  });

  it.each(['ltr', 'rtl'] as const)(
    "aligns a form's labels at either side of their column, in %s",
    (direction) => {
      const layout = new FormLayout();
      const items = ['A', 'A long one'].map((text) => new FormItem(text, box(50, 200)));
      const form = group(layout, items, { direction, width: 300 });
      const edges = (index: number, side: 'start' | 'end') => {
        form.validateNow();
        return items.map((item) => {
          const { x, width } = (item.getChildAt(index) as Control).getBounds(form);
          return (side === 'start') === (direction === 'ltr') ? x : x + width;
        });
      };
      const [controls, labelEnds] = [edges(1, 'start'), edges(0, 'end')];
      expect([controls[0], labelEnds[0]]).toEqual([controls[1], labelEnds[1]]);
      layout.labelAlign = 'start';
      expect(edges(0, 'start')).toEqual(direction === 'ltr' ? [0, 0] : [300, 300]);
      expect(edges(1, 'start')).toEqual(controls);
      layout.labelAlign = 'end';
      expect([edges(1, 'start'), edges(0, 'end')]).toEqual([controls, labelEnds]);
      // Beside the top of a tall control.
      expect(items[0].getChildAt(0)?.y).toBeLessThan(16);
    },
  );

  it("keeps a button's own text in the name that a form gives it", async () => {
    const app = await TestApplication.create();
    const button = new Button('Choose');
    new FormItem('Picture', button, app.scene);
    expect(app.getByRole('button', { name: 'Picture Choose' })).toBe(button);
    button.text = 'Picture';
    expect(app.getByRole('button', { name: 'Picture' })).toBe(button);
  });

  it('refuses bad options and data at the call', () => {
    expect(() => new VerticalLayout({ spacing: 1 } as never)).toThrow(/no option "spacing"/);
    expect(() => new HorizontalLayout({ gap: NaN })).toThrow(/gap.*NaN/);
    expect(() => box(1, 1, { percentWidth: -1 })).toThrow(/percentWidth.*-1/);
  });
});

describe('every layout', () => {
  const length = fc.integer({ min: 1, max: 80 });
  const percent = fc.option(fc.integer({ min: 1, max: 100 }));
  const child = fc.record({
    width: length,
    height: length,
    percentWidth: percent,
    percentHeight: percent,
    minWidth: length,
  });
  const scene = fc.record({
    kind: fc.integer({ min: 0, max: 2 }),
    gap: fc.integer({ min: 0, max: 9 }),
    wrap: fc.boolean(),
    horizontalAlign: fc.constantFrom('start', 'center', 'end', 'justify'),
    verticalAlign: fc.constantFrom('top', 'middle', 'bottom', 'justify'),
    children: fc.array(child, { maxLength: 7 }),
  });
  type Plan = typeof scene extends fc.Arbitrary<infer Value> ? Value : never;
  const layoutOf = ({ kind, gap, wrap, horizontalAlign, verticalAlign }: Plan) => {
    const options = { gap, horizontalAlign, verticalAlign, paddingLeft: 3 };
    return kind === 2
      ? new TiledRowsLayout(options)
      : new [HorizontalLayout, VerticalLayout][kind]({ ...options, wrap });
  };
  const build = (plan: Plan) =>
    group(
      layoutOf(plan),
      plan.children.map(({ width, height, minWidth, ...data }) => box(width, height, data, { minWidth })),
      { width: 200, height: 150 },
    );
  const holds = (test: (plan: Plan, other: Plan) => void) =>
    fc.assert(fc.property(scene, scene, test), { seed: 7, numRuns: 150 });

  it('overlaps no two children', () => {
    holds((plan) => {
      const all = boxes(build(plan));
      const overlaps = all.filter(([x, y, w, h], i) =>
        all
          .slice(0, i)
          .some(
            ([u, v, p, q]) =>
              Math.min(x + w, u + p) > Math.max(x, u) && Math.min(y + h, v + q) > Math.max(y, v),
          ),
      );
      expect(overlaps).toEqual([]);
    });
  });

  it('mirrors to its reflection, to the pixel', () => {
    holds((plan) => {
      const mirrored = boxes(Object.assign(build(plan), { direction: 'rtl' }));
      boxes(build(plan)).forEach(([x, y, width], i) => {
        expect(Math.abs(200 - x - width - mirrored[i][0])).toBeLessThanOrEqual(1);
        expect(mirrored[i][1]).toBe(y);
      });
    });
  });

  it('is the same after edits as when fresh', () => {
    holds((plan, other) => {
      const edited = Object.assign(build(plan), { layout: layoutOf(other), width: 90 });
      edited.validateNow();
      expect(boxes(Object.assign(edited, { layout: layoutOf(plan), width: 200 }))).toEqual(
        boxes(build(plan)),
      );
    });
  });
});

describe('the work of layout', () => {
  const idle = { updates: 0, measures: 0, layouts: 0 };

  it('settles wrapping text in a box that sizes itself, in one frame', async () => {
    const app = await TestApplication.create({ width: 200, height: 200 });
    const text = paragraph();
    const outer = app.scene.addChild(
      group(new VerticalLayout({ padding: 5 }), [group(new HorizontalLayout(), [text])], { maxWidth: 150 }),
    );
    app.step();
    expect(outer.width).toBeLessThanOrEqual(150);
    expect(outer.height).toBe(text.getPreferredSize(text.width).height + 10);
    for (let i = 0; i < 10; i++) {
      app.step();
      expect(getUi(app.scene).stats).toEqual(idle);
    }
  });

  it('lays out only the ancestors whose size one label among 2,000 affects', async () => {
    const app = await TestApplication.create({ width: 16, height: 16 });
    const labels = Array.from({ length: 100 }, () => new Label('a'));
    const rows = labels.map((label) =>
      group(new HorizontalLayout(), [...Array.from({ length: 18 }, () => box(5, 5)), label]),
    );
    app.scene.addChild(group(new VerticalLayout(), rows));
    app.step();
    labels[50].text = 'longer';
    app.step();
    expect(getUi(app.scene).stats).toMatchObject({ updates: 1, layouts: 3 });
    rows[50].width = 400;
    app.step();
    labels[50].text = 'longer still';
    app.step();
    expect(getUi(app.scene).stats).toMatchObject({ updates: 1, layouts: 2 });
  });

  it('draws a form of 200 controls in at most 10 calls', async () => {
    const app = await TestApplication.create({ width: 120, height: 600 });
    const items = Array.from({ length: 67 }, (_, i) => new FormItem(`Field ${i}`, new Button('Choose')));
    app.scene.addChild(group(new FormLayout({ gap: 2 }), items)).setScale(0.25);
    app.step();
    expect(app.stats.drawCalls).toBeGreaterThan(0);
    expect(app.stats.drawCalls).toBeLessThanOrEqual(10);
  });
});
