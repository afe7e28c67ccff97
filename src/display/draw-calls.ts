import type { Pen } from '../render/pen';
import type { FrameSource, Renderer } from '../render/renderer';
import { NODE, type SceneNode } from '../render/scene-node';
import type { Easel } from '../render/texture';
import type { Lens } from '../render/view';
import { LENS, type Camera } from './camera';
import type { DisplayObject } from './display-object';
import type { Drawable } from './drawable';
import { RenderContext, type SceneSettings } from './render-context';
import { checkNoHiddenSetters } from './shadowing';
import type { TreeNode } from './tree-node';

export const DRAW_RING: unique symbol = Symbol('drawRing');

/** An object that can show that it has the focus. */
interface Ringed extends DisplayObject {
  [DRAW_RING](pen: Pen): void;
}

interface PushedTarget {
  /** The pen to go back to. */
  readonly outer: Pen;
  readonly finish: () => void;
}

function checkZonesPopped({ zone, node }: Pen, when: string): void {
  if (zone === null) return;
  throw new Error(
    `The draw of ${node.toString()} left a render zone pushed ${when}. Call popRenderZone for each push.`,
  );
}

/** Calls objects' `draw` and the hooks around it, and holds the state that their RenderContext shows. */
export class DrawCalls implements FrameSource {
  readonly context: RenderContext;
  /** Null for objects that are drawn to a texture from outside any scene. */
  renderer: Renderer | null = null;
  frame = 0;
  time = 0;
  dt = 0;
  /** The cameras of this frame, and their lenses. */
  readonly cameras: Camera[] = [];
  readonly lenses: Lens[] = [];
  /** What the running `draw` emits to. */
  current: Pen | null = null;
  onLeaveFilter: ((object: DisplayObject) => void) | null = null;

  #onBeginDraw: ((drawable: Drawable) => boolean) | null = null;
  #onEnterFilter: ((object: DisplayObject) => boolean) | null = null;
  #killAlpha = false;
  #front2back = false;
  #ringed: Ringed | null = null;

  // These belong to the running `draw`.
  #pushed: PushedTarget[] | null = null;
  #camera: Camera | null = null;
  #askedCamera = false;

  constructor(scene: SceneSettings) {
    this.context = RenderContext.create(scene, this);
  }

  get easel(): Easel | null {
    return this.renderer?.painter ?? null;
  }

  get hooks(): 'none' | 'layers' | 'all' {
    if (this.#onBeginDraw !== null) return 'all';
    return this.#onEnterFilter === null && this.onLeaveFilter === null ? 'none' : 'layers';
  }

  get onBeginDraw(): ((drawable: Drawable) => boolean) | null {
    return this.#onBeginDraw;
  }

  set onBeginDraw(hook: ((drawable: Drawable) => boolean) | null) {
    if (hook !== this.#onBeginDraw) this.invalidateAll();
    this.#onBeginDraw = hook;
  }

  get onEnterFilter(): ((object: DisplayObject) => boolean) | null {
    return this.#onEnterFilter;
  }

  set onEnterFilter(hook: ((object: DisplayObject) => boolean) | null) {
    this.#onEnterFilter = hook;
    if (hook === null) for (const layer of this.renderer?.scene.layers.all ?? []) layer.refused = false;
  }

  get killAlpha(): boolean {
    return this.#killAlpha;
  }

  set killAlpha(value: boolean) {
    if (value !== this.#killAlpha) this.invalidateAll();
    this.#killAlpha = value;
  }

  get front2back(): boolean {
    return this.#front2back;
  }

  set front2back(value: boolean) {
    this.#front2back = value;
    this.renderer?.scene.setReversed(value);
  }

  get ringed(): DisplayObject | null {
    return this.#ringed;
  }

  /** Has a focus ring drawn around one object, or around none. */
  setRinged(object: Ringed | null): void {
    if (object === this.#ringed) return;
    for (const each of [this.#ringed, object]) each?.[NODE].invalidate();
    this.#ringed = object;
  }

  advance(ms: number): void {
    this.frame++;
    this.time += ms;
    this.dt = ms / 1000;
  }

  /** Brings the cameras up to date, and notes those that are visible. */
  aim(cameras: readonly Camera[]): void {
    let count = 0;
    for (let i = 0; i < cameras.length; i++) {
      if (!cameras[i].visible) continue;
      this.cameras[count] = cameras[i];
      this.lenses[count++] = cameras[i][LENS]();
    }
    if (this.cameras.length > count) this.cameras.length = this.lenses.length = count;
  }

  invalidateAll(): void {
    for (const node of (this.renderer?.scene.root as TreeNode | undefined)?.branch() ?? []) node.invalidate();
  }

  /** Whether `onBeginDraw` lets an object be drawn. */
  allows(object: DisplayObject): boolean {
    // Only false refuses, so that a hook which returns nothing hides nothing.
    return (
      this.#onBeginDraw === null || !('tileWrap' in object) || this.#onBeginDraw(object as Drawable) !== false
    );
  }

  enterFilter(node: SceneNode): boolean {
    return this.#onEnterFilter?.((node as TreeNode).owner) !== false;
  }

  leaveFilter(node: SceneNode): void {
    this.onLeaveFilter?.((node as TreeNode).owner);
  }

  askCamera(): Camera | null {
    if (this.current === null || this.current.keepsOutputs) return null;
    this.#askedCamera = this.current.emission.volatile = true;
    return this.#camera;
  }

  draw(pen: Pen): void {
    const { owner } = pen.node as TreeNode;
    // Not checked on attaching, which may come before a subclass's fields exist.
    checkNoHiddenSetters(owner);
    if (!this.allows(owner)) return;
    // A `draw` may draw other objects to a texture, so this can be entered again.
    const { current, cameras } = this;
    const pushed = this.#pushed;
    const camera = this.#camera;
    const asked = this.#askedCamera;
    this.#askedCamera = false;
    try {
      for (let i = 0; i === 0 || (this.#askedCamera && i < cameras.length); i++) {
        const first = pen.emission.count;
        this.#drawOnce(owner, pen, cameras[i] ?? null);
        if (this.#askedCamera && cameras.length > 1) pen.confine(first, this.lenses[i]);
      }
      if (owner === this.#ringed && !pen.keepsOutputs) this.#ringed[DRAW_RING](pen);
      pen.end();
    } finally {
      this.current = current;
      this.#pushed = pushed;
      this.#camera = camera;
      this.#askedCamera = asked;
    }
  }

  pushTarget(pen: Pen, finish: () => void): void {
    (this.#pushed ??= []).push({ outer: this.current as Pen, finish });
    this.current = pen;
  }

  popTarget(pen: Pen): void {
    if (!this.#pushed?.length) {
      throw new Error(
        `The draw of ${pen.node.toString()} calls popTarget with no target pushed. Balance each pop with a push.`,
      );
    }
    checkZonesPopped(pen, 'at popTarget');
    const { outer, finish } = this.#pushed.pop() as PushedTarget;
    this.current = outer;
    pen.end();
    finish();
  }

  #drawOnce(owner: DisplayObject, pen: Pen, camera: Camera | null): void {
    pen.defaultSmooth = this.context.scene.defaultSmooth;
    pen.killAlpha = this.#killAlpha;
    pen.alpha = 1;
    this.current = pen;
    this.#pushed = null;
    this.#camera = camera;
    owner['draw'](this.context);
    if (this.current !== pen) {
      throw new Error(
        `The draw of ${owner.toString()} left a target pushed when it returned. Call popTarget for each push.`,
      );
    }
    checkZonesPopped(pen, 'when it returned');
  }
}
