import { DisplayObject } from '../../display/display-object';
import { describeValue } from '../../geom/checks';
import { checkFunction } from '../base/properties';

/** What every renderer is told. */
export interface RendererState {
  readonly text: string;
  readonly enabled: boolean;
}

/** What the renderer of an item or a cell is told. */
export interface ItemState<Item = unknown> extends RendererState {
  readonly data: Item;
  readonly selected: boolean;
}

/** As a method's, its parameters may be of narrower types than those of the place that it is assigned to. */
export type RecyclerCallback<Renderer, State> = { call(renderer: Renderer, state: State): void }['call'];

/**
 * Makes the renderers of a list or a grid, and fills them in. A view has only as many as it shows, and uses them over
 * again as it scrolls. Any display object can be one.
 */
export class DisplayObjectRecycler<
  Renderer extends DisplayObject = DisplayObject,
  State extends RendererState = RendererState,
> {
  readonly create: () => Renderer;
  /** Shows a state. With none, a renderer that has `text` is given the state's. */
  update: RecyclerCallback<Renderer, State> | null = null;
  /** Called with its last state, before a renderer shows another item or is put aside. */
  reset: RecyclerCallback<Renderer, State> | null = null;
  /** Called before a renderer is disposed. */
  destroy: { call(renderer: Renderer): void }['call'] | null = null;

  private constructor(create: () => Renderer) {
    this.create = create;
  }

  static withClass<Renderer extends DisplayObject, State extends RendererState = ItemState>(
    type: new () => Renderer,
    update: RecyclerCallback<Renderer, State> | null = null,
    reset: RecyclerCallback<Renderer, State> | null = null,
  ): DisplayObjectRecycler<Renderer, State> {
    if (type !== (DisplayObject as unknown) && !(type?.prototype instanceof DisplayObject)) {
      throw new TypeError(
        `withClass takes a class of display object, but got ${describeValue(type)}. For a function, use withFunction.`,
      );
    }
    return DisplayObjectRecycler.withFunction(() => new type(), update, reset);
  }

  static withFunction<Renderer extends DisplayObject, State extends RendererState = ItemState>(
    create: () => Renderer,
    update: RecyclerCallback<Renderer, State> | null = null,
    reset: RecyclerCallback<Renderer, State> | null = null,
  ): DisplayObjectRecycler<Renderer, State> {
    if (create?.prototype instanceof DisplayObject)
      throw new TypeError(`withFunction takes a function, but got the class ${create.name}. Use withClass.`);
    const recycler = new DisplayObjectRecycler<Renderer, State>(
      checkFunction(create, 'What withFunction takes'),
    );
    recycler.update = update && checkFunction(update, "A recycler's update");
    recycler.reset = reset && checkFunction(reset, "A recycler's reset");
    return recycler;
  }
}

export function checkRecycler<Recycler>(value: Recycler | null, what: string): Recycler | null {
  if (value === null || value instanceof DisplayObjectRecycler) return value;
  throw new TypeError(
    `${what} must be null or a recycler, such as DisplayObjectRecycler.withClass(ItemRenderer), but got ${describeValue(value)}.`,
  );
}
