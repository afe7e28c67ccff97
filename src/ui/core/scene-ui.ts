import type { DisplayObject } from '../../display/display-object';
import type { SceneRoot, Stage } from '../../display/stage';
import { nodeOf } from '../../display/tree-checks';
import { Faults } from '../../events/faults';
import { NODE } from '../../render/scene-node';
import { oneOf } from '../base/properties';
import { checkTheme, Theme } from '../skins/theme';
import { Roots, Validation } from './validation';

/** Which way a line of widgets runs. */
export type LayoutDirection = 'ltr' | 'rtl';

/** How many times the controls' `update`, `measure` and `layOut` were called. */
export interface LayoutStats {
  updates: number;
  measures: number;
  layouts: number;
}

export const CONTEXT_CHANGED: unique symbol = Symbol('contextChanged');

/** Controls that keep invalidating each other from separate branches are stopped after this many rounds. */
const MAX_ROUNDS = 24;

export const checkDirection = /* @__PURE__ */ oneOf<LayoutDirection>('ltr', 'rtl');

/** Has every control of a branch look again at what it inherits. */
export function announceContext(top: DisplayObject): void {
  for (const { owner } of top[NODE].branch()) (owner as { [CONTEXT_CHANGED]?(): void })[CONTEXT_CHANGED]?.();
}

/** What all the controls of one scene share. Get it with `getUi`. */
export class SceneUi {
  /** @internal */
  readonly roots: Roots = new Roots();
  /** @internal Run before each pass, to find changes that nothing reports. */
  readonly pollers: Set<() => void> = new Set();
  /** @internal Run after each pass that did anything, to follow what has moved. They may invalidate. */
  readonly followers: Set<() => void> = new Set();

  readonly #stage: Stage;
  #theme = new Theme();
  #direction: LayoutDirection = 'ltr';
  /** The version that each theme in use had when its controls were last told. */
  readonly #themes = new Map<Theme, number>();
  #pixelScale: number;
  #counts: LayoutStats = { updates: 0, measures: 0, layouts: 0 };
  #countedFrame = 0;
  #flushing = false;

  private constructor(stage: Stage) {
    this.#stage = stage;
    this.#pixelScale = stage.toPixels.a;
  }

  /** @internal */
  static of(stage: Stage): SceneUi {
    return (stage.layout ??= new SceneUi(stage)) as SceneUi;
  }

  /** The theme of every control that has none of its own, or from above. Starts as a light one. */
  get theme(): Theme {
    return this.#theme;
  }

  set theme(value: Theme) {
    this.#theme = checkTheme(value, "A scene's theme");
    this.#announce();
  }

  /** Starts as `'ltr'`. With `'rtl'`, layouts and widgets are mirrored. */
  get direction(): LayoutDirection {
    return this.#direction;
  }

  set direction(value: LayoutDirection) {
    this.#direction = checkDirection(value, "A scene's direction");
    this.#announce();
  }

  /** The counts since the last frame began. Each read gives a new object. */
  get stats(): LayoutStats {
    return { ...this.counts };
  }

  /** @internal */
  get counts(): LayoutStats {
    const { frame } = this.#stage.calls;
    if (frame !== this.#countedFrame) this.#counts = { updates: 0, measures: 0, layouts: 0 };
    this.#countedFrame = frame;
    return this.#counts;
  }

  /** @internal Notes that a control has been styled by a theme as it is now. */
  uses(theme: Theme): void {
    if (!this.#themes.has(theme)) this.#themes.set(theme, theme.version);
  }

  /** @internal Validates every control that is due. With no `faults`, it throws what they throw. */
  flush(faults?: Faults): void {
    if (this.#flushing) return;
    const kept = faults ?? new Faults();
    this.#flushing = true;
    kept.guard(this.#settle, kept);
    this.#flushing = false;
    if (faults === undefined) kept.rethrow();
  }

  readonly #settle = (faults: Faults): void => {
    let isStale = this.#pixelScale !== this.#stage.toPixels.a;
    this.#pixelScale = this.#stage.toPixels.a;
    for (const [theme, version] of this.#themes) isStale ||= theme.version !== version;
    if (isStale) this.#announce();
    for (const poll of this.pollers) faults.guard(poll, undefined);
    for (let round = 0; this.roots.waiting.length > 0; round++) {
      if (round === MAX_ROUNDS) throw Validation.abandon(this.roots);
      Validation.validateAll(this.roots, faults);
      for (const follow of this.followers) faults.guard(follow, undefined);
    }
  };

  #announce(): void {
    this.#themes.clear();
    announceContext(this.#stage.root);
  }
}

/** Returns the theme, direction and counts that a scene's controls share. */
export function getUi(scene: SceneRoot): SceneUi {
  const { stage } = nodeOf(scene, 'What getUi is given');
  if (stage?.root === scene) return SceneUi.of(stage);
  throw new TypeError(`getUi takes a scene, such as app.scene, but got ${scene.toString()}.`);
}

export function uiOf(object: DisplayObject): SceneUi | null {
  const { stage } = object[NODE];
  return stage && SceneUi.of(stage);
}
