import { Clock } from '../animation/clock';
import type { Faults } from '../events/faults';
import { FrameEvent } from '../events/frame-event';
import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import type { RenderContext, SceneSettings } from './render-context';
import type { Camera } from './camera';
import type { DisplayObject } from './display-object';
import { DrawCalls } from './draw-calls';
import type { Layers } from './layers';
import { Roster } from './roster';
import { NEEDS_SYNC, REACTS, type TreeNode } from './tree-node';

/** The scene, as the objects in it see it. */
export interface SceneRoot extends Layers, SceneSettings {
  readonly camera: Camera;
  readonly cameras: readonly Camera[];
  readonly renderer: RenderContext;
  addCamera(camera: Camera, index?: number): void;
  removeCamera(camera: Camera): void;
}

/** What the tree needs of a scene's input. */
export interface StageInput {
  /** A branch is about to leave its parent. It runs the user's listeners. */
  leaving(branch: DisplayObject): void;
}

/** What the objects of one scene share: its place on the canvas, and which of them asked to be called every frame. */
export class Stage {
  readonly root: SceneRoot;
  /** Grows with every change to the tree, so that a long walk can tell whether its list still holds. */
  edits = 0;
  readonly calls: DrawCalls;
  readonly clock = new Clock();
  input: StageInput | null = null;
  /** Validates the scene's controls. The first of them sets it. */
  layout: { flush(faults?: Faults): void } | null = null;
  /** The one camera that shows pop-ups. */
  overlayCamera: Camera | null = null;
  /** The application's FontRegistry. */
  fonts: object | null = null;
  /** Takes errors that no caller is there to catch. */
  report: (faults: Faults) => void = (faults) => faults.rethrow();
  /** From the scene's space to the canvas: in device pixels, and in logical ones. */
  readonly toPixels = new Matrix();
  readonly toScreen = new Matrix();
  /** The device pixels that the scene covers. */
  readonly pixels = new Bounds();

  readonly #syncing = new Roster<TreeNode>();
  readonly #listening = new Roster<TreeNode>();
  readonly #reacting = new Roster<TreeNode>();

  constructor(root: SceneRoot) {
    this.root = root;
    this.calls = new DrawCalls(root);
  }

  /** Whether anything would notice what a pointer is over. If not, a move needs no hit test. */
  get hasReactions(): boolean {
    return this.#reacting.size > 0;
  }

  /** Brings the lists up to date for a node that has joined, left or changed its needs. */
  enrol(node: TreeNode): void {
    const here = node.stage === this;
    node.host?.setClock(node.stage?.clock ?? null);
    this.#syncing.set(node, here && node.owner[NEEDS_SYNC]());
    this.#listening.set(node, here && node.owner.hasEventListener('enterFrame'));
    this.#reacting.set(node, here && node.owner[REACTS]());
  }

  enterFrame(faults: Faults): void {
    this.#listening.forEach(this.#enterFrame, faults);
  }

  sync(faults: Faults): void {
    this.#syncing.forEach(this.#sync, faults);
  }

  readonly #enterFrame = ({ owner }: TreeNode, faults: Faults): void =>
    faults.dispatch(owner, new FrameEvent('enterFrame', this.calls.dt, this.calls.time));

  readonly #sync = (node: TreeNode, faults: Faults): void => faults.guard(this.#callSync, node);

  readonly #callSync = ({ owner }: TreeNode): void => owner['sync'](this.calls.context);
}
