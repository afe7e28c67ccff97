import {
  Bitmap,
  Bounds,
  createDocumentObject,
  DisplayObject,
  Point,
  type DocumentObject,
  type Text,
} from 'multiplane';
import { ROOT, type Id, type Item } from '../model/content';
import type { Library } from '../model/library';
import type { Model } from '../model/model';
import { matrixOf, toDocument } from '../model/placement';

/** The keys that a display object has too. A change of any other has the object made anew. */
const DIRECT = ['x', 'y', 'angle', 'scaleX', 'scaleY', 'alpha', 'visible', 'blendMode'] as const;
const NOT_DRAWN = new Set<string>([...DIRECT, 'name', 'locked']);

const looksSame = (a: Record<string, unknown>, b: Record<string, unknown>): boolean =>
  Object.keys(a).every((key) => a[key] === b[key] || NOT_DRAWN.has(key));

/** The document as display objects, which are made as a game's loader makes them. It touches only what an edit has changed. */
export class Projection {
  readonly root = new DisplayObject();
  readonly #model: Model;
  readonly #library: Library;
  readonly #objects = new Map<Id, DisplayObject>([[ROOT, this.root]]);

  constructor(model: Model, library: Library) {
    this.#model = model;
    this.#library = library;
    model.on('open', () => this.#rebuild());
    model.on('change', ({ before }) => this.#follow(before));
  }

  /** In the object's own space, without its stroke and its filters. */
  boxOf(id: Id): Bounds {
    const { content } = this.#model;
    const { data, children } = content.item(id);
    const box = new Bounds();
    if (data.type === 'group') {
      for (const child of children)
        if (content.data(child).visible) box.addBounds(this.boxOf(child), matrixOf(content.data(child)));
    } else if (data.type === 'bitmap') {
      const { dx, dy, width, height } = (this.#object(id) as Bitmap).tile!;
      box.addRect(dx, dy, width, height);
    } else if (data.type === 'text') {
      const { textWidth, textHeight } = this.#object(id) as Text;
      const left =
        data.maxWidth === null ? -textWidth * { left: 0, center: 0.5, right: 1 }[data.textAlign] : 0;
      box.addRect(left, 0, data.maxWidth ?? Math.max(textWidth, 1), Math.max(textHeight, 1));
    } else box.addRect(0, 0, Math.max(data.width, 0.01), Math.max(data.height, 0.01));
    return box;
  }

  /** The upright box around it, in the document's space. */
  readonly measure = (id: Id): Bounds =>
    new Bounds().addBounds(this.boxOf(id), toDocument(this.#model.content, id));

  /** The frontmost object at a point of the document, with the groups around it, from the outside in. */
  pathAt(point: Point): Id[] {
    const { content } = this.#model;
    const { x, y } = this.root.localToGlobal(point.clone());
    const search = (parent: Id): Id[] => {
      const { children } = content.item(parent);
      for (let i = children.length - 1; i >= 0; i--) {
        const { type, visible, locked } = content.data(children[i]);
        if (!visible || locked) continue;
        const inside = type === 'group' ? search(children[i]) : [];
        if (type === 'group' ? inside.length > 0 : this.#object(children[i]).hitTestPoint(x, y))
          return [children[i], ...inside];
      }
      return [];
    };
    return search(ROOT);
  }

  #object(id: Id): DisplayObject {
    return this.#objects.get(id)!;
  }

  #create(id: Id, data: DocumentObject): DisplayObject {
    const { sheet } = this.#model.content;
    const object = createDocumentObject(data, (asset, frame) => this.#library.tileOf(sheet, asset, frame));
    if (object instanceof Bitmap) object.hitAlpha = 0.1;
    this.#objects.set(id, object);
    return object;
  }

  #rebuild(): void {
    for (const child of [...this.root].reverse()) child.dispose();
    this.#objects.clear();
    this.#objects.set(ROOT, this.root);
    this.#follow(new Map([...this.#model.content.items.keys()].map((id) => [id, undefined])));
  }

  #follow(before: ReadonlyMap<Id, Item | undefined>): void {
    const { items } = this.#model.content;
    // All that leaves its parent goes first, so that no step meets a group inside itself.
    for (const [id, old] of before)
      if (old && old.parent !== items.get(id)?.parent) this.#object(id).remove();
    for (const [id, old] of before) {
      const data = items.get(id)?.data;
      if (id === ROOT || data === old?.data) continue;
      if (data === undefined) {
        this.#object(id).dispose();
        this.#objects.delete(id);
      } else if (old === undefined) this.#create(id, data);
      else if (!looksSame(old.data, data)) this.#replace(id, data);
      else {
        const changed = DIRECT.filter((key) => data[key] !== old.data[key]);
        Object.assign(this.#object(id), Object.fromEntries(changed.map((key) => [key, data[key]])));
      }
    }
    for (const [id, old] of before) {
      const children = items.get(id)?.children;
      if (children !== undefined && children !== old?.children) this.#arrange(this.#object(id), children);
    }
  }

  #replace(id: Id, data: DocumentObject): void {
    const old = this.#object(id);
    const next = this.#create(id, data);
    for (const child of [...old]) next.addChild(child);
    old.parent?.addChildAt(next, old.parent.getChildIndex(old));
    old.dispose();
  }

  #arrange(parent: DisplayObject, children: readonly Id[]): void {
    children.forEach((id, index) => {
      const object = this.#object(id);
      // One that has gone forwards is taken out, sooner than have all the others pass it.
      if (parent.getChildAt(index + 1) === object) parent.getChildAt(index)!.remove();
      if (parent.getChildAt(index) !== object) parent.addChildAt(object, index);
    });
  }
}
