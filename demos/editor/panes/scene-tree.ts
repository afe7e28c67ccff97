import { Point } from 'multiplane';
import {
  announce,
  ArrayHierarchicalCollection,
  DisplayObjectRecycler,
  getPopUpManager,
  setSemantics,
  TreeView,
  type ReorderEvent,
  type TreeViewItemState,
} from 'multiplane/ui';
import { CommitInput } from '../controls/commit-input';
import { ROOT, type Id, type Item } from '../model/content';
import type { Model } from '../model/model';
import { kindOf, labelOf, LIMITS } from '../model/objects';
import { reparent } from '../model/operations';
import { ObjectRow } from './object-row';

const rowOf = (item: Item | undefined): unknown[] =>
  item ? [item.children, item.data.name, item.data.visible, item.data.locked, kindOf(item.data)] : [];

/** The document's objects, with the frontmost at the top. */
export class SceneTree extends TreeView<Id> {
  readonly #model: Model;
  readonly #reversed = new WeakMap<readonly Id[], Id[]>();
  #isFollowing = false;

  constructor(model: Model) {
    super();
    this.#model = model;
    Object.assign(this, { allowMultipleSelection: true, reorderableRows: true, rowHeight: 26, indent: 14 });
    Object.assign(this, { backgroundSkin: null, fixedScrollBars: false });
    this.itemToText = (id) => labelOf(model.content.data(id));
    this.itemRendererRecycler = DisplayObjectRecycler.withFunction<ObjectRow, TreeViewItemState<Id>>(
      () => new ObjectRow(model),
      (row, { data }) => row.show(data),
    );
    setSemantics(this, { name: 'Objects' });

    model.on('open', () => this.#follow(() => this.#reset()));
    model.on('select', () => this.#follow(() => this.#showSelection()));
    model.on('change', ({ before }) => {
      const differs = ([id, old]: [Id, Item | undefined]): boolean => {
        const [was, is] = [rowOf(old), rowOf(model.content.items.get(id))];
        return was.length !== is.length || was.some((part, i) => part !== is[i]);
      };
      if (![...before].some(differs)) return;
      this.#follow(() => {
        this.dataProvider!.array = this.#childrenOf(ROOT)!;
        this.#showSelection();
      });
    });
    this.on('change', () => this.#follow(() => model.select(this.selectedItems)));
    this.on('reorder', (event) => this.#reorder(event));
    this.on(
      'trigger',
      ({ item, clickCount }) => clickCount === 2 && this.#childrenOf(item) === null && this.rename(),
    );
    this.on('rightMouseDown', ({ target }) => {
      this.focus();
      if (target instanceof ObjectRow && !target.selected && target.data !== null)
        model.select([target.data]);
    });
    this.#reset();
  }

  /** Opens an input over the first selected row. */
  rename(): void {
    const model = this.#model;
    const id = model.selection.at(0);
    if (id === undefined) return;
    this.scrollToLocation(this.dataProvider!.locationOf(id)!);
    this.validateNow();
    const row = this.find((each) =>
      each instanceof ObjectRow && each.data === id && each.parent?.visible ? each : null,
    );
    if (row === null) return;
    const input = new CommitInput((name) => model.edit('Rename', (edit) => edit.update(id, { name })));
    Object.assign(input, { maxChars: LIMITS.name, width: Math.max(row.width - 26, 80) });
    setSemantics(input, { name: 'New name' });
    input.show(model.content.data(id).name);
    const { x, y } = row.localToGlobal(new Point(19, 0));
    const popUps = getPopUpManager(this);
    popUps.addPopUp(input, { anchor: { x, y }, gap: 0, margin: 0, opener: this });
    input.focus();
    input.on('trigger', () => popUps.removePopUp(input));
    input.on('keyDown', ({ key }) => key === 'Escape' && popUps.removePopUp(input));
    input.on('close', () => input.dispose());
  }

  /** The tree and the model each tell the other of a selection, which must not come back. */
  #follow(work: () => void): void {
    if (this.#isFollowing) return;
    this.#isFollowing = true;
    try {
      work();
    } finally {
      this.#isFollowing = false;
    }
  }

  #childrenOf(id: Id): Id[] | null {
    const item = this.#model.content.items.get(id);
    if (item?.data.type !== 'group') return null;
    if (!this.#reversed.has(item.children)) this.#reversed.set(item.children, [...item.children].reverse());
    return this.#reversed.get(item.children)!;
  }

  #reset(): void {
    this.dataProvider = new ArrayHierarchicalCollection(this.#childrenOf(ROOT)!, (id) =>
      this.#childrenOf(id),
    );
  }

  #showSelection(): void {
    this.selectedItems = this.#model.selection;
    if (this.selectedIndex >= 0) this.scrollToIndex(this.selectedIndex);
  }

  /** The model makes the move, so that it can be undone. */
  #reorder(event: ReorderEvent<Id>): void {
    const { items, index } = event;
    const parent = event.branch ?? ROOT;
    const above = this.#childrenOf(parent)![index - 1] ?? null;
    event.preventDefault();
    this.#model.edit('Reorder', (edit) => reparent(edit, items, parent, above));
    const siblings = this.#childrenOf(parent)!;
    if (siblings.includes(items[0]))
      announce(this, this.movedText(siblings.indexOf(items[0]) + 1, siblings.length));
  }
}
