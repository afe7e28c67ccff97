import { Filter } from '../display/filter';
import { checkFinite } from '../geom/checks';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { PLAN, type FilterPlan } from '../render/node-extras';
import { checkTile, type Tile } from '../render/tile';
import { DISPLACE, mapUniforms } from './displace';
import { checkShift, Setting, toFlag } from './setting';

/** Bends the picture by a map, for water, heat haze and glass. */
export class DisplacementFilter extends Filter {
  readonly #normalMap: Setting<Tile>;
  readonly #dispX: Setting<number>;
  readonly #dispY: Setting<number>;
  readonly #wrap: Setting<boolean>;
  readonly #offsetX: Setting<number> = new Setting(this, 'offsetX', checkFinite, 0);
  readonly #offsetY: Setting<number> = new Setting(this, 'offsetY', checkFinite, 0);

  constructor(normalMap: Tile, dispX = 5, dispY = 5, wrap = true) {
    super();
    this.#normalMap = new Setting(this, 'normalMap', checkTile, normalMap);
    this.#dispX = new Setting(this, 'dispX', checkShift, dispX);
    this.#dispY = new Setting(this, 'dispY', checkShift, dispY);
    this.#wrap = new Setting(this, 'wrap', toFlag, wrap);
  }

  /**
   * Red says where along x a pixel is fetched from, and green where along y. 128 or transparent is in
   * place. It lies in the object's space as a Bitmap of it would, so `scaleToSize` stretches the pattern.
   */
  get normalMap(): Tile {
    return this.#normalMap.value;
  }

  set normalMap(value: Tile) {
    this.#normalMap.value = value;
  }

  /** How far to the right a red of 255 fetches from. A red of 0 fetches as far to the left. */
  get dispX(): number {
    return this.#dispX.value;
  }

  set dispX(value: number) {
    this.#dispX.value = value;
  }

  /** How far below a green of 255 fetches from. A green of 0 fetches as far above. */
  get dispY(): number {
    return this.#dispY.value;
  }

  set dispY(value: number) {
    this.#dispY.value = value;
  }

  /** Whether the map repeats. If not, its edges carry on. */
  get wrap(): boolean {
    return this.#wrap.value;
  }

  set wrap(value: boolean) {
    this.#wrap.value = value;
  }

  /** Moves the map to the right. Starts as 0, and can grow without end. */
  get offsetX(): number {
    return this.#offsetX.value;
  }

  set offsetX(value: number) {
    this.#offsetX.value = value;
  }

  /** Moves the map down. See `offsetX`. */
  get offsetY(): number {
    return this.#offsetY.value;
  }

  set offsetY(value: number) {
    this.#offsetY.value = value;
  }

  protected override get reach(): number {
    return Math.max(Math.abs(this.dispX), Math.abs(this.dispY));
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    const { shape, texture, width, height } = this.normalMap;
    if (width === 0 || height === 0 || (this.dispX === 0 && this.dispY === 0)) return input;
    const { wrap, offsetX, offsetY } = this;
    // Whole repeats are taken off here, in 64 bits.
    const layout = mapUniforms(shape, wrap ? offsetX % width : offsetX, wrap ? offsetY % height : offsetY);
    const uniforms = { ...layout, map: texture, amount: [this.dispX, this.dispY], repeats: wrap };
    return ctx.pass(DISPLACE, input, { uniforms });
  }

  /** @internal */
  override [PLAN](): FilterPlan {
    return { ...super[PLAN](), watchers: [this.normalMap.watchers] };
  }
}
