import { ACTIVE_CHANGED, Filter, USE } from '../display/filter';
import { PLAN, WATCHERS, type FilterPlan } from '../render/node-extras';

/** The hidden filter that draws a PixiContainer. It has the object's one place for a filter, so it also runs the user's. */
export class ContainerFilter extends Filter {
  readonly next: Filter | null;

  readonly #paint: FilterPlan['draw'];

  constructor(paint: FilterPlan['draw'], poll: () => void, next: Filter | null) {
    super();
    this.#paint = paint;
    this[WATCHERS].poll = poll;
    this.next = next;
  }

  override [PLAN](): FilterPlan {
    const { next } = this;
    const plan = next?.enable ? next[PLAN]() : super[PLAN]();
    return {
      ...plan,
      watchers: next === null ? [] : [next[WATCHERS], ...plan.watchers],
      smooth: plan.smooth || this.smooth,
      draw: (ctx, input) => plan.draw(ctx, this.#paint(ctx, input)),
    };
  }

  override [ACTIVE_CHANGED](active: boolean): void {
    this.next?.[USE](active);
  }
}
