import { DisplayObject } from '../../display/display-object';
import type { Event } from '../../events/event';
import type { Faults } from '../../events/faults';
import { describeValue } from '../../geom/checks';
import { routerOf } from '../../input/interactive-object';
import type { DisplayObjectRecycler, RendererState } from './recycler';

/** The members that a view sets, on a renderer that has them. */
export interface Wiring {
  readonly data: unknown;
  readonly layoutIndex: number;
  readonly selected?: boolean;
  readonly enabled: boolean;
}

const WIRED = ['data', 'layoutIndex', 'selected', 'enabled'] as const;

/** The renderers of one view that are not in use. */
export class RendererPool {
  readonly #spares = new Map<DisplayObjectRecycler, DisplayObject[]>();
  readonly #made = new WeakSet<DisplayObject>();
  readonly #onTrigger: (renderer: DisplayObject) => void;

  constructor(onTrigger: (renderer: DisplayObject) => void) {
    this.#onTrigger = onTrigger;
  }

  take(recycler: DisplayObjectRecycler): DisplayObject {
    const spare = this.#spares.get(recycler)?.pop();
    if (spare !== undefined) return spare;
    const renderer = recycler.create();
    if (!(renderer instanceof DisplayObject))
      throw new TypeError(`A recycler must make display objects, but it made ${describeValue(renderer)}.`);
    if (this.#made.has(renderer))
      throw new Error('A recycler must make a new renderer each time, but it gave the same one twice.');
    this.#made.add(renderer);
    renderer.on('trigger', (event: Event) => event.target === renderer && this.#onTrigger(renderer));
    return renderer;
  }

  put(recycler: DisplayObjectRecycler, renderer: DisplayObject): void {
    const spares = this.#spares.get(recycler) ?? [];
    if (!renderer.disposed) this.#spares.set(recycler, spares).get(recycler)?.push(renderer);
  }

  disposeSpares(faults: Faults): void {
    for (const [{ destroy }, spares] of this.#spares) {
      for (const renderer of spares) {
        if (destroy !== null) faults.guard(destroy, renderer);
        faults.guard(() => renderer.dispose(), null);
      }
    }
    this.#spares.clear();
  }
}

/** The renderer of one row or cell. Its methods run the user's code, and leave it sound if that throws. */
export class RendererSlot {
  renderer: DisplayObject | null = null;

  readonly #pool: RendererPool;
  readonly #parent: DisplayObject;
  #recycler: DisplayObjectRecycler | null = null;
  #state: RendererState | null = null;
  #data: unknown;

  constructor(pool: RendererPool, parent: DisplayObject) {
    this.#pool = pool;
    this.#parent = parent;
  }

  show(recycler: DisplayObjectRecycler, state: RendererState, wiring: Wiring): void {
    if (recycler !== this.#recycler || this.renderer?.disposed) this.release();
    else if (wiring.data !== this.#data) this.#reset();
    const renderer = (this.renderer ??= this.#pool.take(recycler));
    [this.#recycler, this.#state, this.#data] = [recycler, state, wiring.data];
    if (renderer.parent !== this.#parent) this.#parent.addChild(renderer);
    const members = renderer as unknown as Record<string, unknown>;
    for (const name of WIRED) if (name in renderer && name in wiring) members[name] = wiring[name];
    if (recycler.update !== null) recycler.update(renderer, state);
    else if ('text' in renderer) renderer.text = state.text;
  }

  release(): void {
    const [recycler, renderer] = [this.#recycler, this.renderer];
    if (recycler === null || renderer === null) return;
    try {
      this.#reset();
      if ('data' in renderer) renderer.data = null;
    } finally {
      this.#recycler = this.renderer = this.#data = null;
      renderer.remove();
      this.#pool.put(recycler, renderer);
    }
  }

  #reset(): void {
    const [renderer, state] = [this.renderer as DisplayObject, this.#state];
    // What is typed next must not go to another item.
    const focus = routerOf(renderer)?.focus.object;
    if (focus && (focus === renderer || renderer.contains(focus))) focus.blur();
    this.#state = null;
    if (state !== null) this.#recycler?.reset?.(renderer, state);
  }
}
