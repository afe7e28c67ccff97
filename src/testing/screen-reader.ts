import type { Scene } from '../app/scene';
import type { DisplayObject } from '../display/display-object';
import { nodeOf } from '../display/tree-checks';
import { describeValue } from '../geom/checks';
import type { Rectangle } from '../geom/rectangle';
import { isWithin } from '../input/courier';
import { perform } from '../ui/semantics/semantics-actions';
import { flatten, type SemanticsNode } from '../ui/semantics/semantics-node';
import { SemanticsOwner } from '../ui/semantics/semantics-owner';
import { TreeReader } from '../ui/semantics/semantics-tree';
import type { Announcement, Semantics, SemanticsAction } from '../ui/semantics/semantics-types';
import { checkOneOf } from '../text/text-checks';

/** An object's semantics, with its name and description worked out. What is not set is left out. */
export interface ComputedSemantics extends Semantics {
  name: string;
  /** Whether it has the focus, or its TextField has. */
  focused: boolean;
  /** On the canvas, in logical pixels, before any clip. */
  bounds: Rectangle;
}

const ACTIONS = [
  'activate',
  'increment',
  'decrement',
  'expand',
  'collapse',
  'scrollIntoView',
  'setValue',
] as const;

/** States that say something when they are false. */
const TWO_SIDED = ['checked', 'pressed', 'selected', 'expanded'];
const UNPRINTED = ['role', 'name', 'labelledBy', 'describedBy', 'onAction', 'bounds'];

/** The top nodes of the tree as it is now, or those of a branch. */
export function nodesIn(scene: Scene, within: DisplayObject = scene): readonly SemanticsNode[] {
  nodeOf(within, 'within');
  scene.stage.layout?.flush();
  const pick = (node: SemanticsNode): SemanticsNode[] =>
    isWithin(node.object, within) ? [node] : node.children.flatMap(pick);
  return new TreeReader(scene.stage).read().flatMap(pick);
}

export function compute({
  object,
  semantics,
  name,
  description,
  field,
  box,
}: SemanticsNode): ComputedSemantics {
  const { focus } = object.getScene() as Scene;
  const focused = focus !== null && (focus === object || focus === field);
  const all = { ...semantics, name, description: description || null, focused, bounds: box.toRectangle() };
  const isSet = ([key, value]: [string, unknown]): boolean =>
    value !== null && value !== undefined && !(key === 'placeholder' && value === '');
  return Object.fromEntries(Object.entries(all).filter(isSet)) as unknown as ComputedSemantics;
}

export function printNodes(nodes: readonly SemanticsNode[]): string {
  const all = flatten(nodes);
  const print = (node: SemanticsNode, indent: string): string[] => {
    const states = Object.entries(compute(node))
      .filter(([key, value]) => !UNPRINTED.includes(key) && (value !== false || TWO_SIDED.includes(key)))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, value]: [string, unknown]) => {
        const shown =
          typeof value === 'object' ? (all.find(({ object }) => object === value)?.name ?? '') : value;
        return value === true ? `[${key}]` : `[${key}=${JSON.stringify(shown)}]`;
      });
    const line = [node.semantics.role, ...(node.name ? [JSON.stringify(node.name)] : []), ...states].join(
      ' ',
    );
    return [indent + line, ...node.children.flatMap((child) => print(child, `${indent}  `))];
  };
  return nodes.flatMap((node) => print(node, '')).join('\n');
}

/** A screen reader that a test plays. It is `app.screenReader`. */
export class SimulatedScreenReader {
  /** What `announce` has been given, oldest first. */
  readonly announcements: Announcement[] = [];

  readonly #scene: Scene;

  private constructor(scene: Scene) {
    this.#scene = scene;
    SemanticsOwner.of(scene.stage).log = this.announcements;
  }

  /** @internal */
  static create(scene: Scene): SimulatedScreenReader {
    return new SimulatedScreenReader(scene);
  }

  /** Returns what it finds of an object, or null if that is not in the semantics tree. */
  read(object: DisplayObject): ComputedSemantics | null {
    const node = this.#find(object);
    return node ? compute(node) : null;
  }

  /** Returns the semantics tree, or that of a branch, with a line for each object: `checkbox "Sound" [checked]`. */
  readAll(within?: DisplayObject): string {
    return printNodes(nodesIn(this.#scene, within));
  }

  /** Sends an action. Only `'setValue'` takes a value. */
  perform(object: DisplayObject, type: SemanticsAction['type'], value?: number | string): void {
    checkOneOf(type, ACTIONS, 'The action');
    if ((type === 'setValue') !== (typeof value === 'number' || typeof value === 'string'))
      throw new TypeError(
        `Only 'setValue' takes a value, a number or a string, but '${type}' got ${describeValue(value)}.`,
      );
    const node = this.#find(object);
    if (node === undefined) {
      throw new Error(
        `A screen reader cannot reach ${object.toString()}: it is hidden, behind a modal, or has no role. It finds:\n\n${this.readAll()}`,
      );
    }
    const { router } = this.#scene;
    const action = (type === 'setValue' ? { type, value } : { type }) as SemanticsAction;
    router.handle(() => perform(router, node, action));
  }

  #find(object: DisplayObject): SemanticsNode | undefined {
    nodeOf(object, 'What a screen reader reads');
    return flatten(nodesIn(this.#scene)).find((node) => node.object === object);
  }
}
