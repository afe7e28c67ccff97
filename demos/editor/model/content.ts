import type { DocumentData, DocumentObject } from 'multiplane';
import { EMPTY_DOCUMENT, newGroup } from './objects';

/** Stands for an object for as long as its document is open, through any edits and undos. */
export type Id = number;

/** The group that holds the top level. */
export const ROOT: Id = 0;

/** An object in its place. It is never changed, only replaced, so the old one is all that an undo needs. */
export interface Item {
  /** A group's own `children` are left empty. */
  readonly data: DocumentObject;
  readonly parent: Id;
  /** From the back to the front. */
  readonly children: readonly Id[];
}

/** All of a document but its objects. */
export type Sheet = Omit<DocumentData, 'objects'>;

/** What is in the open document, by id, so that an edit costs what it touches. Only an Edit or an undo writes to it. */
export class Content {
  readonly items = new Map<Id, Item>();
  sheet: Sheet;
  #lastId = ROOT;

  constructor({ objects, ...sheet }: DocumentData = EMPTY_DOCUMENT) {
    this.sheet = sheet;
    const put = (id: Id, item: Item): unknown => this.items.set(id, item);
    put(ROOT, {
      data: newGroup(),
      parent: ROOT,
      children: objects.map((each) => this.unpack(each, ROOT, put)),
    });
  }

  get count(): number {
    return this.items.size - 1;
  }

  item(id: Id): Item {
    return this.items.get(id)!;
  }

  data(id: Id): DocumentObject {
    return this.item(id).data;
  }

  /** Gives new ids to an object and all inside it, and hands their items to `put`. */
  unpack(object: DocumentObject, parent: Id, put: (id: Id, item: Item) => unknown): Id {
    const id = ++this.#lastId;
    if (object.type !== 'group') put(id, { data: object, parent, children: [] });
    else {
      const children = object.children.map((child) => this.unpack(child, id, put));
      put(id, { data: { ...object, children: [] }, parent, children });
    }
    return id;
  }

  /** An object with all inside it. */
  pack(id: Id): DocumentObject {
    const { data, children } = this.item(id);
    return data.type === 'group' ? { ...data, children: children.map((child) => this.pack(child)) } : data;
  }

  toData(): DocumentData {
    return { ...this.sheet, objects: this.item(ROOT).children.map((id) => this.pack(id)) };
  }

  /** From the top level down to the object itself. */
  pathTo(id: Id): Id[] {
    return id === ROOT ? [] : [...this.pathTo(this.item(id).parent), id];
  }

  /** Those of the objects that are inside no other of them, from the back to the front. */
  outermost(ids: readonly Id[]): Id[] {
    if (ids.length < 2) return [...ids];
    const wanted = new Set(ids);
    const within = (id: Id): Id[] => (wanted.has(id) ? [id] : this.item(id).children.flatMap(within));
    return within(ROOT);
  }

  /** Whether the pointer and the handles can act on it. */
  isWorkable(id: Id): boolean {
    return this.pathTo(id).every((each) => this.data(each).visible && !this.data(each).locked);
  }
}
