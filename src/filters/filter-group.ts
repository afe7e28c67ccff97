import { HOST } from '../animation/host';
import { ACTIVE_CHANGED, Filter, USE } from '../display/filter';
import { Bounds } from '../geom/bounds';
import { describeValue } from '../geom/checks';
import { checkFilterImage, type FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { CUTTING_MASKS, PLAN, WATCHERS, type FilterPlan } from '../render/node-extras';
import type { SceneNode } from '../render/scene-node';

/** Runs filters one after another, each on the result of the last. It skips those that are disabled. */
export class FilterGroup extends Filter {
  #filters: readonly Filter[];
  #active = false;

  constructor(filters: readonly Filter[] = []) {
    super();
    this.#filters = this.#checked(filters);
    for (const filter of filters) this[HOST].carry(filter, true);
  }

  /** In the order that they run. The array is frozen: assign another to reorder them. */
  get filters(): readonly Filter[] {
    return this.#filters;
  }

  set filters(value: readonly Filter[]) {
    const [old, filters] = [this.#filters, this.#checked(value)];
    if (filters.length === old.length && filters.every((filter, i) => filter === old[i])) return;
    this.#filters = filters;
    for (const filter of filters) this[HOST].carry(filter, true);
    for (const filter of old) this[HOST].carry(filter, false);
    if (this.#active) {
      for (const filter of filters) filter[USE](true);
      for (const filter of old) filter[USE](false);
    }
    this.invalidate();
  }

  /** Adds a filter at the end. One that is added twice runs twice. */
  add(filter: Filter): void {
    this.filters = [...this.#filters, filter];
  }

  /** Takes a filter out, from the first place that it has. Returns whether it had one. */
  remove(filter: Filter): boolean {
    const index = this.#filters.indexOf(filter);
    this.filters = this.#filters.filter((_, i) => i !== index);
    return index >= 0;
  }

  /** @internal */
  override [PLAN](): FilterPlan {
    const own = super[PLAN]();
    const plans = this.#filters.filter(({ enable }) => enable).map((filter) => filter[PLAN]());
    const finest = plans.length > 0 ? Math.max(...plans.map(({ resolution }) => resolution)) : 1;
    return {
      watchers: [
        ...this.#filters.map((filter) => filter[WATCHERS]),
        ...plans.flatMap(({ watchers }) => watchers),
      ],
      masks: [...new Set(plans.flatMap(({ masks }) => masks))],
      reach: totalReach([own, ...plans]),
      resolution: own.resolution * finest,
      smooth: own.smooth || plans.some(({ smooth }) => smooth),
      measure: own.measure ?? measureAll(plans, own.reach),
      Context: own.Context,
      draw: (ctx, input) => own.draw(ctx, drawAll(plans, ctx, input)),
    };
  }

  /** @internal */
  override [CUTTING_MASKS](): readonly SceneNode[] {
    return this.#filters.flatMap((filter) => (filter.enable ? filter[CUTTING_MASKS]() : []));
  }

  /** @internal */
  override [ACTIVE_CHANGED](active: boolean): void {
    this.#active = active;
    for (const filter of this.#filters) filter[USE](active);
  }

  #checked(filters: readonly Filter[]): readonly Filter[] {
    const given: unknown = filters;
    if (!Array.isArray(given)) {
      throw new TypeError(`A FilterGroup takes an array of filters, but got ${describeValue(filters)}.`);
    }
    for (const filter of filters) {
      if (!(filter instanceof Filter)) {
        throw new TypeError(`A member of a FilterGroup must be a Filter, but got ${describeValue(filter)}.`);
      }
      if (this.#isWithin(filter)) {
        throw new Error('A FilterGroup cannot contain itself, or a group that contains it. Use a new group.');
      }
    }
    return Object.freeze([...filters]);
  }

  #isWithin(filter: Filter): boolean {
    return filter === this || (#filters in filter && filter.#filters.some((inner) => this.#isWithin(inner)));
  }
}

function totalReach(plans: readonly FilterPlan[]): number {
  return plans.reduce((sum, { reach }) => sum + reach, 0);
}

/** The box around the areas that members give for themselves, with room for the others. Null if none does. */
function measureAll(plans: readonly FilterPlan[], extra: number): FilterPlan['measure'] {
  const measures = plans.flatMap(({ measure }) => measure ?? []);
  if (measures.length === 0) return null;
  const room = extra + totalReach(plans.filter(({ measure }) => measure === null));
  return (owner) =>
    measures.reduce((all, measure) => all.addBounds(measure(owner)), new Bounds()).inflate(room, room);
}

function drawAll(plans: readonly FilterPlan[], ctx: FilterContext, input: FilterImage): FilterImage {
  const { width, height } = input;
  return plans.reduce((picture, plan) => {
    // Each member gets a picture of the size that `ctx.scale` describes, whatever the last one returned.
    const resized = picture.width !== width || picture.height !== height;
    const result = plan.draw(ctx, resized ? ctx.pass(null, picture, { width, height }) : picture);
    return checkFilterImage(result, "The result of a filter's draw");
  }, input);
}
