import { toByte } from '../geom/scalar';
import type { Emission, Emitted, Part } from './emission';
import { FLAG_CLIPPED } from './layout';
import { ListSlots } from './list-slots';
import type { Ink } from './paint';
import type { PatchSlots } from './patch-slots';
import { QuadList } from './quad-list';
import type { QuadRun } from './quad-run';
import { withAlphaBlend } from './quad-style';
import type { RetainedScene } from './retained-scene';
import type { Row } from './row';
import type { SceneNode } from './scene-node';
import { SpaceRows } from './space-rows';

type PartSlots = QuadRun | ListSlots | PatchSlots;

interface SlotsFor<Kind extends Part> {
  show(part: Kind, after: number, row: number, ink: Ink): number;
}

/** Not by `instanceof`, which would bring the class to pages that have no run. */
const isRun = (part: Part): part is QuadRun => 'unmount' in part;

/** Gives an item what follows from where it is drawn. A layer's blend mode is for the layer as a whole. */
export function fitToRow({ ink, space }: Emitted, row: Row, own: Row | null): void {
  if (row.clip !== null) ink.style |= FLAG_CLIPPED;
  if (own?.layer && !space?.stamp) ink.style = withAlphaBlend(ink.style);
}

/** The slots of a node that draws more than one quad at its origin. They follow the node's own slot. */
export class QuadGroup {
  lastSlot: number;

  readonly #scene: RetainedScene;
  readonly #node: SceneNode;
  readonly #slots: number[] = [];
  readonly #parts: PartSlots[] = [];
  #spaces: SpaceRows | null = null;

  constructor(scene: RetainedScene, node: SceneNode) {
    this.#scene = scene;
    this.#node = node;
    this.lastSlot = node.slot;
  }

  /** Makes the slots show an emission, writing only what differs from the last. */
  fill({ items, count, effect }: Emission): void {
    const { store } = this.#scene;
    const own = this.#node.row as Row;
    let last = this.#node.slot;
    let quads = 0;
    let parts = 0;
    for (let i = 0; i < count; i++) {
      const item = items[i];
      const { space, part } = item;
      const row =
        space === null
          ? own
          : (this.#spaces ??= new SpaceRows(this.#scene, this.#node)).rowFor(space, effect);
      fitToRow(item, row, own);
      if (part !== null) {
        last = this.#showPart(parts++, part, item, last, row.index);
        continue;
      }
      const slot = (this.#slots[quads++] ??= store.open(last));
      store.order.move(slot, slot, last);
      item.show(store, slot);
      store.records.putPlacement(slot, item, row.index);
      store.records.putAlpha(slot, toByte(item.ink.a));
      last = slot;
    }
    this.lastSlot = last;
    this.#trim(quads, parts);
  }

  dispose(): void {
    this.#trim(0, 0);
  }

  #showPart(index: number, emitted: Part, { ink }: Emitted, after: number, row: number): number {
    const { store } = this.#scene;
    const parts = this.#parts;
    // A run has one set of slots, so a second showing of it is a copy.
    const part = isRun(emitted) && parts.slice(0, index).includes(emitted) ? emitted.snapshot() : emitted;
    const old = parts.at(index);
    if (isRun(part)) {
      if (old !== part) this.#trimParts(index);
      return (parts[index] = part).show(store, after, row, ink);
    }
    const Slots = part instanceof QuadList ? ListSlots : part.Slots;
    if (!(old instanceof Slots)) this.#trimParts(index);
    return ((parts[index] ??= new Slots(store)) as SlotsFor<typeof part>).show(part, after, row, ink);
  }

  #trimParts(count: number): void {
    while (this.#parts.length > count) this.#parts.pop()?.unmount();
  }

  #trim(quads: number, parts: number): void {
    while (this.#slots.length > quads) this.#scene.store.close(this.#slots.pop() as number);
    this.#trimParts(parts);
    this.#spaces?.finish();
  }
}
