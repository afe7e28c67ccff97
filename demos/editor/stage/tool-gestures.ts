import { Bounds, Event, type DocumentObject, type Point } from 'multiplane';
import { ROOT, type Id } from '../model/content';
import { newShape, newText, withChanges, type ShapeKind } from '../model/objects';
import { add } from '../model/operations';
import type { Workspace } from '../workspace';
import type { Frame, Handle } from './frame';
import { holdsCommand, type Gesture, type Keys } from './gesture';
import { Snapper } from './snapper';
import { moveGesture, scaleGesture, turnGesture } from './transform-gestures';

/** What a click means: the outermost object, or one beside the selection, or with Control the innermost. */
export function choose(
  { model: { content, selection } }: Workspace,
  path: readonly Id[],
  keys: Keys,
): Id | null {
  if (holdsCommand(keys)) return path.at(-1) ?? null;
  const opened = new Set(selection.flatMap((id) => content.pathTo(content.item(id).parent)));
  return path.find((id) => !opened.has(id)) ?? null;
}

/** Adds a new shape or text at the top level, with its middle or its start at a point. */
export function insert(workspace: Workspace, kind: ShapeKind | 'text', { x, y }: Point): void {
  const object = kind === 'text' ? newText() : newShape(kind);
  const [left, top] = kind === 'text' ? [x, y - 20] : [x - 60, y - 60];
  addAtTop(workspace, withChanges(object, { x: Math.round(left), y: Math.round(top) }));
  workspace.view.set({ tool: 'select' });
  if (kind === 'text') workspace.view.dispatchEvent(new Event('editText'));
}

function addAtTop({ model }: Workspace, object: DocumentObject): void {
  model.edit(`Add ${object.name.toLowerCase()}`, (edit) => {
    edit.selection = [];
    add(edit, [object]);
  });
}

/** Shift draws a square, and Alt draws from the middle. */
export function drawGesture(
  workspace: Workspace,
  kind: ShapeKind | 'text',
  start: Point,
  keys: Keys,
): Gesture {
  const { model, view } = workspace;
  const click = (): void => insert(workspace, kind, start);
  if (kind === 'text') return { click, drag: () => (model.selection.length === 0 ? click() : undefined) };
  const snapper = new Snapper(workspace);
  const corner = snapper.snap(start, holdsCommand(keys));
  return {
    snapper,
    click,
    drag(point, now) {
      if (model.selection.length === 0) addAtTop(workspace, newShape(kind));
      let { x: dx, y: dy } = snapper.snap(point, holdsCommand(now)).subtract(corner);
      const side = Math.max(Math.abs(dx), Math.abs(dy));
      if (now.shiftKey) [dx, dy] = [dx < 0 ? -side : side, dy < 0 ? -side : side];
      const back = Number(now.altKey);
      const box = new Bounds()
        .addPoint(corner.x - dx * back, corner.y - dy * back)
        .addPoint(corner.x + dx, corner.y + dy);
      const changes = {
        x: box.xMin,
        y: box.yMin,
        width: Math.max(box.xMax - box.xMin, 1),
        height: Math.max(box.yMax - box.yMin, 1),
      };
      model.edit('Draw', (edit) => edit.selection.forEach((id) => edit.update(id, changes)));
    },
    end: (isCalledOff) => void (isCalledOff || view.set({ tool: 'select' })),
  };
}

/** It takes what it touches at the top level. Shift adds that to the selection. */
function marqueeGesture({ model, projection }: Workspace, start: Point, { shiftKey }: Keys): Gesture {
  const { content, selection } = model;
  const marquee = new Bounds();
  let boxes: (readonly [Id, Bounds])[] | null = null;
  if (!shiftKey) model.select([]);
  return {
    marquee,
    drag({ x, y }) {
      boxes ??= content
        .item(ROOT)
        .children.filter((id) => content.isWorkable(id))
        .map((id) => [id, projection.measure(id)] as const);
      marquee.clear().addPoint(start.x, start.y).addPoint(x, y).inflate(1e-6, 1e-6);
      const touched = boxes.filter(([, box]) => box.intersects(marquee)).map(([id]) => id);
      model.select(shiftKey ? [...selection, ...touched] : touched);
    },
    end: (isCalledOff) => void (isCalledOff && model.select(selection)),
  };
}

export interface Press extends Keys {
  readonly point: Point;
  readonly clickCount: number;
  /** The selection's frame, and the part of it that is pressed. */
  readonly frame: Frame | null;
  readonly part: Handle | 'knob' | 'inside' | null;
}

/** Selects what a press of the arrow tool is on, and returns what a drag from there does. */
export function selectGesture(workspace: Workspace, press: Press): Gesture {
  const { model, projection, view } = workspace;
  const { point, frame, part, shiftKey } = press;
  if (frame !== null && part === 'knob') return turnGesture(workspace, frame, point);
  if (frame !== null && part !== null && typeof part !== 'string')
    return scaleGesture(workspace, frame, part, point);

  const { selection } = model;
  const path = projection.pathAt(point);
  const id = choose(workspace, path, press);
  if (id === null) {
    const isHeld = part === 'inside' && !shiftKey;
    return isHeld
      ? moveGesture(workspace, point, () => model.select([]))
      : marqueeGesture(workspace, point, press);
  }
  if (!selection.includes(id)) {
    model.select(shiftKey ? [...selection, id] : [id]);
    return moveGesture(workspace, point, () => {});
  }
  return moveGesture(workspace, point, () => {
    const inner = path.at(path.indexOf(id) + 1);
    if (shiftKey) model.select(selection.filter((each) => each !== id));
    else model.select([press.clickCount > 1 ? (inner ?? id) : id]);
    if (press.clickCount > 1 && !shiftKey && model.content.data(id).type === 'text')
      view.dispatchEvent(new Event('editText'));
  });
}
