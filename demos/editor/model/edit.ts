import type { DocumentObject } from 'multiplane';
import type { Content, Id, Item, Sheet } from './content';
import { LIMITS, withChanges, type Properties } from './objects';

/** Says why something cannot be done, in words for the user. */
export class Refusal extends Error {}

/** What an edit has replaced. An item that did not exist is undefined. */
export interface Patch {
  readonly items: Map<Id, Item | undefined>;
  sheet: Sheet;
  selection: readonly Id[];
}

/** The few ways to change a document. Each notes what it replaces, so whatever is made of them can be undone. */
export class Edit {
  readonly content: Content;
  readonly patch: Patch;
  /** What is selected afterwards. */
  selection: readonly Id[];

  constructor(content: Content, selection: readonly Id[]) {
    this.content = content;
    this.selection = selection;
    this.patch = { items: new Map(), sheet: content.sheet, selection };
  }

  get isEmpty(): boolean {
    return this.patch.items.size === 0 && this.patch.sheet === this.content.sheet;
  }

  updateSheet(changes: Partial<Sheet>): void {
    const { sheet } = this.content;
    if (Object.entries(changes).some(([key, value]) => sheet[key as keyof Sheet] !== value))
      this.content.sheet = { ...sheet, ...changes };
  }

  update(id: Id, changes: Partial<Properties>): void {
    const item = this.content.item(id);
    const data = withChanges(item.data, changes);
    if (data !== item.data) this.#put(id, { ...item, data });
  }

  /** @param index - Among the parent's children. The default is in front of them all. */
  insert(objects: readonly DocumentObject[], parent: Id, index = Infinity): Id[] {
    const ids = objects.map((object) =>
      this.content.unpack(object, parent, (id, item) => this.#put(id, item)),
    );
    if (this.content.count > LIMITS.objects)
      throw new Refusal(`A document holds at most ${LIMITS.objects.toLocaleString('en')} objects.`);
    this.#attach(ids, parent, index);
    return ids;
  }

  remove(ids: readonly Id[]): void {
    const outermost = this.content.outermost(ids);
    const forget = (id: Id): void => {
      this.content.item(id).children.forEach(forget);
      this.#put(id, undefined);
    };
    this.#detach(outermost);
    outermost.forEach(forget);
  }

  /** Puts objects just behind `before`, or with null at the front. Their own coordinates stay as they are. */
  move(ids: readonly Id[], parent: Id, before: Id | null): void {
    const moved = new Set(ids);
    if (this.content.pathTo(parent).some((id) => moved.has(id)))
      throw new Refusal('A group cannot go inside itself.');
    const { children } = this.content.item(parent);
    const behind = before === null ? children : children.slice(0, children.indexOf(before));
    this.#detach(ids);
    for (const id of ids)
      if (this.content.item(id).parent !== parent) this.#put(id, { ...this.content.item(id), parent });
    this.#attach(ids, parent, behind.filter((id) => !moved.has(id)).length);
  }

  /** @param children - The same ids as it has. */
  reorder(parent: Id, children: readonly Id[]): void {
    const item = this.content.item(parent);
    if (children.some((id, i) => id !== item.children[i])) this.#put(parent, { ...item, children });
  }

  #attach(ids: readonly Id[], parent: Id, index: number): void {
    if (ids.length === 0) return;
    const room = LIMITS.depth - this.content.pathTo(parent).length;
    const fits = (id: Id, levels: number): boolean =>
      levels > 0 && this.content.item(id).children.every((child) => fits(child, levels - 1));
    if (!ids.every((id) => fits(id, room))) throw new Refusal(`Objects nest at most ${LIMITS.depth} deep.`);
    const item = this.content.item(parent);
    this.#put(parent, {
      ...item,
      children: [...item.children.slice(0, index), ...ids, ...item.children.slice(index)],
    });
  }

  #detach(ids: readonly Id[]): void {
    const gone = new Set(ids);
    for (const parent of new Set(ids.map((id) => this.content.item(id).parent))) {
      const item = this.content.item(parent);
      this.#put(parent, { ...item, children: item.children.filter((id) => !gone.has(id)) });
    }
  }

  #put(id: Id, item: Item | undefined): void {
    const { items } = this.content;
    if (!this.patch.items.has(id)) this.patch.items.set(id, items.get(id));
    if (item === undefined) items.delete(id);
    else items.set(id, item);
  }
}
