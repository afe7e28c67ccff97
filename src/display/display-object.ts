import type { Animation } from '../animation/animation';
import { createAnimation, createSpan, type AnimationKeys, type AnimationSpan } from '../animation/create';
import { HOST, type Host } from '../animation/host';
import type { ErrorEvent } from '../events/error-events';
import type { Event } from '../events/event';
import {
  EventDispatcher,
  FLOW_PARENT,
  LISTENERS_CHANGED,
  LISTENS_TO_ANY,
  UNHEARD,
} from '../events/event-dispatcher';
import { Faults } from '../events/faults';
import type { FrameEvent } from '../events/frame-event';
import { Bounds } from '../geom/bounds';
import { checkNumber, describeValue } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import { toDegrees, toRadians, sharedTurn } from '../geom/turn';
import { checkBlendMode, type BlendMode } from '../render/blend-mode';
import { NODE } from '../render/scene-node';
import type { Texture } from '../render/texture';
import { checkTile, type Tile } from '../render/tile';
import { setFilter, setFlattening, setMask } from './compositing';
import { drawToTextures } from './draw-to';
import type { Filter } from './filter';
import { coversFrom } from './hit-shapes';
import { POINTER_EVENTS, type InputEvents } from './input-event-map';
import { boundsHold, OwnBounds } from './own-shape';
import { RenderContext } from './render-context';
import type { SceneRoot } from './stage';
import { checkIndex, checkPoint, indexOfChild, joinParent, nodeOf } from './tree-checks';
import { addChild, AT_END, dispose, removeChild, reorderChild, swapChildren } from './tree-edits';
import { HEARS_MOVES, NEEDS_SYNC, REACTS, TreeNode } from './tree-node';

/** An Event whose targets are known to be display objects. */
export interface TreeEvent extends Event {
  readonly target: DisplayObject;
  readonly currentTarget: DisplayObject;
}

/** The events of display objects, by name. Add your own with `declare module 'multiplane'`. */
export interface DisplayObjectEvents extends InputEvents {
  /** It has been given a parent. Bubbles. */
  added: TreeEvent;
  /** It, or an ancestor, has joined a scene. */
  addedToStage: TreeEvent;
  /** It is about to be taken from its parent. Bubbles. */
  removed: TreeEvent;
  /** It, or an ancestor, is about to leave its scene. */
  removedFromStage: TreeEvent;
  /** Sent once a frame while it is in a scene, after the application's `update`. Not captured. */
  enterFrame: FrameEvent;
  /** Sent to the scene when its size or resolution has changed. */
  resize: Event;
  /** A TextField's loader has failed to give a picture. It needs no listener. */
  pictureError: ErrorEvent;
}

const scratch = /* @__PURE__ */ new Matrix();

/** What a search makes of its callback's answer. Null means that it goes on. */
function picked(object: DisplayObject, answer: unknown): unknown {
  return typeof answer === 'boolean' ? (answer ? object : null) : (answer ?? null);
}

/**
 * An object of the tree: a transform, an alpha and children. On its own it draws nothing, and
 * serves as a group. Children are drawn after their parent, in order, so the last is on top.
 *
 * Attaching runs hooks and listeners. A subclass therefore calls `super()` without the parent,
 * sets itself up, and ends its constructor with `parent?.addChild(this)`.
 */
export class DisplayObject extends EventDispatcher<DisplayObjectEvents> {
  /**
   * A class that overrides `draw` has it called every frame, unless that class itself declares this
   * true. Then what it draws is kept until it calls `invalidate`. Moving or tinting it needs no call.
   */
  static readonly retained: boolean = true;

  /** @internal */
  readonly [NODE]: TreeNode = new TreeNode(this);

  /** For `getObjectByName`, and for error messages. */
  name: string | null = null;

  constructor(parent?: DisplayObject | null) {
    super();
    joinParent(this, parent);
  }

  /** In the parent's space, in logical pixels. */
  get x(): number {
    return this[NODE].x;
  }

  set x(value: number) {
    // The plus makes a number of what JavaScript callers read from a form.
    this[NODE].setX(+value);
  }

  /** In the parent's space, in logical pixels, downwards. */
  get y(): number {
    return this[NODE].y;
  }

  set y(value: number) {
    this[NODE].setY(+value);
  }

  /** Scale applies before rotation. A negative one mirrors. */
  get scaleX(): number {
    return this[NODE].scaleX;
  }

  set scaleX(value: number) {
    this[NODE].setScaleX(+value);
  }

  get scaleY(): number {
    return this[NODE].scaleY;
  }

  set scaleY(value: number) {
    this[NODE].setScaleY(+value);
  }

  /** In radians, clockwise. It reads back as it was set. */
  get rotation(): number {
    return this[NODE].rotation;
  }

  set rotation(value: number) {
    this[NODE].setRotation(+value);
  }

  /** The rotation in degrees. It reads back between -180 and 180. */
  get angle(): number {
    return toDegrees(this.rotation);
  }

  set angle(value: number) {
    this.rotation = toRadians(value);
  }

  /** Opacity, 0..1. It multiplies into each descendant separately, unless the branch is flattened: see `groupAlpha`. */
  get alpha(): number {
    return this[NODE].alpha;
  }

  set alpha(value: number) {
    this[NODE].setAlpha(+value);
  }

  /** When false, the whole branch is left out of the picture and of its parent's bounds. */
  get visible(): boolean {
    return this[NODE].visible;
  }

  set visible(value: boolean) {
    this[NODE].setVisible(Boolean(value));
  }

  /** For this object's own drawing, not its children's, unless the branch is flattened. Starts as `'alpha'`. */
  get blendMode(): BlendMode {
    return this[NODE].blendMode;
  }

  set blendMode(value: BlendMode) {
    if (value === this[NODE].blendMode) return;
    this[NODE].blendMode = checkBlendMode(value);
    this.invalidate();
  }

  /** Flattens the branch, and works on that picture. It does not change the bounds. */
  get filter(): Filter | null {
    return (this[NODE].extras?.filter ?? null) as Filter | null;
  }

  set filter(value: Filter | null) {
    setFilter(this[NODE], value);
  }

  /**
   * Flattens the branch, and shows as much of each pixel as this other object covers, after any filter.
   * The mask has to be in the same scene. It is not drawn itself for as long as it is assigned.
   */
  get mask(): DisplayObject | null {
    return (this[NODE].extras?.mask?.owner ?? null) as DisplayObject | null;
  }

  set mask(value: DisplayObject | null) {
    setMask(this[NODE], value === null ? null : nodeOf(value, 'A mask'));
  }

  /** Flattens the branch, so that `alpha` and `blendMode` apply once to the whole of it. */
  get groupAlpha(): boolean {
    return this[NODE].extras?.groupAlpha ?? false;
  }

  set groupAlpha(value: boolean) {
    setFlattening(this[NODE], 'groupAlpha', Boolean(value));
  }

  /** Like `groupAlpha`, but keeps a picture far larger than the view. It is made again when the content changes. */
  get cacheAsBitmap(): boolean {
    return this[NODE].extras?.cacheAsBitmap ?? false;
  }

  set cacheAsBitmap(value: boolean) {
    setFlattening(this[NODE], 'cacheAsBitmap', Boolean(value));
  }

  get parent(): DisplayObject | null {
    return this[NODE].parent?.owner ?? null;
  }

  get numChildren(): number {
    return this[NODE].childCount;
  }

  get disposed(): boolean {
    return this[NODE].disposed;
  }

  setPosition(x: number, y: number): void {
    checkNumber(x, 'x');
    this.y = checkNumber(y, 'y');
    this.x = x;
  }

  /** Sets `scaleX` and `scaleY` to one value. */
  setScale(scale: number): void {
    this.scaleX = this.scaleY = checkNumber(scale, 'The scale');
  }

  /** Multiplies `scaleX` and `scaleY`. */
  scale(factor: number): void {
    this.scaleX *= checkNumber(factor, 'The factor');
    this.scaleY *= factor;
  }

  /** Adds to `rotation`. */
  rotate(radians: number): void {
    this.rotation += checkNumber(radians, 'The angle');
  }

  /** Moves along its own turned axes: `move(10, 0)` is ten pixels the way that it points. */
  move(dx: number, dy: number): void {
    checkNumber(dx, 'dx');
    checkNumber(dy, 'dy');
    const { cos, sin } = sharedTurn.setRadians(this.rotation);
    this.setPosition(this.x + dx * cos - dy * sin, this.y + dx * sin + dy * cos);
  }

  /** Adds a child on top of the others, taking it from any parent that it has. Returns it. */
  addChild<Child extends DisplayObject>(child: Child): Child {
    addChild(this[NODE], nodeOf(child, 'The child'), AT_END);
    return child;
  }

  /** Adds a child at an index from 0 to `numChildren`. A current child is taken out first. */
  addChildAt<Child extends DisplayObject>(child: Child, index: number): Child {
    const node = this[NODE];
    addChild(node, nodeOf(child, 'The child'), {
      index: checkIndex(node, index, node.childCount),
      layer: null,
    });
    return child;
  }

  /** Does nothing if `child` is not a child of this object. */
  removeChild(child: DisplayObject): void {
    const node = nodeOf(child, 'The child');
    if (node.parent === this[NODE]) removeChild(this[NODE], node);
  }

  /** Removes the present children, from index 0 upwards. */
  removeChildren(): void {
    const faults = new Faults();
    const remove = (child: DisplayObject): void => this.removeChild(child);
    for (const child of this) faults.guard(remove, child);
    faults.rethrow();
  }

  /** Takes it from its parent, if it has one. It can be added again. */
  remove(): void {
    this.parent?.removeChild(this);
  }

  /** Removes it for good, with its listeners and animations, and disposes its children. Textures are left alone. */
  dispose(): void {
    dispose(this[NODE]);
  }

  /** Returns null if there is no child at that index. */
  getChildAt(index: number): DisplayObject | null {
    const { children, childCount } = this[NODE];
    return children !== null && Number.isInteger(index) && index >= 0 && index < childCount
      ? children.at(index).owner
      : null;
  }

  /** Returns -1 if `child` is not a child of this object. */
  getChildIndex(child: DisplayObject): number {
    return nodeOf(child, 'The child').parent === this[NODE] ? indexOfChild(this[NODE], child) : -1;
  }

  /** Moves a child to an index from 0 to `numChildren - 1`. */
  setChildIndex(child: DisplayObject, index: number): void {
    const node = this[NODE];
    indexOfChild(node, child);
    reorderChild(node, child[NODE], { index: checkIndex(node, index, node.childCount - 1), layer: null });
  }

  swapChildren(first: DisplayObject, second: DisplayObject): void {
    swapChildren(this[NODE], indexOfChild(this[NODE], first), indexOfChild(this[NODE], second));
  }

  /** Goes through the children as they are at the start, skipping any that are removed meanwhile. */
  *[Symbol.iterator](): IterableIterator<DisplayObject> {
    for (const child of this[NODE].children?.slice() ?? [])
      if (child.parent === this[NODE]) yield child.owner;
  }

  /** Whether `object` is somewhere below this one. An object does not contain itself. */
  contains(object: DisplayObject): boolean {
    return nodeOf(object, 'The object').isBelow(this[NODE]);
  }

  /** Returns the scene that it is in, or null. */
  getScene(): SceneRoot | null {
    return this[NODE].stage?.root ?? null;
  }

  /** Searches this object and then its descendants, depth first. */
  getObjectByName(name: string): DisplayObject | null {
    return this.find((object) => object.name === name);
  }

  /** Counts all descendants. */
  getObjectsCount(): number {
    return this[NODE].branch().length - 1;
  }

  /** Returns the first object that passes `test`, looking at this one and then its descendants, depth first. */
  find(test: (object: DisplayObject) => boolean): DisplayObject | null;
  /** Returns the first answer of `pick` that is neither null nor undefined. */
  find<Found>(pick: (object: DisplayObject) => Found | null | undefined): Found | null;
  find(pick: (object: DisplayObject) => unknown): unknown {
    let found = picked(this, pick(this));
    if (found !== null || this.numChildren === 0) return found;
    for (const child of this) if ((found = child.find(pick)) !== null) break;
    return found;
  }

  /** Like `find`, but appends every result to `out`. */
  findAll(test: (object: DisplayObject) => boolean, out?: DisplayObject[]): DisplayObject[];
  findAll<Found>(pick: (object: DisplayObject) => Found | null | undefined, out?: Found[]): Found[];
  findAll(pick: (object: DisplayObject) => unknown, out: unknown[] = []): unknown[] {
    for (const { owner } of this[NODE].branch()) {
      const found = picked(owner, pick(owner));
      if (found !== null) out.push(found);
    }
    return out;
  }

  /** Returns the transform from this object's space to the scene's. */
  getAbsPos(out: Matrix = new Matrix()): Matrix {
    return this[NODE].matrixTo(null, out);
  }

  /** Converts a point from this object's space to the scene's, in place. The default is the origin. */
  localToGlobal(point: Point = new Point()): Point {
    return this.getAbsPos(scratch).transformVector(checkPoint(point), point);
  }

  /** Converts a point from the scene's space to this object's, in place. */
  globalToLocal(point: Point): Point {
    return this.getAbsPos(scratch).invert().transformVector(checkPoint(point), point);
  }

  /**
   * Returns the box around this object and its visible descendants. With no content, that is the
   * point at its origin.
   *
   * @param relativeTo - The object in whose space to measure. The default is the scene's space.
   */
  getBounds(relativeTo: DisplayObject | null = null, out: Bounds = new Bounds()): Bounds {
    return this.#measure(relativeTo, out, false);
  }

  /** Returns the bounds in the parent's space, less `x` and `y`. So they include its own scale and rotation. */
  getSize(out: Bounds = new Bounds()): Bounds {
    return this.#measure(this.parent, out, true).offset(-this.x, -this.y);
  }

  /**
   * Whether its own shape holds a point in its own space. Children do not count.
   * The default is the rectangles that `getBoundsRec` adds. An override can only narrow those.
   */
  containsPoint(x: number, y: number): boolean {
    return this.getBoundsRec !== DisplayObject.prototype.getBoundsRec && boundsHold(this[NODE], x, y);
  }

  /** Whether its shape or a visible descendant's holds a point in the scene's space. */
  hitTestPoint(x: number, y: number): boolean {
    return coversFrom(this[NODE], null, checkNumber(x, 'x'), checkNumber(y, 'y'));
  }

  /**
   * Draws the branch, as it is now, over what a texture holds. It need not be in a scene.
   *
   * @param matrix - From this object's space to the texture's. The default is `getAbsPos()`.
   */
  drawTo(texture: Texture, matrix?: Matrix): void {
    drawToTextures(this[NODE], [texture], undefined, matrix);
  }

  /**
   * Like `drawTo`, for several textures.
   *
   * @param outputs - One name for each: `'color'`, the default, or the `output` of some shaders. That
   * texture then gets only what has such a shader, such as the normal maps of lit sprites.
   */
  drawToTextures(textures: readonly Texture[], outputs?: readonly string[]): void {
    drawToTextures(this[NODE], textures, outputs, undefined);
  }

  /** Makes an animation of a property, in place of any with that id. Times are in milliseconds. */
  createAnimation(...keys: AnimationKeys): Animation {
    return createAnimation(this, keys);
  }

  createAnimationFromTo(...span: AnimationSpan): Animation {
    return createSpan(this, span, false);
  }

  /** It ends at the sum of its two values. */
  createAnimationFromBy(...span: AnimationSpan): Animation {
    return createSpan(this, span, true);
  }

  /** Searches this object and then its descendants. With no id, it returns the first animation that it finds. */
  getAnimation(id?: string): Animation | null {
    return this.find((object) => object[NODE].host?.find(id));
  }

  /** Has `draw` called again before the next picture. Only a `retained` class needs it. */
  invalidate(): void {
    this[NODE].invalidate();
  }

  override toString(): string {
    return this.name === null ? super.toString() : `${super.toString()} ${JSON.stringify(this.name)}`;
  }

  /** Called when it joins a scene, before its children's, and before the `added` event. */
  protected onAdd(): void {}

  /** Called as it leaves a scene, before its children's. It still has its parent and its scene. */
  protected onRemove(): void {}

  /**
   * Called when it or an ancestor moves within one scene, in place of `onRemove` and `onAdd`.
   *
   * @param _parentChanged - True if it was added again; false if it was only sorted among its siblings.
   */
  protected onHierarchyMoved(_parentChanged: boolean): void {}

  /** If overridden, it is called every frame before drawing, parents first, also while hidden. */
  protected sync(_ctx: RenderContext): void {}

  /** Override it to draw with `emitTile`, behind the children. See `retained` for when it is called. */
  protected draw(_ctx: RenderContext): void {}

  /** Inside `draw`, draws a tile with its pivot at (`x`, `y`) in this object's space. */
  protected emitTile(ctx: RenderContext, tile: Tile, x = 0, y = 0): void {
    if (!(ctx instanceof RenderContext)) {
      throw new TypeError(
        `emitTile takes the ctx of draw first, and then a tile, but got ${describeValue(ctx)}.`,
      );
    }
    ctx.pen.tile(checkTile(tile, 'What is drawn'), x, y, this[NODE]);
  }

  /**
   * Override it to report what `draw` covers, with `addBounds`. Call `super` for the children.
   *
   * @param forSize - True for `getSize`, and false for `getBounds`.
   */
  protected getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    const children = out instanceof OwnBounds ? null : this[NODE].children;
    for (let i = 0; children !== null && i < children.size; i++) {
      const child = children.at(i);
      if (child.visible) child.owner.getBoundsRec(relativeTo, out, forSize);
    }
  }

  /** Inside `getBoundsRec`, adds a rectangle in this object's space. One with no area is left out. */
  protected addBounds(
    relativeTo: DisplayObject | null,
    out: Bounds,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    if (width > 0 && height > 0) out.addRect(x, y, width, height, this.#matrixTo(relativeTo));
  }

  /** @internal */
  get [HOST](): Host {
    return this[NODE].ownHost();
  }

  /** @internal Whether `sync` has to be called. */
  [NEEDS_SYNC](): boolean {
    return this.sync !== DisplayObject.prototype.sync;
  }

  /** @internal */
  [HEARS_MOVES](): boolean {
    return this.onHierarchyMoved !== DisplayObject.prototype.onHierarchyMoved;
  }

  /** @internal */
  override [FLOW_PARENT](): DisplayObject | null {
    return this.parent;
  }

  /** @internal */
  override [LISTENERS_CHANGED](): void {
    this[NODE].updateTarget();
    this[NODE].stage?.enrol(this[NODE]);
  }

  /** @internal Whether it would notice a pointer moving. */
  [REACTS](): boolean {
    return this[LISTENS_TO_ANY](POINTER_EVENTS, false) || this[LISTENS_TO_ANY](POINTER_EVENTS, true);
  }

  /** @internal */
  override [UNHEARD](fault: unknown): void {
    const { stage } = this[NODE];
    if (stage === null) return super[UNHEARD](fault);
    const faults = new Faults();
    faults.add(fault);
    stage.report(faults);
  }

  #matrixTo(other: DisplayObject | null): Matrix {
    return this[NODE].matrixTo(other === null ? null : nodeOf(other, 'relativeTo'), scratch);
  }

  #measure(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): Bounds {
    this.getBoundsRec(relativeTo, out.clear(), forSize);
    return out.isEmpty() ? out.addRect(0, 0, 0, 0, this.#matrixTo(relativeTo)) : out;
  }
}
