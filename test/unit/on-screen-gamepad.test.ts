import { Bitmap, BlurFilter, DisplayObject, Interactive, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { DarkTheme } from 'multiplane/themes';
import { getUi, OnScreenButton, OnScreenGamepad, OnScreenStick } from 'multiplane/ui';
import { describe, expect, it, vi } from 'vitest';

const STICK = [88, 112] as const;
const A = [332, 132] as const;

async function setUp() {
  const app = await TestApplication.create({ width: 400, height: 200, background: 0x35506b });
  const { actions } = app;
  actions.bind('left', ['KeyA', 'GamepadLeftStickLeft']);
  actions.bind('right', ['KeyD', 'GamepadLeftStickRight']);
  actions.bind('jump', ['Space', 'GamepadA']);
  const holder = new DisplayObject(app.scene);
  const pad = new OnScreenGamepad(['A', 'B'], holder);
  const edges: string[] = [];
  app.on('update', () => {
    if (actions.wasPressed('jump')) edges.push('press');
    if (actions.wasReleased('jump')) edges.push('release');
  });
  app.step();
  const read = () => (app.step(), [actions.axis('left', 'right'), actions.isDown('jump')]);
  const holdBoth = () => {
    app.input.touchBegin(1, ...STICK);
    app.input.touchMove(1, 300, STICK[1]);
    app.input.touchBegin(2, ...A);
  };
  return { app, input: app.input, pad, holder, edges, read, holdBoth };
}

describe('the on-screen gamepad', () => {
  it('takes a finger on each part, in either order, and keeps them from the page', async () => {
    const { input, read, holdBoth } = await setUp();
    holdBoth();
    expect(read()).toEqual([1, true]);
    input.touchEnd(1);
    expect(read()).toEqual([0, true]);
    expect(input.touchBegin(3, ...STICK)).toBe(true);
    input.touchMove(3, 0, STICK[1]);
    input.touchMove(2, 200, 10);
    expect(read()).toEqual([-1, true]);
    input.touchEnd(2);
    expect(read()).toEqual([-1, false]);
  });

  it('is analogue from where the thumb landed, and leaves the stick to the first thumb', async () => {
    const { input, pad, read } = await setUp();
    pad.stick.radius = 50;
    read();
    input.touchBegin(1, 20, 180);
    expect(read()[0]).toBe(0);
    input.touchMove(1, 41, 180);
    input.touchBegin(2, ...STICK);
    input.touchMove(2, 0, STICK[1]);
    input.touchEnd(2);
    // 21 of 35 pixels, less the dead zone.
    expect(read()[0]).toBeCloseTo(0.5);
  });

  it('counts each of two taps that fall between frames', async () => {
    const { input, edges, read } = await setUp();
    input.tap(...A);
    input.tap(...A);
    for (let i = 0; i < 6; i++) read();
    expect(edges).toEqual(['press', 'release', 'press', 'release']);
  });

  it.each(['cancel', 'blur', 'hide', 'disable', 'remove', 'dispose'] as const)(
    'lets go on %s',
    async (how) => {
      const { input, pad, holder, read, holdBoth } = await setUp();
      holdBoth();
      expect(read()).toEqual([1, true]);
      ({
        cancel: () => [1, 2].forEach((id) => input.touchCancel(id)),
        blur: () => input.blur(),
        hide: () => (holder.visible = false),
        disable: () => (pad.enabled = false),
        remove: () => pad.remove(),
        dispose: () => pad.dispose(),
      })[how]();
      expect(read()).toEqual([0, false]);
    },
  );

  it('shares actions with keys and a real gamepad, and lets other presses through', async () => {
    const { app, input, edges, read } = await setUp();
    const behind = app.scene.addChildAt(new Interactive(400, 200), 0);
    behind.onClick = vi.fn();
    input.connectGamepad().leftStick(-1, 0);
    input.touchBegin(1, ...A);
    read();
    input.keyDown('Space');
    expect(read()).toEqual([-1, true]);
    input.touchEnd(1);
    input.tap(200, 20);
    expect(read()).toEqual([-1, true]);
    expect(edges).toEqual(['press']);
    expect(app.gamepads.all.map(({ index }) => index)).toEqual([0, 100]);
    expect(behind.onClick).toHaveBeenCalledTimes(1);
  });

  it('has a fixed right stick that a mouse can work, unmirrored in a right-to-left scene', async () => {
    const { app, input, read } = await setUp();
    getUi(app.scene).direction = 'rtl';
    Object.assign(new OnScreenStick(app.scene), { side: 'right', x: 150, radius: 20 });
    read();
    input.down(189, 20);
    read();
    expect(app.gamepads.all[0]).toMatchObject({ leftX: 0, rightX: 1, rightY: 0 });
  });

  it('refuses what is no button', () => {
    expect(() => new OnScreenButton('LeftStickUp')).toThrow(/button is "LeftStickUp"\. It must be one of/);
    expect(() => new OnScreenGamepad(new DisplayObject() as never)).toThrow(/takes its buttons first/);
  });

  it('shows what is held', async () => {
    const { app, read, holdBoth } = await setUp();
    getUi(app.scene).theme = new DarkTheme();
    holdBoth();
    read();
    await expect(app).toMatchSceneSnapshot('held');
  });
});

describe("a TestApplication with paint: 'onCapture'", () => {
  async function play(paint: 'everyFrame' | 'onCapture') {
    const app = await TestApplication.create({ width: 32, height: 16, paint });
    const [kept, moving] = [0xff0000, 0x00ff00].map(
      (rgb) => new Bitmap(Tile.fromColor(rgb, 8, 8), app.scene),
    );
    kept.filter = new BlurFilter();
    for (; moving.x < 20; moving.x++) app.step();
    return { stats: app.stats, pictures: await Promise.all([app.capture(), app.capture()]) };
  }

  it('gives the same pictures and counts', async () => {
    expect(await play('onCapture')).toEqual(await play('everyFrame'));
  });

  it('refuses other values', async () => {
    await expect(play('never' as never)).rejects.toThrow(/paint is "never"/);
  });
});
