import { runFilter } from '#pixi';
import type * as pixi from 'pixi.js';
import { Filter } from '../display/filter';
import { checkPositive } from '../geom/checks';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { PLAN, WATCHERS, type FilterPlan } from '../render/node-extras';
import { checkFilter, checkNotDestroyed } from './checks';
import { pixiPass } from './pixi-pass';
import { SettingsWatch } from './settings-watch';

/**
 * A filter of pixi.js as one of ours. It needs WebGL.
 *
 * Change its settings through `source`. They are compared before each picture, and the result is kept
 * while they stay the same. `invalidate()` is for what a comparison cannot see, such as a `#private` field.
 */
export class PixiFilter<Source extends pixi.Filter = pixi.Filter> extends Filter {
  readonly #source: Source;
  readonly #settings: SettingsWatch;

  constructor(source: Source) {
    super();
    this.#source = source;
    const settings = (this.#settings = SettingsWatch.of(checkFilter(source)));
    let seen = settings.check();
    this[WATCHERS].poll = (): void => {
      const version = settings.check();
      if (version !== seen) this.invalidate();
      seen = version;
    };
  }

  /** The pixi.js filter. */
  get source(): Source {
    return this.#source;
  }

  /** The same setting as `source.enabled`. */
  override get enable(): boolean {
    return Boolean(this.#source.enabled);
  }

  override set enable(value: boolean) {
    this.#source.enabled = Boolean(value);
  }

  /** The same setting as `source.resolution`, where `'inherit'` counts as 1: its pixels to one of the screen's. */
  override get resolution(): number {
    const { resolution } = this.#source;
    return resolution === 'inherit' ? 1 : resolution;
  }

  override set resolution(value: number) {
    this.#source.resolution = checkPositive(value, "A filter's resolution");
  }

  override toString(): string {
    return `${super.toString()}(${this.#source.constructor.name})`;
  }

  /** pixi.js drops the fraction too. */
  protected override get reach(): number {
    return Math.max(this.#source.padding | 0, 0);
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    const source = this.#source;
    const settings = this.#settings;
    checkNotDestroyed(source);
    return pixiPass(ctx, input, this.toString(), (device, sheet) =>
      settings.ignoring(() => runFilter(device, sheet, source, settings.containers)),
    );
  }

  /** @internal */
  override [PLAN](): FilterPlan {
    const resolution = checkPositive(this.resolution, `The resolution of ${this.toString()}`);
    // pixi.js enlarges a coarse result smoothly.
    return { ...super[PLAN](), resolution, smooth: this.smooth || resolution < 1 };
  }
}
