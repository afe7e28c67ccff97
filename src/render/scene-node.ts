import { Matrix } from '../geom/matrix';
import type { Rectangle } from '../geom/rectangle';
import { clamp01 } from '../geom/scalar';
import type { BlendMode } from './blend-mode';
import { ChildList } from './child-list';
import { NO_SLOT } from './draw-order';
import { NodeExtras, type MaskClaim } from './node-extras';
import type { Paint } from './paint';
import { placementMatrix } from './placement';
import type { QuadGroup } from './quad-group';
import type { RecordTable } from './record-table';
import type { RetainedScene } from './retained-scene';
import type { Row } from './row';
import { NO_ROW } from './row-tree';

/** The key of a display object's node. */
export const NODE: unique symbol = Symbol('node');

/** Nearer than this to its parent's origin, 32 bits hold a position to 1/128 of a pixel or better. */
const NEAR = 131072;

/** The value of `quadAlpha` when the node's own slot shows nothing. */
export const NO_QUAD = -1;

const step = /* @__PURE__ */ new Matrix();

/**
 * The state behind a display object: its transform, its place in the tree, and what the scene
 * retains for it. Every kind of object has the same class of node, which keeps this code fast
 * however many subclasses a program has.
 *
 * A node that draws one plain quad and has no children is *inline*: its transform lives in that
 * quad's record. Any other node that needs a transform has a row.
 */
export abstract class SceneNode {
  /** Set while the node is inline. It comes first, with the transform, as setters read nothing else. */
  records: RecordTable | null = null;
  /** Its place in the draw order, ahead of all that it and its children draw. Only mounted nodes have one. */
  slot: number = NO_SLOT;
  /** Set while it has a row that it would keep wherever it went. */
  rowIndex: number = NO_ROW;
  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  alpha = 1;
  visible = true;
  blendMode: BlendMode = 'alpha';
  paint: Paint | null = null;
  extras: NodeExtras | null = null;

  parent: this | null = null;
  children: ChildList<this> | null = null;
  /** Siblings are always sorted by this. It is 0 unless the parent is a Layers. */
  layer = 0;

  /** Set while the node is mounted: in a scene, with no hidden ancestor. */
  scene: RetainedScene | null = null;
  row: Row | null = null;
  /** The alpha, 0..255, of the quad in its own slot. */
  quadAlpha: number = NO_QUAD;
  /** Whether what it draws needs more than a record holds: an effect, a shader, a watch on its scale. */
  drawsOnRow = false;
  /** Its quads, unless it has just one at its origin. */
  group: QuadGroup | null = null;
  queued = false;
  /** It is in its scene's `movedNodes`. */
  moved = false;
  /** When anything in its branch last changed shape or place, by its scene's `shapeClock`. */
  shapeAt = 0;

  /** Its display object. */
  abstract readonly owner: object;

  /** Whether it has to be drawn again every frame. */
  abstract isLive(): boolean;

  get childCount(): number {
    return this.children === null ? 0 : this.children.size;
  }

  /** Whether it needs a row wherever it is. */
  get sharesTransform(): boolean {
    if (this.drawsOnRow || this.group !== null || (this.visible && this.childCount > 0)) return true;
    return this.parent === null || (this.extras !== null && this.extras.needsRow);
  }

  get isNear(): boolean {
    return Math.abs(this.x) < NEAR && Math.abs(this.y) < NEAR;
  }

  /** The alpha that an inline node's record holds. */
  get inlineAlpha(): number {
    return (this.quadAlpha * clamp01(this.alpha) + 0.5) | 0;
  }

  setX(x: number): void {
    if (x === this.x) return;
    this.x = x;
    if (this.records !== null && Math.abs(x) < NEAR) this.records.setX(this.slot, x);
    else this.markMoved();
  }

  setY(y: number): void {
    if (y === this.y) return;
    this.y = y;
    if (this.records !== null && Math.abs(y) < NEAR) this.records.setY(this.slot, y);
    else this.markMoved();
  }

  setRotation(rotation: number): void {
    if (rotation === this.rotation) return;
    this.rotation = rotation;
    if (this.records !== null) this.records.setRotation(this.slot, rotation);
    else this.markMoved();
  }

  setScaleX(scale: number): void {
    if (scale === this.scaleX) return;
    this.scaleX = scale;
    if (this.records !== null) this.records.setScaleX(this.slot, scale);
    else this.markMoved();
  }

  setScaleY(scale: number): void {
    if (scale === this.scaleY) return;
    this.scaleY = scale;
    if (this.records !== null) this.records.setScaleY(this.slot, scale);
    else this.markMoved();
  }

  setAlpha(alpha: number): void {
    if (alpha === this.alpha) return;
    this.alpha = alpha;
    if (this.records !== null) this.records.putAlpha(this.slot, this.inlineAlpha);
    else this.markMoved();
  }

  /** Leaves the work for the frame. Anything longer here would keep V8 from inlining the setters. */
  markMoved(): void {
    if (this.moved || this.scene === null) return;
    this.moved = true;
    this.scene.movedNodes.push(this);
  }

  setVisible(visible: boolean): void {
    if (visible === this.visible) return;
    this.visible = visible;
    this.scene?.visibilityChanged(this);
  }

  /** Has `draw` called again before the next picture. */
  invalidate(): void {
    this.scene?.recorder.enqueue(this);
  }

  /** Names its object, for an error message. */
  toString(): string {
    return (this.owner as { toString(): string }).toString();
  }

  /** Says that hit tests may now find it elsewhere. */
  shapeChanged(): void {
    const now = this.scene?.shapeClock;
    if (now === undefined || this.shapeAt === now) return;
    this.shapeAt = now;
    this.parent?.shapeChanged();
  }

  ownExtras(): NodeExtras {
    return (this.extras ??= new NodeExtras());
  }

  /** Has the next frame look again at whether it needs a layer or a clip, and at its filter. */
  restructure(): void {
    this.scene?.reshaped.add(this);
  }

  /** Sets the transform that applies before its own. It keeps the matrix. */
  setInner(matrix: Matrix | null): void {
    if (matrix === null && this.extras === null) return;
    this.ownExtras().inner = matrix;
    this.markMoved();
  }

  /** Sets the rectangle, in its own space, that cuts its branch. It keeps the rectangle. */
  setClip(rect: Rectangle | null): void {
    if ((rect === null) !== !this.extras?.clip) this.restructure();
    this.ownExtras().clip = rect;
    this.markMoved();
  }

  /** Notes that something uses it as a mask, or no longer does. Call it again if the claim changes. */
  setClaim(claim: MaskClaim, held: boolean): void {
    const extras = this.ownExtras();
    const claims = extras.claims ?? new Set();
    if (held) claims.add(claim);
    else claims.delete(claim);
    extras.claims = claims.size > 0 ? claims : null;
    this.restructure();
  }

  /** Links in a node that has no parent. */
  insertChild(child: this, index: number): void {
    (this.children ??= new ChildList()).insert(index, child);
    child.parent = this;
    if (this.visible) this.scene?.childInserted(this, index);
  }

  removeChild(child: this): void {
    const children = this.children as ChildList<this>;
    children.removeAt(children.indexOf(child));
    child.parent = null;
    child.scene?.childRemoved(this, child);
  }

  moveChild(from: number, to: number): void {
    if (from === to) return;
    const children = this.children as ChildList<this>;
    const child = children.at(from);
    children.removeAt(from);
    children.insert(to, child);
    child.scene?.childrenMoved(this, to, to + 1);
  }

  /** Puts the children from `start` on into a new order. */
  arrangeChildren(start: number, order: readonly this[]): void {
    for (let i = 0; i < order.length; i++) this.children?.set(start + i, order[i]);
    if (this.visible) this.scene?.childrenMoved(this, start, start + order.length);
  }

  /** Whether `ancestor` is above this node. */
  isBelow(ancestor: SceneNode): boolean {
    let above: SceneNode | null = this.parent;
    while (above !== null && above !== ancestor) above = above.parent;
    return above !== null;
  }

  /** Writes the transform from this node's space to its parent's. */
  localMatrix(out: Matrix): Matrix {
    placementMatrix(this, out);
    return this.extras?.inner ? out.multiply(this.extras.inner, out) : out;
  }

  /** Writes the transform from this node's space to another's, or with null to the scene's. */
  matrixTo(other: SceneNode | null, out: Matrix): Matrix {
    if (other === this) return out.identity();
    this.localMatrix(out);
    let above = this.parent;
    for (; above !== null && above !== other; above = above.parent) out.concat(above.localMatrix(step));
    return above === other ? out : out.concat((other as SceneNode).matrixTo(null, new Matrix()).invert());
  }

  /** Its own alpha times its ancestors', up to the layer that it is drawn in. That fades as a whole. */
  alphaOnTarget(): number {
    return this.extras?.needsLayer ? 1 : clamp01(this.alpha) * (this.parent?.alphaOnTarget() ?? 1);
  }
}
