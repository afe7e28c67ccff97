import type { DisplayObject } from '../display/display-object';
import type { Drawable } from '../display/drawable';
import { Graphics, SHAPES } from '../display/graphics';
import type { RenderContext } from '../display/render-context';
import { joinParent, nodeOf } from '../display/tree-checks';
import { Bounds } from '../geom/bounds';
import { checkFinite } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import type { Rectangle } from '../geom/rectangle';
import { NODE } from '../render/scene-node';
import { Drags } from './drags';
import { InteractiveObject, requireRouter, routerOf, TABS_BY_DEFAULT } from './interactive-object';
import { BEHAVIOUR, type Behaviour } from './target-hooks';

/** The drawing commands of a Graphics. */
export type SpriteGraphics = Omit<Graphics, keyof Drawable>;

/** Holds a Sprite's shapes. It is never in a tree. */
class OwnedGraphics extends Graphics {
  readonly #sprite: Sprite;

  constructor(sprite: Sprite) {
    super();
    this.#sprite = sprite;
  }

  override invalidate(): void {
    this.#sprite.invalidate();
  }
}

/** A group that the pointer hits by its content: its `graphics`, and those descendants that are not targets themselves. */
export class Sprite extends InteractiveObject {
  static override readonly retained: boolean = true;

  #graphics: Graphics | null = null;
  #buttonMode = false;
  #hitArea: DisplayObject | null = null;
  #behaviour: Behaviour | null = null;

  constructor(parent?: DisplayObject | null) {
    super();
    joinParent(this, parent);
  }

  /** Vector shapes, drawn behind its children and with its colours. */
  get graphics(): SpriteGraphics {
    return (this.#graphics ??= new OwnedGraphics(this));
  }

  /** Whether it acts as a button: it has a hand cursor and a tab stop, and Enter and Space click it. */
  get buttonMode(): boolean {
    return this.#buttonMode;
  }

  set buttonMode(value: boolean) {
    this.#buttonMode = Boolean(value);
    this.#behaviour = null;
    this[NODE].stage?.enrol(this[NODE]);
  }

  /** An object whose shape it is hit by, in place of its content. That stays where its own parent puts it, and may be invisible. */
  get hitArea(): DisplayObject | null {
    return this.#hitArea;
  }

  set hitArea(value: DisplayObject | null) {
    this.#hitArea = value === null ? null : nodeOf(value, 'A hitArea').owner;
    this.#behaviour = null;
    this[NODE].shapeChanged();
  }

  /** The width of its bounds once scaled and turned. Assigning it sets `scaleX`, unless it is empty. */
  get width(): number {
    return this.#placedBox().width;
  }

  set width(value: number) {
    checkFinite(value, 'width');
    const { width } = this.getBounds(this);
    if (width > 0) this.scaleX = value / width;
  }

  /** The height of its bounds once scaled and turned. Assigning it sets `scaleY`, unless it is empty. */
  get height(): number {
    return this.#placedBox().height;
  }

  set height(value: number) {
    checkFinite(value, 'height');
    const { height } = this.getBounds(this);
    if (height > 0) this.scaleY = value / height;
  }

  /** The target that it was last dragged over, or null. */
  get dropTarget(): DisplayObject | null {
    return routerOf(this)?.drags?.dropTargetOf(this) ?? null;
  }

  /**
   * Has it follow the mouse or the first finger until `stopDrag`, off the canvas too. Any other such drag stops.
   *
   * @param lockCenter - Put its origin under the pointer, instead of keeping the distance between them.
   * @param bounds - What its `x` and `y` stay inside.
   */
  startDrag(lockCenter = false, bounds: Rectangle | null = null): void {
    const router = requireRouter(this, 'startDrag');
    (router.drags ??= new Drags(router)).start(this, router.mouse, lockCenter, bounds);
  }

  stopDrag(): void {
    routerOf(this)?.drags?.stop(this);
  }

  /** Like `startDrag`, for one finger that is down. It stops when that lifts, or on `stopDrag`. */
  startTouchDrag(touchPointID: number, lockCenter = false, bounds: Rectangle | null = null): void {
    const router = requireRouter(this, 'startTouchDrag');
    (router.drags ??= new Drags(router)).start(
      this,
      router.touches.require(touchPointID),
      lockCenter,
      bounds,
    );
  }

  override containsPoint(x: number, y: number): boolean {
    if (this.#graphics !== null) return this.#graphics[SHAPES].containsPoint(x, y);
    // A subclass may draw for itself.
    return this.getBoundsRec !== Sprite.prototype.getBoundsRec && super.containsPoint(x, y);
  }

  protected override draw(ctx: RenderContext): void {
    this.#graphics?.[SHAPES].emit(ctx);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    if (this.#graphics === null) return;
    const { x, y, width, height } = this.#graphics[SHAPES].getBounds();
    this.addBounds(relativeTo, out, x, y, width, height);
  }

  /** @internal */
  override get [BEHAVIOUR](): Behaviour {
    const base = super[BEHAVIOUR];
    if (!this.#buttonMode && this.#hitArea === null) return base;
    const cursor = base.cursor ?? (this.#buttonMode ? 'pointer' : null);
    if (this.#behaviour?.cursor !== cursor) {
      this.#behaviour = {
        ...base,
        cursor,
        shape: this.#hitArea?.[NODE] ?? 'content',
        clicksByKey: this.#buttonMode,
      };
    }
    return this.#behaviour;
  }

  /** @internal */
  override [TABS_BY_DEFAULT](): boolean {
    return this.#buttonMode;
  }

  #placedBox(): Bounds {
    return new Bounds().addBounds(this.getBounds(this), this[NODE].localMatrix(new Matrix()));
  }
}
