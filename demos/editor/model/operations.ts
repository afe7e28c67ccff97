// What the menus do to the selection.

import { Bounds, Matrix, type DocumentObject } from 'multiplane';
import { ROOT, type Content, type Id } from './content';
import type { Edit } from './edit';
import { newGroup, withChanges } from './objects';
import { about, matrixOf, placementIn, toDocument, transform } from './placement';

/** Gives an object's box in the document's space. Only what draws it can know that. */
export type Measure = (id: Id) => Bounds;

const chosen = ({ content, selection }: Edit): Id[] => content.outermost(selection);
const movable = (edit: Edit): Id[] => chosen(edit).filter((id) => edit.content.isWorkable(id));

export const boundsOfAll = (ids: readonly Id[], measure: Measure): Bounds =>
  ids.reduce((all, id) => all.addBounds(measure(id)), new Bounds());

function nextAfter(content: Content, id: Id): Id | null {
  const { children } = content.item(content.item(id).parent);
  return children[children.indexOf(id) + 1] ?? null;
}

function byParent(content: Content, ids: readonly Id[]): Map<Id, Id[]> {
  const families = new Map<Id, Id[]>();
  for (const id of ids) {
    const { parent } = content.item(id);
    if (families.get(parent)?.push(id) === undefined) families.set(parent, [id]);
  }
  return families;
}

/** Returns a function that numbers a name if it is taken, since a game finds objects by their names. */
function namer(content: Content): (object: DocumentObject) => DocumentObject {
  const taken = new Set([...content.items].map(([id, { data }]) => (id === ROOT ? '' : data.name)));
  const counts = new Map<string, number>();
  const rename = (object: DocumentObject): DocumentObject => {
    let { name } = object;
    const stem = name.replace(/ \d+$/, '').slice(0, 1000);
    while (name !== '' && taken.has(name)) {
      counts.set(stem, (counts.get(stem) ?? 1) + 1);
      name = `${stem} ${counts.get(stem)}`;
    }
    taken.add(name);
    return object.type === 'group'
      ? { ...object, name, children: object.children.map(rename) }
      : { ...object, name };
  };
  return rename;
}

/** Adds objects that are placed in the document's space, in front of the selection and beside it, and selects them. */
export function add(edit: Edit, objects: readonly DocumentObject[]): void {
  const { content } = edit;
  const last = chosen(edit).at(-1);
  const beside = last === undefined ? ROOT : content.item(last).parent;
  const parent = content.isWorkable(beside) ? beside : ROOT;
  const placed = objects.map((object) =>
    parent === ROOT ? object : withChanges(object, placementIn(content, parent, matrixOf(object), object)),
  );
  edit.selection = edit.insert(placed.map(namer(content)), parent);
}

export function duplicate(edit: Edit, offset: number): void {
  const { content } = edit;
  const rename = namer(content);
  edit.selection = [...byParent(content, chosen(edit))].flatMap(([parent, ids]) => {
    const index = content.item(parent).children.indexOf(ids.at(-1)!) + 1;
    return edit.insert(
      ids.map((id) => rename(content.pack(id))),
      parent,
      index,
    );
  });
  nudge(edit, offset, offset);
}

/** As `Edit.move`, but the objects stay where they are on the sheet. */
export function reparent(edit: Edit, ids: readonly Id[], parent: Id, before: Id | null): void {
  const { content } = edit;
  const outermost = content.outermost(ids);
  const strangers = outermost.filter((id) => content.item(id).parent !== parent);
  const places = strangers.map((id) =>
    placementIn(content, parent, toDocument(content, id), content.data(id)),
  );
  edit.move(outermost, parent, before);
  strangers.forEach((id, i) => edit.update(id, places[i]));
}

export function group(edit: Edit, measure: Measure): void {
  const { content } = edit;
  const ids = chosen(edit);
  if (ids.length === 0) return;
  const front = ids.at(-1)!;
  const { parent } = content.item(front);
  const bounds = boundsOfAll(ids, measure);
  const corner = bounds.isEmpty()
    ? new Matrix()
    : new Matrix().translate(Math.round(bounds.x), Math.round(bounds.y));
  const { x = 0, y = 0 } = placementIn(content, parent, corner, newGroup());
  const made = namer(content)(withChanges(newGroup(), { x, y }));
  edit.selection = edit.insert([made], parent, content.item(parent).children.indexOf(front) + 1);
  reparent(edit, ids, edit.selection[0], null);
}

export function ungroup(edit: Edit): void {
  const { content } = edit;
  edit.selection = chosen(edit).flatMap((id) => {
    const { data, parent, children } = content.item(id);
    if (data.type !== 'group') return [id];
    for (const child of children) {
      const { alpha, visible } = content.data(child);
      edit.update(child, { alpha: alpha * data.alpha, visible: visible && data.visible });
    }
    reparent(edit, children, parent, nextAfter(content, id));
    edit.remove([id]);
    return children;
  });
}

/** @param way - 1 is a step towards the front, and Infinity is all the way. */
export function restack(edit: Edit, way: number): void {
  for (const [parent, ids] of byParent(edit.content, chosen(edit))) {
    const moved = new Set(ids);
    let order = [...edit.content.item(parent).children];
    if (way > 0) order.reverse();
    if (!Number.isFinite(way))
      order = [...order.filter((id) => moved.has(id)), ...order.filter((id) => !moved.has(id))];
    for (let i = 1; i < order.length; i++)
      if (moved.has(order[i]) && !moved.has(order[i - 1]))
        [order[i - 1], order[i]] = [order[i], order[i - 1]];
    edit.reorder(parent, way > 0 ? order.reverse() : order);
  }
}

export function nudge(edit: Edit, dx: number, dy: number): void {
  for (const id of movable(edit)) transform(edit, id, new Matrix().translate(dx, dy));
}

/** Turns or flips the selection about its middle. */
export function transformInPlace(edit: Edit, change: Matrix, measure: Measure): void {
  const ids = movable(edit);
  const bounds = boundsOfAll(ids, measure);
  if (bounds.isEmpty()) return;
  const whole = about(bounds.x + bounds.width / 2, bounds.y + bounds.height / 2, change);
  for (const id of ids) transform(edit, id, whole);
}

function extentOf(bounds: Bounds, axis: 'x' | 'y'): [start: number, length: number] {
  return axis === 'x' ? [bounds.x, bounds.width] : [bounds.y, bounds.height];
}

function slide(edit: Edit, id: Id, axis: 'x' | 'y', by: number): void {
  transform(edit, id, axis === 'x' ? new Matrix().translate(by, 0) : new Matrix().translate(0, by));
}

/** Lines objects up with one another, or a single one with the sheet. `share` is 0 for the start and 1 for the end. */
export function align(edit: Edit, axis: 'x' | 'y', share: number, measure: Measure): void {
  const ids = movable(edit).filter((id) => !measure(id).isEmpty());
  const { width, height } = edit.content.sheet;
  const [start, room] = extentOf(
    ids.length > 1 ? boundsOfAll(ids, measure) : new Bounds().addRect(0, 0, width, height),
    axis,
  );
  for (const id of ids) {
    const [from, length] = extentOf(measure(id), axis);
    slide(edit, id, axis, start + (room - length) * share - from);
  }
}

/** Makes the gaps between objects equal. */
export function distribute(edit: Edit, axis: 'x' | 'y', measure: Measure): void {
  const ids = movable(edit).filter((id) => !measure(id).isEmpty());
  if (ids.length < 3) return;
  const boxes = ids.map((id) => [id, ...extentOf(measure(id), axis)] as const).sort((a, b) => a[1] - b[1]);
  const [start, room] = extentOf(boundsOfAll(ids, measure), axis);
  const gap = boxes.reduce((left, [, , length]) => left - length, room) / (ids.length - 1);
  let next = start;
  for (const [id, from, length] of boxes) {
    slide(edit, id, axis, next - from);
    next += length + gap;
  }
}

/** Sets it on all, unless all have it. */
export function toggle(edit: Edit, key: 'visible' | 'locked', ids: readonly Id[] = edit.selection): void {
  const value = !ids.every((id) => edit.content.data(id)[key]);
  for (const id of ids) edit.update(id, { [key]: value });
}
