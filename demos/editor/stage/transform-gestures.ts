import { Matrix, Point, type DocumentObject } from 'multiplane';
import type { Id } from '../model/content';
import type { Edit } from '../model/edit';
import type { Properties } from '../model/objects';
import { boundsOfAll, duplicate } from '../model/operations';
import { about, DEGREE, matrixOf, rounded, transform } from '../model/placement';
import type { Workspace } from '../workspace';
import { Frame, type Handle } from './frame';
import { holdsCommand, type Gesture } from './gesture';
import { Snapper, stopsOf } from './snapper';

/** The objects that the handles act on. */
export function heldIds({ model: { content, selection } }: Workspace): Id[] {
  return content.outermost(selection).filter((id) => content.isWorkable(id));
}

const hold = (workspace: Workspace): Map<Id, DocumentObject> =>
  new Map(heldIds(workspace).map((id) => [id, workspace.model.content.data(id)]));

function transformAll(edit: Edit, held: Map<Id, DocumentObject>, change: Matrix): void {
  for (const [id, from] of held) transform(edit, id, change, from);
}

/** Shift keeps to one axis, and Alt drags a copy. */
export function moveGesture(workspace: Workspace, start: Point, click: () => void): Gesture {
  const { model, projection } = workspace;
  const snapper = new Snapper(workspace);
  const stops = stopsOf(boundsOfAll(heldIds(workspace), projection.measure));
  let held: Map<Id, DocumentObject> | null = null;
  return {
    snapper,
    click,
    drag(point, keys) {
      if (held === null && keys.altKey) model.edit('Duplicate', (edit) => duplicate(edit, 0));
      const objects = (held ??= hold(workspace));
      const way = point.subtract(start);
      const fixed = !keys.shiftKey ? null : Math.abs(way.x) > Math.abs(way.y) ? 'y' : 'x';
      const [dx, dy] = (['x', 'y'] as const).map((axis) => {
        const moved = axis === fixed ? [] : stops[axis].map((stop) => stop + way[axis]);
        const pull = snapper.pull(axis, moved, holdsCommand(keys));
        return axis === fixed ? 0 : pull === null ? Math.round(way[axis]) : way[axis] + pull;
      });
      model.edit('Move', (edit) => transformAll(edit, objects, new Matrix().translate(dx, dy)));
    },
  };
}

/** Shift goes in steps of 15°. */
export function turnGesture(workspace: Workspace, frame: Frame, start: Point): Gesture {
  const held = hold(workspace);
  const middle = frame.pointAt([0.5, 0.5]);
  const bearing = ({ x, y }: Point): number => Math.atan2(y - middle.y, x - middle.x) / DEGREE;
  const [first] = held.keys();
  const base = held.size === 1 ? held.get(first)!.angle : 0;
  const gesture = {
    badge: '',
    drag: ((point, { shiftKey }) => {
      const step = shiftKey ? 15 : 1;
      const turn = Math.round((base + bearing(point) - bearing(start)) / step) * step - base;
      const change = about(middle.x, middle.y, new Matrix().rotate(turn * DEGREE));
      workspace.model.edit('Turn', (edit) => transformAll(edit, held, change));
      gesture.badge = `${rounded(held.size === 1 ? workspace.model.content.data(first).angle : turn)}°`;
    }) as Gesture['drag'],
  };
  return gesture;
}

/** Shapes and panels change their size, text its font size or where it wraps, and the rest their scale. */
function resized(
  from: DocumentObject,
  frame: Frame,
  anchor: Point,
  sx: number,
  sy: number,
): Partial<Properties> {
  const wraps = from.type === 'text' && sx !== sy;
  const origin = new Point(anchor.x + ((wraps ? frame.box.x : 0) - anchor.x) * sx, anchor.y * (1 - sy));
  const { x, y } = matrixOf(from).transformVector(origin);
  const place = { x: rounded(x), y: rounded(y) };
  if ('width' in from)
    return { ...place, width: rounded(frame.box.width * sx), height: rounded(frame.box.height * sy) };
  if (from.type !== 'text')
    return { ...place, scaleX: rounded(from.scaleX * sx, 4), scaleY: rounded(from.scaleY * sy, 4) };
  const maxWidth = wraps || from.maxWidth !== null ? rounded(frame.box.width * sx) : null;
  return { ...place, maxWidth, fontSize: rounded(from.fontSize * sy, 1) };
}

/** Shift keeps the proportions, and Alt the middle. */
export function scaleGesture(workspace: Workspace, frame: Frame, handle: Handle, start: Point): Gesture {
  const held = hold(workspace);
  const snapper = new Snapper(workspace);
  const [[id, only]] = held;
  const grip = frame.pointAt(handle).subtract(start);
  const [movesX, movesY] = handle.map((share) => share !== 0.5);
  const isSideways = Math.abs(frame.matrix.b) > Math.abs(frame.matrix.a);
  const mayFlip = held.size > 1 || only.type === 'bitmap' || only.type === 'group';
  // Objects have no skew, so those that are turned can only be scaled evenly.
  const isAlwaysEven =
    held.size > 1
      ? [...held.keys()].some((each) => !Frame.ofObject(workspace, each).isUpright)
      : only.type === 'text' && movesY;
  return {
    snapper,
    drag(point, keys) {
      const wanted = point.add(grip);
      const axes: [boolean, boolean] = isSideways ? [movesY, movesX] : [movesX, movesY];
      const to = frame.toLocal(frame.isUpright ? snapper.snap(wanted, holdsCommand(keys), axes) : wanted);
      const from = frame.localAt(handle);
      const anchor = frame.localAt(keys.altKey ? [0.5, 0.5] : [1 - handle[0], 1 - handle[1]]);
      const factor = (axis: 'x' | 'y', length: number): number => {
        const [ratio, least] = [
          (to[axis] - anchor[axis]) / (from[axis] - anchor[axis]),
          Math.min(1 / length, 1),
        ];
        return mayFlip && ratio < 0 ? Math.min(ratio, -least) : Math.max(ratio, least);
      };
      let [sx, sy] = [movesX ? factor('x', frame.box.width) : 1, movesY ? factor('y', frame.box.height) : 1];
      if (keys.shiftKey || isAlwaysEven) {
        const even = Math.max(movesX ? Math.abs(sx) : 0, movesY ? Math.abs(sy) : 0);
        [sx, sy] = [Math.sign(sx) * even, Math.sign(sy) * even];
      }
      workspace.model.edit('Resize', (edit) => {
        if (held.size === 1) edit.update(id, resized(only, frame, anchor, sx, sy));
        else transformAll(edit, held, about(anchor.x, anchor.y, new Matrix(sx, 0, 0, sy)));
      });
    },
  };
}
