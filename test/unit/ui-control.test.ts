import fc from 'fast-check';
import { Bitmap, Color, DisplayObject, Gradient, ScaleGrid, Texture, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { DarkTheme } from 'multiplane/themes';
import {
  Button,
  CircleSkin,
  Control,
  defineProperties,
  getUi,
  Label,
  PillSkin,
  RectangleSkin,
  ScaleGridSkin,
  Theme,
  UnderlineSkin,
} from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';
import { at, inState, THEMES, themeSheet } from '../support/ui';

/** Stacks its children, as a user's own container would. */
class Stack extends Control {
  declare gap: number;
  static {
    defineProperties<Stack>(this, { gap: { initial: 0 } });
  }

  protected measure(available: number) {
    const sizes = [...this]
      .filter((child) => child.visible)
      .map((child) => this.measureChild(child, available));
    return {
      width: Math.max(0, ...sizes.map(({ width }) => width)),
      height: sizes.reduce((sum, { height }) => sum + height + this.gap, 0),
    };
  }

  protected layOut(width: number) {
    let y = 0;
    for (const child of this) {
      if (!child.visible) continue;
      const { height } = this.measureChild(child, width);
      this.placeChild(child, 0, y, width, height);
      y += height + this.gap;
    }
  }
}

async function pixelAt(app: TestApplication, x: number, y: number) {
  const { data, width } = await app.capture();
  const [r, g, b] = data.subarray((y * width + x) * 4);
  return (r << 16) | (g << 8) | b;
}

const IDLE = { updates: 0, measures: 0, layouts: 0 };

describe('validation', () => {
  it('initializes once, and updates once a frame with the flags that were set', async () => {
    const app = await TestApplication.create();
    const log: string[] = [];
    class Probe extends Control {
      initialize = () => log.push('initialize');
      update = () => log.push(`update ${this.isInvalid('data')} ${this.isInvalid('mine')}`);
    }
    const probe = app.scene.addChild(new Probe());
    app.step();
    for (let i = 0; i < 3; i++) probe.setInvalid('mine');
    app.step();
    app.step();
    expect(log).toEqual(['initialize', 'update true true', 'update false true']);
    expect(probe.isInvalid()).toBe(false);
    expect(getUi(app.scene).stats).toEqual(IDLE);
    expect(app.stats.drawCalls).toBe(0);
  });

  it('lays out only the ancestors whose size a change among 2,000 controls affects', async () => {
    const app = await TestApplication.create({ width: 64, height: 64 });
    const root = new Stack(app.scene);
    const groups = Array.from({ length: 40 }, () => new Stack(root));
    const labels = groups.flatMap((group) =>
      Array.from({ length: 50 }, (_, i) => new Label(i ? 'Short' : 'The widest of them all', group)),
    );
    app.step();
    labels[1001].text = 'Longer';
    app.step();
    expect(getUi(app.scene).stats).toMatchObject({ updates: 1, layouts: 2 });

    const below = groups[39].y;
    labels[1001].text = 'Two\nlines';
    app.step();
    expect(getUi(app.scene).stats).toMatchObject({ updates: 1, layouts: 3 });
    expect(groups[39].y).toBeGreaterThan(below);

    labels[1001].textColor = 0xff0000;
    app.step();
    expect(getUi(app.scene).stats).toEqual({ ...IDLE, updates: 1 });
  });

  it('settles wrapping text in an auto-sized box in one frame', async () => {
    const app = await TestApplication.create();
    const box = Object.assign(new Stack(app.scene), { maxWidth: 90 });
    const label = Object.assign(new Label('Several words that have to wrap', box), { wordWrap: true });
    app.step();
    const text = label.getChildAt(0)!.getBounds();
    expect(text.height).toBeGreaterThan(30);
    expect(text.yMax).toBeLessThanOrEqual(box.height);
    expect(text.width).toBeLessThanOrEqual(90);
    for (let i = 0; i < 10; i++) {
      app.step();
      expect(getUi(app.scene).stats).toEqual(IDLE);
    }
  });

  it('gives the layout that a fresh tree has, after any edits', async () => {
    const edit = fc.tuple(fc.nat(8), fc.nat(11), fc.nat(11), fc.boolean());
    const run = async (edits: [number, number, number, boolean][], stepping: boolean) => {
      const app = await TestApplication.create({ width: 8, height: 8 });
      const stacks = Array.from({ length: 4 }, () => new Stack(app.scene));
      const labels = Array.from({ length: 8 }, (_, i) => new Label('word '.repeat(i + 1), stacks[i % 4]));
      const all = [...stacks, ...labels];
      for (const [kind, a, b, steps] of edits) {
        const [control, label, stack] = [all[a], labels[a % 8], stacks[b % 4]];
        if (kind === 0) label.text = 'some text '.repeat(b);
        if (kind === 1) label.wordWrap = b % 2 === 0;
        if (kind === 2) control.explicitWidth = b % 3 ? b * 20 : null;
        if (kind === 3) control.visible = b % 3 > 0;
        if (kind === 4 && control !== stack && !control.contains(stack)) stack.addChild(control);
        if (kind === 5) control.maxWidth = b * 30;
        if (kind === 6) app.scene.addChild(control);
        if (kind === 7) control.theme = b % 2 ? new Theme({ fontSize: 10 + b }) : null;
        if (kind === 8 && stepping) control.getPreferredSize(b * 10);
        if (stepping && steps) app.step();
      }
      app.step();
      const shows = (each: DisplayObject | null): boolean =>
        each === null || (each.visible && shows(each.parent));
      return all
        .filter(shows)
        .map((each) => [
          each.width,
          each.height,
          each.parent === app.scene ? 0 : each.y,
          each instanceof Label && each.getChildAt(0)!.getBounds(each).height,
        ]);
    };
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { maxLength: 30, size: 'max' }), async (edits) => {
        expect(await run(edits, true)).toEqual(await run(edits, false));
      }),
      { seed: 7, numRuns: 80 },
    );
  });

  it('names a control that never settles, however deep, and goes on', async () => {
    const app = await TestApplication.create();
    class Restless extends Control {
      layOut(width: number) {
        this.width = width + 1;
      }
    }
    let parent: DisplayObject = app.scene;
    for (let i = 0; i < 12; i++) parent = new Stack(parent);
    const other = new Label('Fine', parent);
    parent.addChild(new Restless()).name = 'grower';
    expect(() => app.step()).toThrow(/Restless "grower" does not settle/);
    expect(other.width).toBeGreaterThan(0);
    app.step();
  });

  it('reports an update that throws once, and still shows the others', async () => {
    const app = await TestApplication.create();
    class Broken extends Control {
      update() {
        throw new Error('no good');
      }
    }
    const stack = new Stack(app.scene);
    stack.addChild(new Broken());
    const [first, second] = [new Label('a', stack), new Label('b', stack)];
    expect(() => app.step()).toThrow('no good');
    app.step();
    expect(second.y).toBe(first.height);
  });
});

describe('size', () => {
  it('is explicit, or offered, or measured, within its limits, and can be read at once', () => {
    const button = new Button('Save');
    const measured = button.width;
    expect(button.height).toBe(32);
    button.text = 'Save everything';
    expect(button.width).toBeGreaterThan(measured);
    const stack = Object.assign(new Stack(), { width: 300 });
    stack.addChild(button);
    stack.validateNow();
    expect(button.width).toBe(300);
    button.width = 50;
    expect(button.width).toBe(50);
    Object.assign(button, { minWidth: 80, maxWidth: 60 });
    expect(button.width).toBe(80);
    Object.assign(button, { explicitWidth: null, minWidth: 0, maxWidth: Infinity, text: 'Save' });
    button.remove();
    expect(button.width).toBe(measured);
  });

  it('refuses what is no size', () => {
    const control = new Control();
    expect(() => (control.width = NaN)).toThrow(/width of Control is NaN/);
    expect(() => (control.minHeight = -1)).toThrow(/minHeight is -1/);
    Object.assign(control, { measure: (width: number) => ({ width, height: 1 }) });
    expect(() => control.getPreferredSize()).toThrow(/measure of Control gave Infinity × 1/);
  });

  it('lands on device pixels, and follows the resolution', async () => {
    const app = await TestApplication.create({ resolution: 1.5 });
    const stack = Object.assign(new Stack(app.scene), { gap: 0.3 });
    const labels = ['a', 'b', 'c', 'd'].map((text) => new Label(text, stack));
    for (const resolution of [1.5, 1.25]) {
      app.resolution = resolution;
      app.step();
      for (const { y, height } of labels)
        for (const edge of [y, y + height])
          expect(edge * resolution).toBeCloseTo(Math.round(edge * resolution), 6);
    }
  });
});

describe('styles', () => {
  it('come from the theme, switch while running, and give way to those set by hand', async () => {
    const app = await TestApplication.create();
    const theme = new Theme();
    theme.setStyleFunction(Control, null, (control) => (control.fontSize = 11));
    theme.setStyleFunction(Button, null, (button) => Object.assign(button, { fontSize: 12, gap: 1 }));
    theme.setStyleFunction(Button, 'big', (button) => (button.fontSize = 30));
    const branch = new Stack(app.scene);
    const [plain, big, own, label] = [
      new Button('a', branch),
      new Button('b', branch),
      new Button('c', branch),
      new Label('d', branch),
    ];
    const outside = new Button('e', app.scene);
    big.variant = 'big';
    own.fontSize = 14;
    const sizes = () => (app.step(), [plain, big, own, label, outside].map(({ fontSize }) => fontSize));
    expect(sizes()).toEqual([14, 14, 14, 14, 14]);
    branch.theme = theme;
    expect(sizes()).toEqual([12, 30, 14, 11, 14]);
    theme.setStyleFunction(Button, 'big', null);
    own.resetStyle('fontSize');
    expect(sizes()).toEqual([12, 12, 12, 11, 14]);
    branch.theme = null;
    getUi(app.scene).theme = new DarkTheme({ fontSize: 16 });
    expect(sizes()).toEqual([16, 16, 16, 16, 16]);
    expect(plain.gap).toBe(6);
  });

  it('refuses unknown tokens, states and skins', () => {
    expect(() => new Theme({ colour: 1 } as never)).toThrow(/"colour"/);
    expect(() => new Theme({ accent: -1 })).toThrow(/token accent is -1/);
    expect(() => new RectangleSkin({ fill: { up: 0, over: 1 } as never })).toThrow(/state "over"/);
    expect(() => (new Control().backgroundSkin = 0xff0000 as never)).toThrow(/must be a skin/);
  });

  it('shows the disabled fill, the disabled skin, and an edit to a shared skin', async () => {
    const app = await TestApplication.create({ width: 40, height: 20 });
    const skin = new RectangleSkin({ fill: 0xcccccc, width: 16, height: 16 });
    const group = new Control(app.scene);
    const control = Object.assign(new Control(group), { backgroundSkin: skin });
    expect(await pixelAt(app, 15, 15)).toBe(0xcccccc);
    skin.fill = 0x112233;
    expect(await pixelAt(app, 8, 8)).toBe(0x112233);
    skin.disabledFill = 0xffcccc;
    group.enabled = false;
    expect(await pixelAt(app, 8, 8)).toBe(0xffcccc);
    control.disabledBackgroundSkin = new Bitmap(Tile.fromColor(0x00ff00, 2, 2));
    control.setSize(30, 20);
    expect(await pixelAt(app, 29, 19)).toBe(0x00ff00);
    group.enabled = true;
    expect(await pixelAt(app, 29, 19)).toBe(0x112233);
    expect(control.numChildren).toBe(0);
  });

  it.each(Object.entries(THEMES))('keeps text readable in the %s theme', (_, Type) => {
    const { tokens } = new Type();
    const light = (rgb: number) =>
      [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
        const value = ((rgb >> (16 - i * 8)) & 255) / 255;
        return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
      }, 0.05);
    const surfaces = 'background surface surfaceRaised surfaceSunken';
    const rules: [string, string, number][] = [
      [
        'text textMuted accentText dangerText successText warningText',
        `${surfaces} control controlHover controlDown selection selectionHover`,
        4.5,
      ],
      ['onAccent', 'accent accentHover accentDown danger dangerHover', 4.5],
      ['onInverse', 'inverse', 4.5],
      ['borderStrong focus accent', surfaces, 3],
    ];
    const failures = rules.flatMap(([inks, papers, least]) =>
      inks.split(' ').flatMap((ink) =>
        papers.split(' ').flatMap((paper) => {
          const [a, b] = [light(tokens[ink]), light(tokens[paper])];
          return Math.max(a / b, b / a) >= least
            ? []
            : [`${ink} on ${paper}: ${Math.max(a / b, b / a).toFixed(2)}`];
        }),
      ),
    );
    expect(failures).toEqual([]);
  });
});

describe('Button', () => {
  async function setUp() {
    const app = await TestApplication.create({ width: 200, height: 100 });
    const group = new Control(app.scene);
    const button = at(10, 10, new Button('Go', group));
    const trigger = vi.fn();
    button.on('trigger', trigger);
    app.step();
    return { app, group, button, trigger };
  }

  it('goes through its states under the pointer, and triggers on a release inside', async () => {
    const { app, button, trigger } = await setUp();
    const states = [
      () => app.input.move(20, 20),
      () => app.input.down(20, 20),
      () => app.input.move(150, 80),
      () => app.input.up(150, 80),
    ].map((act) => (act(), button.currentState));
    expect(states).toEqual(['hover', 'down', 'focused', 'focused']);
    expect(trigger).not.toHaveBeenCalled();
    app.input.click(app.getByRole('button', { name: 'Go' }));
    app.input.tap(20, 20);
    expect(trigger).toHaveBeenCalledTimes(2);
  });

  it('triggers by Enter and Space, with a ring for the keyboard only', async () => {
    const { app, trigger } = await setUp();
    const { focus } = getUi(app.scene).theme.tokens;
    app.input.click(20, 20);
    expect(await pixelAt(app, 8, 26)).not.toBe(focus);
    app.input.press('Enter');
    app.input.press(' ');
    expect(trigger).toHaveBeenCalledTimes(3);
    expect(await pixelAt(app, 8, 26)).toBe(focus);
  });

  it('takes nothing inside a disabled control, and gives up the focus', async () => {
    const { app, group, button, trigger } = await setUp();
    button.on('click', trigger);
    button.focus();
    group.enabled = false;
    expect(app.scene.focus).toBe(null);
    app.input.click(20, 20);
    app.input.press('Tab');
    app.input.press('Enter');
    expect(trigger).not.toHaveBeenCalled();
    expect(app.getByRole('button', { disabled: true })).toBe(button);
  });

  it('can be disposed by its own listener', async () => {
    const { app, button } = await setUp();
    button.on('trigger', () => button.dispose());
    app.input.click(20, 20);
    app.step();
    expect(app.scene.focus).toBe(null);
    expect(app.queryByRole('button')).toBe(null);
  });
});

describe('pictures', () => {
  it('shows buttons and labels in every state and theme', async () => {
    const app = await themeSheet(470, 270, (cell) => {
      [null, 'primary', 'danger', 'quiet'].forEach((variant, row) => {
        (['up', 'hover', 'down', 'disabled'] as const).forEach((state, column) =>
          inState(
            at(12 + column * 100, 12 + row * 42, new Button(state, cell), { variant, width: 92 }),
            state,
          ),
        );
        at(416, 12 + row * 42, new Button('', cell), {
          variant,
          icon: (['search', 'plus', 'close', 'menu'] as const)[row],
        });
      });
      at(12, 182, new Button('Next', cell), { icon: 'chevronForward', iconPosition: 'end' });
      at(112, 182, new Button('Next', cell), {
        icon: 'chevronForward',
        iconPosition: 'end',
        direction: 'rtl',
      });
      at(212, 182, new Button('Far too long to fit', cell), { width: 110, icon: 'check' });
      at(334, 182, new Label('Words that wrap in a narrow label', cell), { wordWrap: true, width: 120 });
      let x = 12;
      for (const variant of ['heading', 'detail', 'danger', 'success', 'warning'])
        x += at(x, 228, new Label(variant, cell), { variant, height: 30 }).width + 14;
    });
    await expect(app).toMatchSceneSnapshot('buttons');
  });

  it('paints every kind of skin sharply at a fractional resolution', async () => {
    const app = await TestApplication.create({
      width: 400,
      height: 140,
      background: 0xf5f6f8,
      resolution: 1.5,
    });
    const checker = Texture.fromPixels(
      2,
      2,
      new Uint8Array([255, 200, 0, 255, 0, 90, 200, 255, 0, 90, 200, 255, 255, 200, 0, 255]),
    );
    const border = { width: 2, color: 0x1b2029 };
    const frame = Tile.fromTexture(checker);
    [
      new RectangleSkin({ fill: 0xffffff, border }),
      new RectangleSkin({ fill: 0x3d5ce0, border, cornerRadius: [20, 4, 12, 0] }),
      new RectangleSkin({ fill: Color.fromHex(0xcc2f3a, 0.4), cornerRadius: [4, 20, 0, 12] }),
      new RectangleSkin({
        fill: Gradient.linear(0, 0, 0, 1, [0xffd470, 0xcc2f3a]),
        border,
        cornerRadius: 10,
      }),
      new RectangleSkin({
        fill: 0xffffff,
        cornerRadius: 10,
        shadow: { color: Color.fromHex(0, 0.3), blur: 16, dy: 4 },
      }),
      new PillSkin({ fill: frame, border }),
      new CircleSkin({ fill: checker }),
      new UnderlineSkin({ fill: 0xffffff, border }),
      new ScaleGridSkin(frame, { borders: { left: 1, top: 1, right: 0, bottom: 0 }, scale: 8 }),
      new ScaleGrid(frame, 1, 1, 0, 0),
    ].forEach((backgroundSkin, i) =>
      at(10 + (i % 5) * 78, 14 + Math.floor(i / 5) * 66, new Control(app.scene), { backgroundSkin }).setSize(
        65,
        45,
      ),
    );
    await expect(app).toMatchSceneSnapshot('skins');
  });
});

describe('what newcomers expect', () => {
  it.each(['Enter', 'Space'])('%s clicks a button, once', async (key) => {
    const app = await TestApplication.create();
    const button = new Button('Go', app.scene);
    const heard: string[] = [];
    for (const type of ['click', 'trigger'] as const) button.on(type, () => heard.push(type));
    app.step();
    button.focus();
    app.input.press(key);
    expect(heard.sort()).toEqual(['click', 'trigger']);
  });

  it('a display object can move from one background to another, and says why it cannot be both', async () => {
    const app = await TestApplication.create();
    const picture = new Bitmap(Tile.fromColor(0xff0000, 4, 4));
    const [first, second] = ['a', 'b'].map((text) => new Button(text, app.scene));
    first.backgroundSkin = picture;
    app.step();
    [second.backgroundSkin, first.backgroundSkin] = [picture, null];
    app.step();
    expect(picture.parent).toBe(second);
    first.backgroundSkin = picture;
    expect(() => app.step()).toThrow(/Bitmap cannot be the background of Button.*share a skin/);
  });

  it('an accent brings its family, but for what is given', () => {
    const { tokens } = new Theme({ accent: 0xc00000, accentDown: 0x123456 });
    for (const name of ['accentHover', 'accentText', 'selection', 'selectionHover', 'focus'] as const)
      expect(tokens[name] >> 16, name).toBeGreaterThan(tokens[name] & 255);
    expect(tokens.accentDown).toBe(0x123456);
  });

  it.each(Object.values(THEMES))('text stays readable with any accent, in theme %#', (Kind) => {
    const light = (rgb: number) =>
      [0.2126, 0.7152, 0.0722].reduce((total, weight, i) => {
        const share = ((rgb >> (16 - 8 * i)) & 255) / 255;
        return total + weight * (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
      }, 0.05);
    const pairs = {
      onAccent: ['accent', 'accentHover', 'accentDown', 'danger', 'dangerHover'],
      accentText: ['background', 'surface', 'surfaceRaised', 'selection'],
      text: ['selection', 'selectionHover'],
    };
    const isReadable = (accent: number) => {
      const { tokens } = new Kind({ accent });
      for (const [text, grounds] of Object.entries(pairs))
        for (const ground of grounds) {
          const ratio = light(tokens[text]) / light(tokens[ground]);
          expect(Math.max(ratio, 1 / ratio), `${text} on ${ground}`).toBeGreaterThanOrEqual(4.5);
        }
    };
    fc.assert(fc.property(fc.integer({ min: 0, max: 0xffffff }), isReadable), {
      seed: 7,
      numRuns: 40,
      examples: [[0], [0xffffff], [0xffff00], [0x777777]],
    });
  });
});

it('warns once of a variant that neither its class nor its theme styles', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  class Chip extends Button {
    static override readonly variants = ['compact'];
  }
  const app = await TestApplication.create();
  getUi(app.scene).theme.setStyleFunction(Control, 'big', () => {});
  getUi(app.scene).theme.setStyleFunction(Label, 'primry', () => {});
  for (const variant of ['primary', 'compact', 'big', 'primry', 'primry'])
    new Chip('a', app.scene).variant = variant;
  Object.assign(new Button('Not in a scene'), { variant: 'big' }).validateNow();
  app.step();
  app.getAllByRole<Button>('button')[2].theme = new DarkTheme();
  app.step();
  const warnings = warn.mock.calls.flat();
  warn.mockRestore();
  expect(warnings).toEqual([
    expect.stringContaining(
      "variant 'primry' of Chip, which has: 'compact', 'primary', 'danger', 'quiet', 'big'.",
    ),
  ]);
});
