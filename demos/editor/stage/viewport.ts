import {
  DisplayObject,
  Graphics,
  KeyboardEvent,
  Mask,
  Point,
  PointerEvent,
  type InputEvent,
  type MouseEvent,
} from 'multiplane';
import { Control, setSemantics, type Semantics } from 'multiplane/ui';
import type { Id } from '../model/content';
import { nudge } from '../model/operations';
import { COLORS } from '../theme';
import type { Workspace } from '../workspace';
import { Frame } from './frame';
import type { Gesture } from './gesture';
import { Overlay } from './overlay';
import { Rulers } from './rulers';
import { Backdrop, Veil } from './sheet-layers';
import { choose, drawGesture, insert, selectGesture, type Press } from './tool-gestures';
import { heldIds } from './transform-gestures';

/** A press that strays no further than this many pixels is a click. */
const SLOP = 3;

const ARROWS: Partial<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Shows the document, and turns the pointer and the keys into gestures. */
export class Viewport extends Control {
  readonly #workspace: Workspace;
  readonly #clip = new Mask(0, 0, this);
  readonly #backdrop = new Backdrop(this.#clip);
  readonly #world = new DisplayObject(this.#clip);
  readonly #veil = new Veil(this.#clip);
  readonly #overlay: Overlay;
  readonly #rulers = new Rulers();
  /** A control's own ring would be behind the document. */
  readonly #ring = new Graphics();
  #gesture: Gesture | null = null;
  #hovered: Id | null = null;
  #holdsSpace = false;
  /** The presses of a held arrow are one step. */
  #nudges = {};

  constructor(workspace: Workspace) {
    super();
    const { model, view, projection } = (this.#workspace = workspace);
    this.#world.addChild(projection.root);
    this.#overlay = new Overlay(workspace, this.#clip);
    for (const part of [this.#rulers, this.#ring]) this.#clip.addChild(part);
    setSemantics(this.#clip, { hidden: true });
    Object.assign(this, { mouseChildren: false, backgroundColor: COLORS.desk });
    this.focusable = true;

    let { sheet } = model.content;
    for (const type of ['open', 'change', 'select'] as const) {
      model.on(type, () => {
        this.#hovered = null;
        this.setInvalid(sheet === model.content.sheet ? 'state' : 'scroll');
        sheet = model.content.sheet;
      });
    }
    model.on('open', () => this.stopCapture());
    view.on('move', () => this.setInvalid('scroll'));
    view.on('change', () => {
      this.cursor = this.#toolCursor;
      this.setInvalid('scroll');
    });
    this.#listen();
  }

  protected override update(): void {
    this.#overlay.refresh(this.#hovered, this.#gesture);
    this.#ring.visible = this.showsFocusRing;
  }

  protected override layOut(width: number, height: number): void {
    const workspace = this.#workspace;
    const { view } = workspace;
    view.resize(width, height);
    Object.assign(this.#clip, { width, height });
    this.#world.setPosition(view.matrix.tx, view.matrix.ty);
    this.#world.setScale(view.zoom);
    this.#backdrop.refresh(workspace);
    this.#veil.refresh(workspace);
    this.#rulers.refresh(view);
    this.#ring
      .clear()
      .lineStyle(1, COLORS.accent)
      .drawRect(0.5, 0.5, width - 1, height - 1);
  }

  protected override paintFocusRing(): void {}

  protected override describe(): Semantics {
    const description =
      'N selects the next object, Enter goes into a group, and the arrows move the selection.';
    return { role: 'application', name: 'Canvas', description };
  }

  get #toolCursor(): string | null {
    const { tool } = this.#workspace.view.settings;
    if (tool === 'pan' || this.#holdsSpace) return 'grab';
    return tool === 'select' ? null : tool === 'text' ? 'text' : 'crosshair';
  }

  #listen(): void {
    const { view } = this.#workspace;
    this.on('mouseDown', (event) => this.#press(event));
    this.on('middleMouseDown', (event) => this.#pan(event));
    this.on('rightMouseDown', (event) => this.#selectForMenu(event));
    this.on('mouseMove', (event) => this.#hover(event));
    this.on('rollOut', () => this.#setHovered(null));
    this.on('keyDown', (event) => this.#takeKey(event));
    this.on('keyUp', ({ key }) => key === ' ' && this.#setSpace(false));
    this.on('focusOut', () => this.#setSpace(false));
    this.on('gestureZoom', ({ scale, localX, localY }) => view.zoomTo(view.zoom * scale, localX, localY));
    this.on('gesturePan', ({ touchCount, offsetX, offsetY }) => touchCount > 1 && view.pan(offsetX, offsetY));
    this.on('mouseWheel', (event) => {
      const { deltaX, deltaY, localX, localY } = event;
      event.preventDefault();
      if (event.ctrlKey || event.metaKey) view.zoomTo(view.zoom * 2 ** (-deltaY / 400), localX, localY);
      else if (event.shiftKey && deltaX === 0) view.pan(-deltaY, 0);
      else view.pan(-deltaX, -deltaY);
    });
  }

  #pressOf({ localX, localY, clickCount, shiftKey, altKey, ctrlKey, metaKey }: MouseEvent): Press {
    const { view } = this.#workspace;
    const frame = Frame.around(this.#workspace, heldIds(this.#workspace));
    const part = frame?.through(view.matrix).partAt(new Point(localX, localY)) ?? null;
    return {
      point: view.toDocument(localX, localY),
      frame,
      part,
      clickCount,
      shiftKey,
      altKey,
      ctrlKey,
      metaKey,
    };
  }

  #hover(event: MouseEvent): void {
    this.cursor = this.#toolCursor;
    if (this.cursor !== null) return this.#setHovered(null);
    const { point, frame, part } = this.#pressOf(event);
    if (part === 'knob') this.cursor = 'grab';
    else if (frame !== null && part !== null && part !== 'inside') this.cursor = frame.cursorFor(part);
    const path = this.cursor === null ? this.#workspace.projection.pathAt(point) : [];
    this.#setHovered(choose(this.#workspace, path, event));
  }

  #setHovered(id: Id | null): void {
    if (id !== this.#hovered) this.setInvalid('state');
    this.#hovered = id;
  }

  #setSpace(isHeld: boolean): void {
    this.#holdsSpace = isHeld;
    this.cursor = this.#toolCursor;
  }

  #selectForMenu(event: MouseEvent): void {
    const { model, projection } = this.#workspace;
    const { point, part } = this.#pressOf(event);
    const id = choose(this.#workspace, projection.pathAt(point), event);
    this.focus();
    if (id === null ? part === null : !model.selection.includes(id)) model.select(id === null ? [] : [id]);
  }

  #press(event: MouseEvent): void {
    const workspace = this.#workspace;
    const { tool } = workspace.view.settings;
    if (tool === 'pan' || this.#holdsSpace) return this.#pan(event);
    if (tool !== 'select') workspace.model.select([]);
    const press = this.#pressOf(event);
    this.#follow(
      event,
      tool === 'select' ? selectGesture(workspace, press) : drawGesture(workspace, tool, press.point, press),
    );
  }

  #pan(event: MouseEvent): void {
    const { view } = this.#workspace;
    const held = view.toDocument(event.localX, event.localY);
    event.preventDefault();
    this.#follow(event, { drag: ({ x, y }) => view.pan((x - held.x) * view.zoom, (y - held.y) * view.zoom) });
  }

  /** Gives a gesture the pointer until it is let go. Escape or a second finger calls it off. */
  #follow(press: MouseEvent, gesture: Gesture): void {
    const { model, view } = this.#workspace;
    const start = new Point(press.localX, press.localY);
    let [at, hasLeft, isReleased] = [start, false, false];
    const take = (event: InputEvent): void => {
      const { type } = event;
      if (event instanceof PointerEvent && type.endsWith('Move')) at = new Point(event.localX, event.localY);
      if (event instanceof KeyboardEvent && event.key === ' ' && type === 'keyUp') this.#setSpace(false);
      isReleased = /^(mouseUp|middleMouseUp|touchEnd)$/.test(type);
      if (isReleased || type === 'touchBegin' || (event instanceof KeyboardEvent && event.key === 'Escape'))
        return this.stopCapture();
      // A modifier counts as soon as it is pressed, with no move.
      if ((hasLeft ||= at.distanceTo(start) > SLOP)) gesture.drag(view.toDocument(at.x, at.y), event);
      this.setInvalid('state');
    };
    [this.#gesture, this.#hovered] = [gesture, null];
    model.beginDrag();
    this.startCapture(take, () => {
      this.#gesture = null;
      model.endDrag(!isReleased);
      if (isReleased && !hasLeft) gesture.click?.();
      gesture.end?.(!isReleased);
      this.setInvalid('state');
    });
  }

  #takeKey(event: KeyboardEvent): void {
    const { model, view } = this.#workspace;
    const { key, shiftKey, repeat } = event;
    const { tool, snapsToGrid, gridSize } = view.settings;
    const way = ARROWS[key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === ' ') this.#setSpace(true);
    else if (key === 'Escape' && tool !== 'select') view.set({ tool: 'select' });
    else if (key === 'Enter' && tool !== 'select' && tool !== 'pan')
      insert(this.#workspace, tool, view.middle);
    else if (way === undefined) return;
    else if (model.selection.length === 0 || tool === 'pan') view.pan(way[0] * -40, way[1] * -40);
    else {
      const step = !shiftKey ? 1 : snapsToGrid ? gridSize : 10;
      if (!repeat) this.#nudges = {};
      model.edit('Move', (edit) => nudge(edit, way[0] * step, way[1] * step), this.#nudges);
    }
    event.preventDefault();
  }
}
