import { Layers } from '../display/layers';
import { Stage, type SceneRoot } from '../display/stage';
import { setStage } from '../display/tree-edits';
import { NODE } from '../render/scene-node';

/** The root of an application's tree, which Flash calls the stage. Get it from `app.scene`. */
export class Scene extends Layers implements SceneRoot {
  /** @internal */
  readonly stage: Stage = new Stage(this);

  #width = 0;
  #height = 0;
  #defaultSmooth = false;

  private constructor() {
    super();
    setStage(this[NODE], this.stage);
  }

  /** @internal */
  static create(): Scene {
    return new Scene();
  }

  /** In logical pixels. */
  get width(): number {
    return this.#width;
  }

  /** In logical pixels. */
  get height(): number {
    return this.#height;
  }

  /** The `smooth` of every drawable that has not set its own. Starts as false, which keeps pixel art sharp. */
  get defaultSmooth(): boolean {
    return this.#defaultSmooth;
  }

  set defaultSmooth(value: boolean) {
    if (value === this.#defaultSmooth) return;
    this.#defaultSmooth = value;
    for (const node of this[NODE].branch()) node.invalidate();
  }

  /** @internal */
  setSize(width: number, height: number): void {
    this.#width = width;
    this.#height = height;
  }
}
