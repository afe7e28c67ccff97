import { oneOf } from '../base/properties';
import type { Control } from './control';
import { TAKE_SIZE } from './layout-item';
import { uiOf, type SceneUi } from './scene-ui';

/** Whether a container that no layout sizes is as large as its content, or as its scene. */
export type AutoSizeMode = 'content' | 'stage';

export const checkAutoSizeMode = /* @__PURE__ */ oneOf<AutoSizeMode>('content', 'stage');

/** Offers a control the size of its scene, as a parent's layout would. */
export class SceneFill {
  readonly #control: Control;
  #ui: SceneUi | null = null;

  constructor(control: Control) {
    this.#control = control;
  }

  use(mode: AutoSizeMode): void {
    const ui = mode === 'stage' ? uiOf(this.#control) : null;
    if (ui === this.#ui) return;
    this.#ui?.pollers.delete(this.#offer);
    this.#ui = ui;
    ui?.pollers.add(this.#offer);
    if (ui === null) this.#control[TAKE_SIZE](null, null);
    else this.#offer();
  }

  readonly #offer = (): void => {
    const control = this.#control;
    const { width, height } = control.getScene() as unknown as { width: number; height: number };
    control[TAKE_SIZE](width / (Math.abs(control.scaleX) || 1), height / (Math.abs(control.scaleY) || 1));
  };
}
