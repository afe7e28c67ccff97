import type { DisplayObject } from '../../display/display-object';
import { InteractiveObject } from '../../input/interactive-object';
import { NODE } from '../../render/scene-node';
import { distanceTowards, isHorizontal, type Arrow } from './focus-direction';
import { flatten, type SemanticsNode } from './semantics-node';
import { hasTrait, RANGE, TAKES_TEXT, type Role } from './semantics-roles';
import type { TreeReader } from './semantics-tree';

/** In these, arrows go round and round. */
const RINGS: readonly Role[] = ['radiogroup', 'tablist', 'toolbar', 'menubar'];

/** These keep an arrow even when they have nowhere left to go. */
const COLLECTIONS: readonly Role[] = ['listbox', 'tree', 'grid', 'treegrid', 'list'];

/** The nodes from the top of the tree down to an object's. */
function pathTo(nodes: readonly SemanticsNode[], object: DisplayObject): SemanticsNode[] {
  for (const node of nodes) {
    if (node.object === object || node.field === object) return [node];
    const rest = pathTo(node.children, object);
    if (rest.length > 0) return [node, ...rest];
  }
  return [];
}

/**
 * What a gamepad must know of the focused control, by its role. A keyboard leaves any control by Tab. A d-pad has
 * to do so by the very directions that controls take for themselves.
 */
export class FocusedControl {
  readonly #object: DisplayObject;
  readonly #reader: TreeReader;
  readonly #tree: readonly SemanticsNode[];
  readonly #path: readonly SemanticsNode[];
  readonly #before: string;

  constructor(object: DisplayObject, reader: TreeReader) {
    this.#object = object;
    this.#reader = reader;
    this.#tree = this.#read();
    this.#path = pathTo(this.#tree, object);
    this.#before = this.#stateIn(this.#tree);
  }

  get confirmKey(): 'Enter' | ' ' {
    return ['checkbox', 'radio', 'switch'].includes(this.#path.at(-1)?.semantics.role ?? '') ? ' ' : 'Enter';
  }

  /** Whether a key that has changed nothing shows that it is at an end. */
  get hasEnds(): boolean {
    const { role, expanded } = this.#path.at(-1)?.semantics ?? {};
    if (role === undefined || (role === 'combobox' && expanded)) return false;
    return (
      hasTrait(role, RANGE | TAKES_TEXT) ||
      this.#path.some((node) => COLLECTIONS.includes(node.semantics.role))
    );
  }

  get isUnchanged(): boolean {
    return this.#stateIn(this.#read()) === this.#before;
  }

  /** The other radio buttons beside one. They may be no tab stops, but a d-pad visits them. */
  get radios(): InteractiveObject[] {
    if (this.#path.at(-1)?.semantics.role !== 'radio') return [];
    return (this.#path.at(-2)?.children ?? this.#tree).flatMap(({ object, semantics: { role, disabled } }) =>
      role === 'radio' && !disabled && object instanceof InteractiveObject ? object : [],
    );
  }

  /** The key that a direction stands for, or null if it is for moving the focus. */
  keyFor(arrow: Arrow, canLeave: boolean): Arrow | null {
    const node = this.#path.at(-1);
    if (node === undefined) return arrow;
    const { role, orientation, multiline, expanded } = node.semantics;
    const across = isHorizontal(arrow);
    // An arrow key chooses as it moves, so no one could pass through a group without choosing its last.
    if (role === 'radio') return null;
    // Up and down would open its menu, so no one could get past it.
    if (role === 'button' && node.semantics.hasPopup) return null;
    if (role === 'spinbutton') return across ? (arrow === 'ArrowRight' ? 'ArrowUp' : 'ArrowDown') : null;
    if (role === 'slider') return across === (orientation !== 'vertical') ? arrow : null;
    if (role === 'combobox' && expanded) return arrow;
    if (hasTrait(role, TAKES_TEXT)) return multiline || (across && node.field !== null) ? arrow : null;
    return canLeave && this.#isAtEdgeOfRing(arrow) ? null : arrow;
  }

  #isAtEdgeOfRing(arrow: Arrow): boolean {
    const node = this.#path.at(-1) as SemanticsNode;
    const { role, activeDescendant } = node.semantics;
    const ring = this.#path.findLast(
      ({ semantics }) => RINGS.includes(semantics.role) || semantics.role === 'menu',
    );
    if (ring?.semantics.role === 'menu' || (!ring && role !== 'tab')) return false;
    const items =
      ring?.children ??
      (this.#path.at(-2)?.children ?? this.#tree).filter((each) => each.semantics.role === role);
    const isCurrent = ({ object, semantics }: SemanticsNode): unknown =>
      activeDescendant ? object === activeDescendant : semantics.selected || semantics.checked;
    const { box, semantics } = (ring === node ? items.find(isCurrent) : null) ?? node;
    if (semantics.expanded) return false;
    return items.every(
      (item) => item.semantics.disabled || distanceTowards(arrow, box, item.box) === Infinity,
    );
  }

  #read(): readonly SemanticsNode[] {
    this.#object[NODE].stage?.layout?.flush();
    return this.#reader.read();
  }

  /** All that a key could change in the control, as text. */
  #stateIn(tree: readonly SemanticsNode[]): string {
    const nodes = flatten(pathTo(tree, this.#object).slice(-1));
    const placeOf = (object: unknown): number => nodes.findIndex((node) => node.object === object);
    const states = nodes.map(({ semantics, name, box, field }) => [
      semantics,
      name,
      box.x,
      box.y,
      field?.selectionBeginIndex,
      field?.selectionEndIndex,
    ]);
    return JSON.stringify(states, (_key, value: unknown) =>
      value instanceof Object && NODE in value ? placeOf(value) : value,
    );
  }
}
