import type { PointerEvent } from '../../display/input-events';
import { isVisibleInTree } from '../../display/tree-checks';
import { PAD_BUTTONS, type GamepadButton } from '../../input/gamepad';
import type { InputRouter } from '../../input/input-router';
import type { RawGamepad } from '../../input/raw-input';
import { NODE } from '../../render/scene-node';
import type { Control } from '../core/control';
import { followDrag } from '../core/press-drag';

/** Above any that a browser gives. */
const INDEX = 100;

/** Presses and releases of one button that may wait for a frame. More would come too late to be wanted. */
const MAX_EDGES = 4;

/** What one finger is doing. */
export interface Grip {
  readonly control: Control;
  readonly button?: GamepadButton;
  readonly stick?: { readonly side: 'left' | 'right'; x: number; y: number };
}

const pads = /* @__PURE__ */ new WeakMap<InputRouter, OnScreenPad>();

/** The one gamepad that all of a scene's on-screen sticks and buttons are parts of. */
class OnScreenPad {
  readonly #grips = new Set<Grip>();
  /** Each frame takes one, so that a tap between two frames still counts. */
  readonly #edges = new Map<GamepadButton, number[]>();

  set(grip: Grip, isHeld: boolean): void {
    const { button } = grip;
    const before = this.#value(button);
    this.#grips[isHeld ? 'add' : 'delete'](grip);
    if (button === undefined || this.#value(button) === before) return;
    const edges = [...(this.#edges.get(button) ?? []), 1 - before];
    this.#edges.set(button, edges.length > MAX_EDGES ? edges.slice(0, -2) : edges);
  }

  read(): RawGamepad {
    const axes = [0, 0, 0, 0];
    for (const { control, stick } of [...this.#grips]) {
      if (!isVisibleInTree(control) || !control.effectiveEnabled) control.stopCapture();
      else if (stick) axes.splice(stick.side === 'left' ? 0 : 2, 2, stick.x, stick.y);
    }
    const buttons = PAD_BUTTONS.map((name) => ({
      value: this.#edges.get(name)?.shift() ?? this.#value(name),
    }));
    return { index: INDEX, id: 'On-screen gamepad', buttons, axes };
  }

  #value(button: GamepadButton | undefined): number {
    return Number([...this.#grips].some((grip) => grip.button === button));
  }
}

/** Feeds the scene's pad from a press, until that is let go, or its control is hidden, disabled or removed. */
export function holdPad(
  grip: Grip,
  press: PointerEvent,
  listener: { move?(x: number, y: number): void; end(): void },
): void {
  const router = grip.control[NODE].stage?.input as InputRouter | undefined;
  if (router === undefined) return listener.end();
  const pad = pads.get(router) ?? new OnScreenPad();
  pads.set(router, pad);
  // A closure made here would keep the control alive.
  router.readOnScreenPad = pad.read.bind(pad);
  pad.set(grip, true);
  followDrag(grip.control, press, {
    move: (x, y) => listener.move?.(x, y),
    end() {
      pad.set(grip, false);
      listener.end();
    },
  });
}
