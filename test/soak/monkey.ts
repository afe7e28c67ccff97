// A user who does anything. Each input is a method of `app.input` and its arguments, so that it can be printed, or played for real.

import { InteractiveObject } from 'multiplane';
import { toolsFor } from '../support/kinds';

const KEYS =
  `Tab Tab Tab Enter Enter Space Space Escape ArrowUp ArrowDown ArrowDown ArrowLeft ArrowRight ArrowRight
  Home End PageUp PageDown Backspace Delete F2 ContextMenu Slash Minus Digit7 KeyA KeyC KeyD KeyP KeyV KeyX KeyY KeyZ`.split(
    /\s+/,
  );
const TEXTS = ['a', 'Wick', '-1.5e9', '0', '#3af', ' ', 'שלום', '👨‍💻', 'a\tb\n1\t2', '"', 'long '.repeat(12)];
const PAD_BUTTONS = ['A', 'A', 'B', 'Start', 'DpadUp', 'DpadDown', 'DpadLeft', 'DpadRight'];
const SIZES = [
  [1100, 700],
  [1100, 700],
  [800, 500],
  [375, 640],
  [120, 90],
];

export class Monkey {
  #mouse = [0, 0];
  #buttons = new Set();
  #keys = new Set();
  #padButtons = new Set();
  #fingers = new Map();
  #nextFinger = 0;

  /** `interesting()` gives the branches in which it mostly points. A real browser is not made to blur. */
  constructor(app, seed, interesting, isReal) {
    Object.assign(this, { app, interesting, isReal }, toolsFor(seed));
  }

  /** Returns the next few inputs. They may leave anything held. */
  next() {
    const { pick, random, between } = this;
    // With Control, a real browser would open its own windows.
    const modifiers = this.isReal ? ['ShiftLeft'] : ['ShiftLeft', 'ControlLeft'];
    const finger = pick([...this.#fingers.keys()]);
    const release =
      (held, name, ...before) =>
      () =>
        held.size > 0 ? [[name, ...before, take(held, pick)]] : [];
    const click = () => [this.#move(this.#aim()), ...this.#press(0), ...this.#release(0)];
    const key = () => {
      const code = pick(KEYS);
      this.#keys.delete(code);
      return [
        ['keyDown', code],
        ['keyUp', code],
      ];
    };
    const choices = [
      [10, click],
      [2, () => [...click(), ...this.#press(0), ...this.#release(0)]],
      [5, () => [this.#move(this.#aim()), ...this.#press(pick([0, 0, 0, 0, 1, 2]))]],
      [10, () => [this.#move(random() < 0.7 ? this.#near(this.#mouse) : this.#aim())]],
      [9, () => this.#release(pick([...this.#buttons]))],
      [4, () => [['wheel', ...this.#mouse, pick([-400, -40, 3, 120]), { deltaX: pick([0, 0, -80, 80]) }]]],
      [3, () => (this.#fingers.size < 3 ? [this.#touch('touchBegin', this.#nextFinger++, this.#aim())] : [])],
      [
        7,
        () =>
          finger === undefined
            ? []
            : [this.#touch('touchMove', finger, this.#near(this.#fingers.get(finger)))],
      ],
      [
        12,
        () =>
          this.#fingers.delete(finger)
            ? [[random() < 0.85 || this.isReal ? 'touchEnd' : 'touchCancel', finger]]
            : [],
      ],
      [14, key],
      [5, () => [['keyDown', give(this.#keys, pick(random() < 0.4 ? modifiers : KEYS))]]],
      [8, release(this.#keys, 'keyUp')],
      [3, () => [[pick(['type', 'paste']), pick(TEXTS)]]],
      [
        2,
        () => [
          pick([
            ['compose', pick(['n', 'ni'])],
            ['commit', pick(['你', ''])],
          ]),
        ],
      ],
      [2, () => [['pad', 'down', give(this.#padButtons, pick(PAD_BUTTONS))]]],
      [4, release(this.#padButtons, 'pad', 'up')],
      [
        1,
        () => [
          [
            'pad',
            'leftStick',
            ...pick([
              [0, 0],
              [0, 0],
              [between(-1, 1), between(-1, 1)],
            ]),
          ],
        ],
      ],
      [0.3, () => (this.isReal ? [] : this.#blur())],
      [0.2, () => [['resize', ...pick(SIZES)]]],
    ];
    let left = between(
      0,
      choices.reduce((sum, [weight]) => sum + weight, 0),
    );
    const inputs = choices.find(([weight]) => (left -= weight) <= 0)[1]();
    const wait = () => (random() < 0.5 ? [['step', pick([16, 16, 16, 50, 100, 600])]] : []);
    return inputs.flatMap((input) => [input, ...wait()]);
  }

  /** Returns the inputs that let go of everything, and take the mouse off the canvas. */
  letGo() {
    const inputs = [
      ...[...this.#fingers.keys()].map((id) => ['touchEnd', id]),
      ...[...this.#buttons].flatMap((button) => this.#release(button)),
      ...[...this.#keys].map((code) => ['keyUp', code]),
      ...[...this.#padButtons].map((button) => ['pad', 'up', button]),
      ['pad', 'leftStick', 0, 0],
      ['commit', ''],
      ['resize', ...SIZES[0]],
      this.#move([SIZES[0][0] + 10, 5]),
    ];
    for (const held of [this.#fingers, this.#keys, this.#padButtons]) held.clear();
    return inputs;
  }

  #blur() {
    for (const held of [this.#fingers, this.#keys, this.#buttons]) held.clear();
    return [['blur']];
  }

  /** A place on some control, often at its very edge, or else anywhere. */
  #aim() {
    const { app, pick, random, between } = this;
    const branch = random() < 0.9 ? pick(this.interesting()) : null;
    const targets = branch?.findAll((object) => object instanceof InteractiveObject && object.visible) ?? [];
    for (let tries = 0; tries < 4 && targets.length > 0; tries++) {
      const target = pick(targets);
      const { xMin, yMin, xMax, yMax } = target.getBounds();
      const scale = app.width / app.scene.width;
      const x = Math.round(pick([between(xMin, xMax), between(xMin, xMax), xMax - 2]) * scale);
      const y = Math.round(between(yMin, yMax) * scale);
      if (x >= 0 && y >= 0 && x < app.width && y < app.height) return [x, y];
    }
    return [Math.floor(between(0, app.width)), Math.floor(between(0, app.height))];
  }

  #near(place) {
    const reach = this.pick([3, 20, 120]);
    return place.map((value) => Math.max(Math.round(value + this.between(-reach, reach)), 0));
  }

  #move(place) {
    return ['move', ...(this.#mouse = place)];
  }

  #touch(name, id, place) {
    this.#fingers.set(id, place);
    return [name, id, ...place];
  }

  #press(button) {
    return this.#buttons.has(button)
      ? []
      : [['down', ...this.#mouse, { button: give(this.#buttons, button) }]];
  }

  #release(button) {
    return this.#buttons.delete(button) ? [['up', ...this.#mouse, { button }]] : [];
  }
}

function give(set, member) {
  set.add(member);
  return member;
}

function take(set, pick) {
  const member = pick([...set]);
  set.delete(member);
  return member;
}
