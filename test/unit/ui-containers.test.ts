import { Interactive, type DisplayObject } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import {
  ArrayCollection,
  FormItem,
  FormLayout,
  HDividedBox,
  Panel,
  TabBar,
  VDividedBox,
  configureAccessibility,
  BaseScrollContainer,
  Button,
  Control,
  getUi,
  HorizontalLayout,
  HScrollBar,
  Label,
  LayoutGroup,
  scrollIntoView,
  ScrollContainer,
  setSemantics,
  Slider,
  TextInput,
  VerticalLayout,
  VScrollBar,
  type ScrollView,
} from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';
import { at, inState, themeSheet } from '../support/ui';

const create = () => TestApplication.create({ width: 300, height: 200, paint: 'onCapture' });

function block(width: number, height: number, parent: DisplayObject) {
  const made = new Control(parent);
  made.setSize(width, height);
  return made;
}

function column(parent: DisplayObject, width = 200, height = 120) {
  const scroller = new ScrollContainer(parent);
  scroller.layout = new VerticalLayout({ horizontalAlign: 'justify' });
  scroller.setSize(width, height);
  return scroller;
}

/** A view 120 high on twenty buttons of 30. */
async function buttonList() {
  const app = await create();
  const scroller = column(app.scene);
  const triggered = vi.fn();
  const rows = Array.from({ length: 20 }, (_, i) =>
    Object.assign(new Button(`Row ${i}`, scroller), { height: 30 }),
  );
  for (const row of rows) row.on('trigger', triggered);
  app.step();
  return { app, scroller, rows, triggered };
}

/** Drags a finger in four moves, a frame apart. Unless it `flicks`, it rests before it lifts. */
function swipe(app: TestApplication, x: number, y: number, dx: number, dy: number, flicks = false) {
  app.input.touchBegin(1, x, y);
  for (let i = 1; i <= 4; i++) {
    app.step(16);
    app.input.touchMove(1, x + (dx * i) / 4, y + (dy * i) / 4);
  }
  if (!flicks) app.step(200);
  app.input.touchEnd(1);
}

describe('ScrollContainer', () => {
  it('keeps its offset in range, also when that is set before any layout or the content shrinks', async () => {
    const app = await create();
    const scroller = column(app.scene);
    const content = block(50, 500, scroller);
    const scrolled = vi.fn();
    scroller.on('scroll', scrolled);
    scroller.scrollY = 300;
    expect([scroller.scrollY, scroller.maxScrollY, scroller.maxScrollX]).toEqual([300, 380, 0]);
    content.height = 200;
    app.step();
    expect([scroller.scrollY, content.localToGlobal().y]).toEqual([80, -80]);
    expect(scrolled).toHaveBeenCalledTimes(2);
    expect(() => (scroller.scrollY = NaN)).toThrow(/NaN/);
  });

  it('owns only the turns of the wheel that move it', async () => {
    const { app, scroller } = await buttonList();
    expect(app.input.wheel(50, 50, -40)).toBe(false);
    expect(app.input.wheel(50, 50, 1000)).toBe(true);
    expect(scroller.scrollY).toBe(480);
    expect(app.input.wheel(50, 50, 40)).toBe(false);
    expect(app.input.wheel(50, 50, -40, { ctrl: true })).toBe(false);
  });

  it('moves the hover under a still pointer, and lays out no child', async () => {
    const { app, scroller, rows } = await buttonList();
    app.input.move(50, 15);
    app.step();
    const seen: string[] = [];
    rows[0].on('rollOut', () => seen.push('out'));
    rows[1].on('rollOver', () => seen.push('over'));
    scroller.scrollY = 30;
    app.step();
    expect(seen).toEqual(['out', 'over']);
    expect(getUi(app.scene).stats).toMatchObject({ measures: 0, layouts: 1 });
  });

  it('tells a drag from a tap', async () => {
    const { app, scroller, rows, triggered } = await buttonList();
    swipe(app, 50, 100, 0, -40);
    expect([scroller.scrollY, triggered.mock.calls.length]).toEqual([40, 0]);
    expect(rows.filter((row) => row.currentState === 'down' || row.currentState === 'hover')).toEqual([]);
    swipe(app, 50, 100, 0, -2);
    expect([scroller.scrollY, triggered.mock.calls.length]).toEqual([40, 1]);
    app.input.drag(50, 100, 50, 20);
    expect(scroller.scrollY).toBe(40);
    scroller.dragWithMouse = true;
    app.input.drag(50, 100, 50, 20);
    expect([scroller.scrollY, triggered.mock.calls.length]).toEqual([120, 1]);
  });

  it('glides after a flick, until a press that is no click stops it', async () => {
    const { app, scroller, triggered } = await buttonList();
    swipe(app, 50, 100, 0, -64, true);
    app.step(100);
    const caught = scroller.scrollY;
    expect(caught).toBeCloseTo(64 + 325 * (1 - Math.exp(-100 / 325)), 3);
    app.input.tap(50, 50);
    app.step(100);
    expect([scroller.scrollY, scroller.isScrolling, triggered.mock.calls.length]).toEqual([caught, false, 0]);
  });

  it('leaves a drag to a child that captures it', async () => {
    const { app, scroller } = await buttonList();
    const knob = scroller.addChildAt(new Interactive(100, 100), 0);
    knob.onPush = ({ touchPointID }) => knob.startCapture(() => {}, undefined, touchPointID);
    app.step();
    swipe(app, 50, 80, 0, -60);
    expect(scroller.scrollY).toBe(0);
  });

  it('hands over to the container around it at its end, and on the other axis', async () => {
    const app = await create();
    const outer = column(app.scene, 250, 180);
    const inner = column(outer, 200, 100);
    block(50, 130, inner);
    const strip = Object.assign(column(outer, 200, 80), { layout: new HorizontalLayout() });
    block(600, 40, strip);
    block(50, 400, outer);
    app.step();
    swipe(app, 100, 150, -60, -4);
    expect([strip.scrollX, outer.scrollY]).toEqual([60, 0]);
    swipe(app, 100, 150, -4, -40);
    expect([strip.scrollX, outer.scrollY]).toEqual([60, 40]);
    outer.scrollY = 0;
    app.step();
    swipe(app, 100, 90, 0, -80);
    expect([inner.scrollY, outer.scrollY]).toEqual([30, 50]);
    app.step();
    app.input.wheel(100, 20, 10);
    expect([inner.scrollY, outer.scrollY]).toEqual([30, 60]);
  });

  it('scrolls the focus into view, through every container around it', async () => {
    const { app, scroller, rows } = await buttonList();
    for (let i = 0; i < 6; i++) app.input.press('Tab');
    expect([app.scene.focus, scroller.scrollY]).toEqual([rows[5], 66]);
    const outer = column(app.scene, 250, 150);
    block(10, 400, outer);
    outer.addChild(scroller);
    scrollIntoView(rows[19]);
    app.step();
    expect(rows[19].localToGlobal().y).toBe(120);
  });

  it('is a tab stop that keys scroll, if it has none inside', async () => {
    const app = await create();
    const scroller = column(app.scene);
    block(50, 1000, scroller);
    app.step();
    app.input.press('Tab');
    const offsets = ['ArrowDown', 'PageDown', 'End', 'ArrowUp', 'Home'].map(
      (key) => app.input.press(key) && scroller.scrollY,
    );
    expect(offsets).toEqual([40, 136, 880, 840, 0]);
    expect(app.input.press('PageUp')).toBe(false);
  });

  it('starts from the right, with its bar on the left, in a right-to-left scene', async () => {
    const app = await create();
    getUi(app.scene).direction = 'rtl';
    const scroller = column(app.scene);
    const content = block(500, 500, scroller);
    app.step();
    expect([content.localToGlobal().x, scroller.maxScrollX]).toEqual([-300, 312]);
    swipe(app, 50, 50, 40, 0);
    app.input.click(6, 100);
    app.step();
    expect([content.localToGlobal().x, scroller.scrollX, scroller.scrollY]).toEqual([-260, 40, 108]);
  });

  it('wraps text beside its bar', async () => {
    const app = await create();
    const scroller = column(app.scene);
    const text = Object.assign(new Label('Some words that wrap. '.repeat(20), scroller), { wordWrap: true });
    expect([scroller.maxScrollX, text.width]).toEqual([0, 188]);
    expect(scroller.maxScrollY).toBe(text.height - 120);
  });
});

describe('a finger in a ScrollContainer', () => {
  /** A slider from y = 0 to 24, and an input from 24 to 56. */
  async function form() {
    const app = await create();
    const scroller = column(app.scene);
    const slider = new Slider(118, 24, scroller);
    const input = new TextInput('one two', scroller);
    block(10, 400, scroller);
    app.step();
    return { app, scroller, slider, input };
  }

  it('scrolls across a slider, drags it along, and sets it by a tap', async () => {
    const { app, scroller, slider } = await form();
    swipe(app, 58, 20, 3, -12);
    expect([slider.value, scroller.scrollY]).toEqual([0, 12]);
    scroller.scrollY = 0;
    app.step(1000);
    swipe(app, 9, 20, 25, -12);
    expect([slider.value, scroller.scrollY]).toEqual([0.25, 0]);
    app.input.tap(84, 12);
    expect(slider.value).toBe(0.75);
    app.input.tap(59, 12);
    expect(slider.value).toBe(0.5);
  });

  it('leaves a slider alone if it is cancelled, and moves it at once where nothing scrolls', async () => {
    const { app, scroller, slider } = await form();
    app.input.touchBegin(1, 59, 12);
    app.input.touchCancel(1);
    expect(slider.value).toBe(0);
    scroller.scrollPolicyY = 'off';
    app.input.touchBegin(1, 59, 12);
    expect(slider.value).toBe(0.5);
  });

  it.each([
    ['its text', 24],
    ['its padding', 3],
  ])('focuses an input by a tap on %s, and not by a scroll from there', async (_, x) => {
    const { app, scroller, input } = await form();
    swipe(app, x, 40, 0, -20);
    expect([input.hasFocus, scroller.scrollY]).toEqual([false, 20]);
    app.step(1000);
    app.input.tap(x, 20);
    expect([input.hasFocus, input.selectionActiveIndex > 0]).toEqual([true, x === 24]);
  });

  it('selects a word in an input by resting on it', async () => {
    const { app, input } = await form();
    app.input.touchBegin(1, 24, 40);
    app.step(600);
    expect([input.hasFocus, input.selectionAnchorIndex, input.selectionActiveIndex]).toEqual([true, 0, 3]);
  });

  it('scrolls across a divider', async () => {
    const app = await create();
    const scroller = column(app.scene, 250);
    const split = Object.assign(new HDividedBox(scroller), { width: 209, height: 400 });
    const [first] = [new Control(split), new Control(split)];
    app.step();
    swipe(app, 104, 80, 4, -40);
    expect([first.width, scroller.scrollY]).toEqual([100, 40]);
    swipe(app, 104, 80, 40, 4);
    expect([first.width, scroller.scrollY]).toEqual([140, 40]);
  });
});

describe('what a ScrollContainer shows', () => {
  it('is what a screen reader asks for, even if that is disabled', async () => {
    const { app, scroller, rows } = await buttonList();
    rows[19].enabled = false;
    app.screenReader.perform(rows[19], 'scrollIntoView');
    expect([scroller.scrollY, app.scene.focus]).toEqual([480, null]);
  });

  it('is all of a focused input, with its error', async () => {
    const app = await create();
    const scroller = column(app.scene);
    block(10, 400, scroller);
    const input = Object.assign(new TextInput('', scroller), { errorString: 'Too short' });
    app.step();
    input.focus();
    expect(scroller.scrollY).toBe(scroller.maxScrollY);
  });

  it('is no bar that lies the wrong way', () => {
    const scroller = Object.assign(new ScrollContainer(), {
      scrollPolicyY: 'on',
      scrollBarYFactory: () => new HScrollBar(),
    });
    expect(() => scroller.validateNow()).toThrow(/a VScrollBar for y, but gave an instance of HScrollBar/);
  });
});

describe('BaseScrollContainer', () => {
  class Virtual extends BaseScrollContainer {
    total = 320_000_000;
    surprise = 0;
    view: ScrollView | null = null;

    protected override measureInsets() {
      return { top: 20, start: 50 };
    }

    protected override measureContent() {
      return { width: 400, height: this.total };
    }

    protected override layOutContent(view: ScrollView) {
      this.view = view;
      this.total += this.surprise;
      this.shiftScroll(0, this.surprise);
      this.surprise = 0;
    }
  }

  it('scrolls virtual content to the pixel, and follows its corrections', async () => {
    const app = await create();
    const list = app.scene.addChild(new Virtual());
    list.setSize(200, 132);
    list.scrollY = 319_000_001;
    app.step();
    expect(list.view).toEqual({ x: 0, y: 20, width: 188, height: 100, scrollX: 0, scrollY: 319_000_001 });
    list.surprise = 7;
    app.input.wheel(50, 50, 1);
    app.step();
    expect([list.view?.scrollY, list.maxScrollY, list.maxScrollX]).toEqual([319_000_009, 319_999_907, 262]);
    expect(getUi(app.scene).stats.measures).toBe(0);
  });
});

describe('scroll bars', () => {
  it('follow a drag of the thumb, page while the track is held, and take keys', async () => {
    const app = await create();
    const bar = Object.assign(new VScrollBar(app.scene), { height: 106, maxValue: 300, page: 100 });
    app.step();
    app.input.drag(6, 10, 60, 35);
    expect(bar.value).toBe(100);
    bar.value = 0;
    app.input.down(6, 70);
    expect(bar.value).toBe(100);
    for (let i = 0; i < 20; i++) app.step(100);
    app.input.up(6, 70);
    expect(bar.value).toBe(200);
    expect(['ArrowDown', 'PageUp', 'End', 'Home'].map((key) => app.input.press(key) && bar.value)).toEqual([
      201, 101, 300, 0,
    ]);
  });

  it('keep the value in range, and say when it changes', () => {
    const bar = new HScrollBar();
    const values: number[] = [];
    bar.on('change', () => values.push(bar.value));
    bar.value = 500;
    bar.maxValue = 40;
    bar.minValue = 60;
    expect(values).toEqual([100, 40, 60]);
    expect(() => (bar.value = NaN)).toThrow(/NaN/);
  });
});

describe('motion', () => {
  it('does not glide for a user who has asked for less', async () => {
    const { app, scroller } = await buttonList();
    configureAccessibility(app.scene, { reducedMotion: true });
    swipe(app, 50, 100, 0, -64, true);
    app.step(100);
    expect(scroller.scrollY).toBe(64);
  });

  it('shows bars that lie over the content only for a while', async () => {
    const { app, scroller, rows } = await buttonList();
    scroller.fixedScrollBars = false;
    app.step();
    app.input.wheel(195, 15, 1);
    expect([rows[0].width, app.pointer.target instanceof VScrollBar]).toEqual([200, true]);
    app.input.move(250, 15);
    for (let i = 0; i < 15; i++) app.step(100);
    app.input.touchBegin(1, 195, 15);
    expect(app.pointer.target).toBe(rows[0]);
  });
});

describe('Panel', () => {
  it('keeps its header and footer in place, and in the order of Tab', async () => {
    const app = await create();
    const panel = Object.assign(new Panel(app.scene), {
      titleText: 'Settings',
      layout: new VerticalLayout(),
      height: 180,
    });
    const [footer, inside, header] = [new Button('Save'), new Button('Inside', panel), new Button('Back')];
    block(10, 400, panel);
    Object.assign(panel, { footer, header, scrollY: 20 });
    app.step();
    expect([header, inside, footer].map((each) => each.localToGlobal().y)).toEqual([11, 45, 137]);
    expect([0, 1, 2].map(() => app.input.press('Tab') && app.scene.focus)).toEqual([header, inside, footer]);
    expect(app.getByRole('group', { name: 'Settings' })).toBe(panel);
    panel.dispose();
    expect([header, inside, footer].map((each) => each.disposed)).toEqual([true, true, true]);
  });
});

describe('TabBar', () => {
  async function tabs() {
    const app = await create();
    const items = new ArrayCollection([
      { text: 'One' },
      { text: 'Two', enabled: false },
      { text: 'Three' },
      { text: 'Four' },
    ]);
    const bar = new TabBar(items, app.scene);
    const changed = vi.fn();
    bar.on('change', changed);
    app.step();
    return { app, items, bar, changed };
  }

  it('selects by the pointer and by keys, as one tab stop', async () => {
    const { app, bar, changed } = await tabs();
    const after = Object.assign(new Button('After', app.scene), { y: 100 });
    app.input.tap(app.getByRole('tab', { name: 'Three' }));
    const keys = ['ArrowLeft', 'ArrowLeft', 'Home', 'ArrowRight', 'End'];
    expect(keys.map((key) => app.input.press(key) && bar.selectedIndex)).toEqual([0, 3, 0, 2, 3]);
    expect(app.scene.focus).toBe(app.getByRole('tab', { selected: true }));
    expect(changed).toHaveBeenCalledTimes(6);
    app.input.press('Tab');
    expect(app.scene.focus).toBe(after);
  });

  it('follows its item through edits, and scrolls the selected tab into view', async () => {
    const { app, items, bar } = await tabs();
    bar.width = 150;
    bar.selectedIndex = 3;
    app.step();
    expect(bar.scrollX).toBe(bar.maxScrollX);
    expect(bar.scrollX).toBeGreaterThan(0);
    items.removeAt(1);
    expect([bar.selectedIndex, bar.selectedItem?.text]).toEqual([2, 'Four']);
    items.removeAt(2);
    expect(bar.selectedItem?.text).toBe('Three');
    items.removeAll();
    app.step();
    expect([bar.selectedIndex, bar.selectedItem]).toEqual([-1, null]);
  });
});

describe('divided boxes', () => {
  it.each(['ltr', 'rtl'] as const)(
    'resize by a drag and by keys within the limits, in %s',
    async (direction) => {
      const app = await create();
      const split = Object.assign(new HDividedBox(app.scene), { width: 209, height: 100, direction });
      const panes = [
        Object.assign(new Control(split), { minWidth: 30 }),
        Object.assign(new Control(split), { minWidth: 50 }),
      ];
      const widths = () => panes.map((pane) => pane.width);
      app.step();
      expect([widths(), split.numChildren, [...split]]).toEqual([[100, 100], 2, panes]);
      app.input.drag(104, 50, direction === 'ltr' ? 124 : 84, 50);
      expect(widths()).toEqual([120, 80]);
      app.input.press(direction === 'ltr' ? 'ArrowLeft' : 'ArrowRight');
      expect(widths()).toEqual([110, 90]);
      app.input.press('End');
      expect(widths()).toEqual([150, 50]);
      split.width = 409;
      app.step();
      expect(widths()).toEqual([300, 100]);
    },
  );

  it('have each divider follow its pane, and take its name, whatever is done to the children', async () => {
    const app = await create();
    const split = Object.assign(new HDividedBox(app.scene), { width: 300, height: 100 });
    const [a, b, c] = ['a', 'b', 'c'].map((text) => {
      const pane = new LayoutGroup(split);
      new Button(text, pane);
      return pane;
    });
    const stops = () => {
      app.step();
      app.scene.focus = null;
      return Array.from({ length: split.numChildren * 2 - 1 }, () => {
        app.input.press('Tab');
        return app.scene.focus && app.screenReader.read(app.scene.focus)?.name;
      }).join();
    };
    expect(stops()).toBe('a,Pane 1,b,Pane 2,c');
    setSemantics(a, { name: 'Files' });
    expect(stops()).toBe('a,Files,b,Pane 2,c');
    expect([split.getChildAt(1), split.getChildIndex(c), split.getChildAt(3)]).toEqual([b, 2, null]);
    split.setChildIndex(a, 1);
    expect(stops()).toBe('b,Pane 1,a,Files,c');
    split.addChildAt(new Button('d'), 2);
    expect(stops()).toBe('b,Pane 1,a,Files,d,d,c');
    b.dispose();
    expect(stops()).toBe('a,Files,d,d,c');
    const dividers = app.getAllByRole('separator');
    split.dispose();
    expect(dividers.map(({ disposed }) => disposed)).toEqual([true, true]);
  });

  it('keep an explicit size as they grow', async () => {
    const app = await create();
    const split = Object.assign(new VDividedBox(app.scene), { width: 100, height: 109 });
    const [fixed, rest] = [Object.assign(new Control(split), { height: 40 }), new Control(split)];
    app.step();
    swipe(app, 50, 44, 0, 20);
    split.height = 209;
    app.step();
    expect([fixed.height, rest.height]).toEqual([60, 140]);
  });
});

it('looks finished in every theme', async () => {
  const app = await themeSheet(440, 290, (cell) => {
    const pages = [
      { text: 'General' },
      { text: 'Sound' },
      { text: 'Online', enabled: false },
      { text: 'Keys' },
    ];
    at(10, 8, new TabBar(new ArrayCollection(pages), cell), { width: 270 });
    at(290, 8, new TabBar(new ArrayCollection(pages), cell), { width: 140, selectedIndex: 1 });
    const panel = at(10, 60, new Panel(cell), {
      width: 240,
      height: 220,
      titleText: 'Profile',
      layout: new FormLayout(),
    });
    for (const text of ['Name', 'Picture', 'Home', 'Team'])
      new FormItem(text, new Button('Choose'), panel).required = text === 'Name';
    panel.footer = Object.assign(new Button('Save'), { variant: 'primary' });
    const split = at(260, 60, new HDividedBox(cell), { width: 170, height: 160 });
    const [wide, stack] = [new ScrollContainer(split), new VDividedBox(split)];
    new Label('Wide and tall\n'.repeat(12), wide);
    for (const text of ['Top', 'Bottom']) new Label(text, stack).textAlign = 'center';
    at(260, 236, new HScrollBar(cell), { width: 170, page: 40, value: 30 });
    at(260, 258, new HScrollBar(cell), { width: 170, page: 40, enabled: false });
  });
  await expect(app).toMatchSceneSnapshot('containers');
});

it('shows hover, presses and the focus in every theme', async () => {
  const states = ['up', 'hover', 'down'] as const;
  const app = await themeSheet(330, 150, (cell) => {
    const texts = ['Chosen', 'Hover', 'Down', 'Focus'];
    at(10, 6, new TabBar(new ArrayCollection(texts), cell), { width: 310 });
    for (let i = 0; i < 4; i++) {
      inState(at(10, 56 + i * 22, new HScrollBar(cell), { width: 110, page: 40, value: 30 }), states[i % 3]);
      const split = at(130 + i * 26, 56, new HDividedBox(cell), { width: 25, height: 84 });
      for (let pane = 0; pane < 2; pane++) new Control(split);
    }
    const scroller = at(244, 56, new ScrollContainer(cell), { width: 76, height: 84 });
    new Label('Text\n'.repeat(9), scroller);
  });
  // There is only one focus, and the sheet shows many.
  const ring = (control: Control) =>
    Object.defineProperty(control, 'showsFocusRing', { value: true }).setInvalid();
  for (const role of ['tab', 'scrollbar', 'separator'] as const)
    app.getAllByRole<Control>(role).forEach((control, i) => {
      if (i % 4 === 3) ring(control);
      else if (i % 4 > 0 && role !== 'scrollbar') inState(control, states[i % 4]).setInvalid();
    });
  for (const each of app.getAllByRole<Control>('group')) if (each instanceof ScrollContainer) ring(each);
  await expect(app).toMatchSceneSnapshot('container-states');
});
