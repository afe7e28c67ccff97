import { createWebGL } from '#webgl';
import { AudioMixer } from '../audio/audio-mixer';
import type { DrawCalls } from '../display/draw-calls';
import { Event } from '../events/event';
import { EventDispatcher, REMOVE_LISTENERS, UNHEARD } from '../events/event-dispatcher';
import { Faults } from '../events/faults';
import { FrameEvent } from '../events/frame-event';
import { UncaughtErrorEvents } from '../events/uncaught-error-events';
import { checkNotNegative, checkPositive } from '../geom/checks';
import { Color } from '../geom/color';
import type { Actions } from '../input/actions';
import type { Gamepads } from '../input/gamepads';
import type { Keyboard } from '../input/keyboard';
import type { Pointer } from '../input/pointer';
import type { Backend } from '../render/backend';
import type { Picture } from '../render/picture';
import { Renderer } from '../render/renderer';
import { NODE } from '../render/scene-node';
import type { Stats } from '../render/stats';
import { FontRegistry } from '../text/font-registry';
import { CanvasHost, noteCanvas } from './canvas-host';
import { connectInput } from './dom-input';
import type { DomSeam } from './dom-seam';
import { FrameLoop } from './frame-loop';
import { checkOptions, type ApplicationOptions } from './options';
import { Scene } from './scene';
import { Timers } from './timers';
import { Viewport } from './viewport';

export const REPORT: unique symbol = Symbol('report');

/** The events of an application, by name. */
export interface ApplicationEvents {
  /** Sent first in each frame. Game logic goes here. */
  update: FrameEvent;
  /** Sent after `update`, and before the objects of the scene get theirs. */
  enterFrame: FrameEvent;
  /** The size or the resolution has changed. The scene gets one too. */
  resize: Event;
}

/** @internal What an application draws with, and on. */
export interface Device {
  readonly backend: Backend;
  readonly host: CanvasHost | null;
  /** Whether a test gives it input too. */
  readonly simulated?: boolean;
}

/**
 * A scene, a clock and a canvas. Applications share nothing, so a page can have several.
 *
 * A frame runs the timers and the animations, sends `update` and `enterFrame`, lays out controls, calls `sync`,
 * looks at what is under each pointer, calls `draw` where that is needed, and then draws if anything has changed.
 */
export class Application extends EventDispatcher<ApplicationEvents> {
  /** The root of the tree. */
  readonly scene: Scene = Scene.create();
  readonly keyboard: Keyboard = this.scene.router.keyboard;
  readonly pointer: Pointer = this.scene.router.pointer;
  readonly gamepads: Gamepads = this.scene.router.gamepads;
  readonly actions: Actions = this.scene.router.actions;
  /** The names that text in this scene can use for fonts. */
  readonly fonts: FontRegistry = (this.scene.stage.fonts = new FontRegistry());
  /** Plays sounds. It opens no device until the first. */
  readonly audio: AudioMixer = AudioMixer.create({
    now: () => performance.now(),
    report: (faults) => this.#report(faults),
  });
  /** Hears of each error in a listener, a timer, a hook or the drawing. One that it does not cancel is reported to the page. */
  readonly uncaughtErrorEvents: UncaughtErrorEvents = UncaughtErrorEvents.create();

  readonly #host: CanvasHost | null;
  readonly #input: DomSeam | null;
  readonly #viewport: Viewport;
  readonly #calls: DrawCalls = this.scene.stage.calls;
  readonly #renderer: Renderer;
  readonly #background: Color;
  readonly #loop = new FrameLoop((ms) => this.#runFrame(ms, false));
  readonly #timers = new Timers();
  /** It serves until a frame has an error, so that a steady frame allocates nothing. */
  #frameFaults = new Faults();
  #inFrame = false;
  #rendering = false;
  #disposed = false;

  /** Use `create`. */
  protected constructor(options: ApplicationOptions, device: unknown) {
    super();
    if (device === undefined)
      throw new TypeError('An Application is made with `await Application.create(options)`.');
    const { backend, host, simulated = false } = device as Device;
    this.#host = host;
    this.scene.stage.report = (faults): void => this.#report(faults);
    this.#renderer = this.#calls.renderer = new Renderer(this.scene[NODE], backend);
    try {
      this.#viewport = new Viewport(host, backend.maxImageSize, options);
    } catch (error) {
      backend.dispose();
      host?.dispose();
      throw error;
    }
    const colorChanged = (): void => this.#renderer.setBackground(this.#background);
    this.#background = Color.ownedBy({ colorChanged }, options.background ?? 0);
    colorChanged();
    this.#resizeNow().rethrow();

    this.#input = host && connectInput(host.canvas, this.scene.router, simulated);
    backend.onRestored = (): void => this.#restore();
    if (host !== null) host.onResize = (): void => this.#report(this.#resizeNow());
  }

  /** Makes an application that draws with WebGL 2. It rejects if the browser has none. */
  static async create(options: ApplicationOptions = {}): Promise<Application> {
    checkOptions(options);
    const app = new Application(options, await Application.openWebGL(options));
    if (options.autoStart ?? true) app.start();
    return app;
  }

  /** @internal */
  protected static async openWebGL(options: ApplicationOptions): Promise<Device> {
    const found = options.canvas ? noteCanvas(options.canvas) : null;
    const [backend, canvas] = await createWebGL(options.canvas);
    return { backend, host: new CanvasHost(canvas, options, found) };
  }

  get canvas(): HTMLCanvasElement {
    if (this.#host !== null) return this.#host.canvas;
    throw new Error('The software backend has no canvas. Read its pixels with capture().');
  }

  /** The canvas's, in logical pixels. The scene's is the same, unless it has a `scaleMode`. */
  get width(): number {
    return this.#viewport.width;
  }

  get height(): number {
    return this.#viewport.height;
  }

  /** The counts of the last frame. Each read gives a new object, so it can be kept. */
  get stats(): Stats {
    return this.#renderer.stats;
  }

  /** The sum of all steps so far, in milliseconds. */
  get time(): number {
    return this.#calls.time;
  }

  /** It is copied on assignment, and can be edited in place. */
  get background(): Color {
    return this.#background;
  }

  set background(value: Color | number) {
    this.#background.copyFrom(value);
  }

  /** Device pixels to a logical pixel. Setting it stops it following the screen. */
  get resolution(): number {
    return this.#viewport.resolution;
  }

  set resolution(value: number) {
    this.#checkUsable('set the resolution of');
    this.#viewport.fixResolution(checkPositive(value, 'The resolution'));
    this.#resizeNow().rethrow();
  }

  /** Whether frames are running by themselves. */
  get running(): boolean {
    return this.#loop.running;
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  /** Runs a frame for each of the display's. No step is longer than 100 ms, however long the pause. */
  start(): void {
    this.#checkUsable('start');
    this.#loop.start();
  }

  stop(): void {
    this.#loop.stop();
  }

  /**
   * Runs one frame. If a listener or a hook throws, the frame is finished, and the error goes to `uncaughtErrorEvents`.
   *
   * @param ms - How far to move the clock. The default is a sixtieth of a second.
   */
  step(ms: number = 1000 / 60): void {
    // Measuring can force a layout. The loop leaves it to an observer, which a manual step may outrun.
    this.#runFrame(checkNotNegative(ms, 'The step'), this.#viewport.followsParent);
  }

  /** The clock, in milliseconds. Unlike `time`, inside a timer it is the moment that the timer was due. */
  getTimer(): number {
    return this.#timers.now;
  }

  /** Calls back once, at the start of the first frame in which `delay` milliseconds of its clock have passed. Returns an id. */
  setTimeout<Args extends unknown[]>(callback: (...args: Args) => void, delay = 0, ...args: Args): number {
    this.#checkUsable('set a timer on');
    return this.#timers.add(callback, delay, false, args);
  }

  /** Calls back every `delay` milliseconds, at least 1: several times in a frame that is long enough. Returns an id. */
  setInterval<Args extends unknown[]>(
    callback: (...args: Args) => void,
    delay: number,
    ...args: Args
  ): number {
    this.#checkUsable('set a timer on');
    return this.#timers.add(callback, delay, true, args);
  }

  /** Does nothing if that timer is over. */
  clearTimeout(id: number): void {
    this.#timers.remove(id);
  }

  clearInterval(id: number): void {
    this.#timers.remove(id);
  }

  /** Fixes the size, in logical pixels. The canvas no longer follows its parent. */
  resize(width: number, height: number): void {
    this.#checkUsable('resize');
    this.#viewport.fix(checkPositive(width, 'The width'), checkPositive(height, 'The height'));
    this.#resizeNow().rethrow();
  }

  /**
   * Returns the picture in device pixels, with the changes made since the last frame.
   * It is not a frame itself: the clock stands, no `update` or `sync` runs, and `stats` keeps its counts.
   */
  async capture(): Promise<Picture> {
    if (this.#rendering) await Promise.resolve();
    this.#checkUsable('capture');
    this.#repaint();
    this.#checkUsable('capture');
    return this.#renderer.read();
  }

  /** Stops, disposes the scene's objects, ends its sounds, frees the device, and removes a canvas that it added. Textures and Sounds live on. */
  dispose(): void {
    if (this.#disposed) return;
    this.#disposed = true;
    this.#loop.stop();
    this.#timers.clear();
    this.#input?.dispose();
    try {
      this.scene.dispose();
    } finally {
      // After the scene, whose objects may stop or play sounds as they go.
      this.scene.stage.clock.stopAll();
      this.audio.close();
      this.#calls.renderer = null;
      this.#renderer.dispose();
      this.#host?.dispose();
      this[REMOVE_LISTENERS]();
    }
  }

  /** @internal Reports the errors that no listener has dealt with. */
  [REPORT](faults: Faults): void {
    for (const error of faults.take()) reportError(error);
  }

  /** @internal */
  override [UNHEARD](fault: unknown): void {
    this.scene[UNHEARD](fault);
  }

  #checkUsable(action: string): void {
    if (this.#disposed)
      throw new Error(`Cannot ${action} an application that has been disposed. Create a new one.`);
  }

  #runFrame(ms: number, measure: boolean): void {
    this.#checkUsable('step');
    if (this.#inFrame || this.#rendering) {
      throw new Error('Cannot step from inside a frame. Call step() from outside update, sync and draw.');
    }
    const faults = this.#frameFaults;
    const { router } = this.scene;
    this.#inFrame = true;
    try {
      this.#input?.followCanvas();
      if (measure || this.#viewport.pixelRatioChanged) this.#applySize(faults);
      this.#calls.advance(ms);
      router.beginFrame(faults);
      this.#timers.advance(this.time, faults);
      this.scene.stage.clock.advance(ms, faults);
      this.#sendFrameEvent('update', faults);
      this.#sendFrameEvent('enterFrame', faults);
      this.scene.stage.enterFrame(faults);
      this.scene.stage.layout?.flush(faults);
      this.scene.stage.sync(faults);
      this.scene.stage.clock.catchUp(0, faults);
      if (!this.#disposed) router.settle(faults);
      this.#render(true, faults);
    } finally {
      this.#inFrame = false;
      if (faults.any) this.#frameFaults = new Faults();
    }
    this.#report(faults);
  }

  #report(faults: Faults): void {
    if (!faults.any) return;
    this.uncaughtErrorEvents.offer(faults);
    this[REPORT](faults);
  }

  #sendFrameEvent(type: keyof ApplicationEvents, faults: Faults): void {
    if (!this.hasEventListener(type)) return;
    faults.dispatch(this, new FrameEvent(type, this.#calls.dt, this.time));
  }

  #render(isNewFrame: boolean, faults: Faults): void {
    // Again, for what `sync` and the pointers have changed.
    this.scene.stage.layout?.flush(faults);
    if (this.#disposed) return;
    this.#rendering = true;
    try {
      this.#calls.aim(this.scene.cameras);
      this.#renderer.render(this.#calls, isNewFrame, faults);
    } finally {
      this.#rendering = false;
    }
  }

  #repaint(): void {
    const faults = new Faults();
    this.#render(false, faults);
    faults.rethrow();
  }

  #restore(): void {
    const faults = new Faults();
    this.#renderer.restore(faults);
    this.#render(false, faults);
    this.#report(faults);
  }

  #resizeNow(): Faults {
    const faults = new Faults();
    const resized = this.#applySize(faults);
    // Resizing a canvas clears it, so one that has shown a frame is painted again before it is seen.
    const showing = this.#host !== null && this.#calls.frame > 0;
    if (resized && showing && !this.#inFrame && !this.#rendering) this.#render(false, faults);
    return faults;
  }

  /** Returns whether the size or the resolution changed. */
  #applySize(faults: Faults): boolean {
    const viewport = this.#viewport;
    if (!viewport.update()) return false;
    const { width, height, pixelWidth, pixelHeight } = viewport;
    this.scene.fitTo({ width, height, pixelWidth, pixelHeight });
    this.#renderer.resize(pixelWidth, pixelHeight);
    faults.dispatch(this, new Event('resize'));
    faults.dispatch(this.scene, new Event('resize'));
    return true;
  }
}
