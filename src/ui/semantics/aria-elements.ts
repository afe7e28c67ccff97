import type { DisplayObject } from '../../display/display-object';
import { applyAttributes, type Attributes } from './aria-attributes';
import { AriaElement, AriaParent, kindOf } from './aria-element';
import type { SemanticsNode } from './semantics-node';
import { hasTrait, PRESSABLE } from './semantics-roles';

/** How much more than the canvas's height lies between two bays, so that only one can be in view. */
const BAY_GAP = 64;

/**
 * The elements of one scene.
 *
 * One that is scrolled out of sight is parked in a bay of its own, far below the canvas. Touch cannot find it there,
 * and when a screen reader brings it into view, the distance scrolled says which one that was.
 */
export class AriaElements {
  readonly top: AriaParent;

  readonly #byObject = new Map<DisplayObject, AriaElement>();
  readonly #byField = new WeakMap<DisplayObject, AriaElement>();
  readonly #byControl = new WeakMap<EventTarget, AriaElement>();
  /** Those that name others. */
  readonly #referrers = new Set<AriaElement>();
  readonly #bays = new Map<AriaElement, number>();
  readonly #freeBays: number[] = [];
  /** Keeps ids apart from those of other applications on the page. */
  readonly #idPrefix = `multiplane-${Math.random().toString(36).slice(2)}-`;
  readonly #onClick: (event: MouseEvent) => void;
  #ids = 0;
  #height = 0;

  constructor(document: Document, onClick: (event: MouseEvent) => void) {
    this.top = new AriaParent(document);
    this.#onClick = onClick;
  }

  ofControl(target: EventTarget | null): AriaElement | undefined {
    return target === null ? undefined : this.#byControl.get(target);
  }

  /** The element of an object, or of the widget whose TextField it is. */
  of(object: DisplayObject | null | undefined): AriaElement | undefined {
    if (!object) return undefined;
    const around = this.#byField.get(object);
    return (
      this.#byObject.get(object) ?? (around?.parent && around.node.field === object ? around : undefined)
    );
  }

  /** The parked element that comes into view when they are all scrolled so far. */
  parkedAt(scrollTop: number): AriaElement | undefined {
    const bay = Math.round((scrollTop + this.#height / 2) / (this.#height + BAY_GAP));
    for (const [element, its] of this.#bays) if (its === bay) return element;
    return undefined;
  }

  /** Makes the elements match a tree. It skips the nodes that it has had before. */
  sync(nodes: readonly SemanticsNode[], height: number, active: Element | null): void {
    const dropped: AriaElement[] = [];
    const resized = height !== this.#height;
    const syncChildren = (parent: AriaParent, wanted: readonly SemanticsNode[], hasMoved: boolean): void => {
      for (const child of parent.children) if (child.parent === parent) child.parent = null;
      const children = wanted.map((node) => this.#elementFor(node, dropped));
      for (const child of children) {
        if (child.box.parentNode !== parent.box) child.synced = null;
        child.parent = parent;
      }
      for (const child of parent.children) if (child.parent === null) dropped.push(child);
      // From the top down, since an element may be moving into what was its own child.
      parent.arrange(children, active);
      children.forEach((element, i) => {
        const node = wanted[i];
        const isNew = element.synced !== node || element.node !== node;
        if (!isNew && !hasMoved) return;
        if (isNew) this.show(element, (element.synced = node));
        const moves = this.#place(element, node);
        if (node.children.length + element.children.length > 0)
          syncChildren(element, node.children, moves || resized);
      });
    };
    this.#height = height;
    syncChildren(this.top, nodes, resized);
    for (const element of dropped) if (element.parent === null) this.#drop(element);
    for (const element of this.#referrers) this.#refer(element);
  }

  /** Brings one element's name, value and states up to date. */
  show(element: AriaElement, node: SemanticsNode): void {
    const { role, controls, activeDescendant } = node.semantics;
    element.show(node);
    // A browser tells screen readers that whatever listens for a click can be pressed.
    element.control.onclick = hasTrait(role, PRESSABLE) ? this.#onClick : null;
    if (node.field !== null) this.#byField.set(node.field, element);
    if (controls || activeDescendant) this.#referrers.add(element);
    else if (this.#referrers.delete(element)) this.#refer(element);
  }

  #elementFor(node: SemanticsNode, dropped: AriaElement[]): AriaElement {
    const known = this.#byObject.get(node.object);
    if (known && (known.node === node || known.kind === kindOf(node))) return known;
    if (known) {
      known.parent = null;
      dropped.push(known);
    }
    const element = new AriaElement(this.top.box.ownerDocument, node);
    this.#byObject.set(node.object, element);
    this.#byControl.set(element.control, element);
    return element;
  }

  #place(element: AriaElement, { box, clip }: SemanticsNode): boolean {
    const [x, y] = [Math.max(box.xMin, clip.xMin), Math.max(box.yMin, clip.yMin)];
    const [width, height] = [Math.min(box.xMax, clip.xMax) - x, Math.min(box.yMax, clip.yMax) - y];
    if (
      (width > 0 || width === box.width) &&
      (height > 0 || height === box.height) &&
      Number.isFinite(x + y)
    ) {
      this.#unpark(element);
      // Screen readers pass over what has no area.
      return element.place(x, y, Math.max(width, 1), Math.max(height, 1));
    }
    const bay = this.#bays.get(element) ?? this.#freeBays.pop() ?? this.#bays.size + 1;
    this.#bays.set(element, bay);
    return element.place(0, bay * (this.#height + BAY_GAP), 1, 1);
  }

  #unpark(element: AriaElement): void {
    const bay = this.#bays.get(element);
    if (bay === undefined) return;
    this.#bays.delete(element);
    this.#freeBays.push(bay);
  }

  #refer(element: AriaElement): void {
    const { controls, activeDescendant } = element.node.semantics;
    const references: Attributes = {};
    for (const [name, object] of [
      ['aria-controls', controls],
      ['aria-activedescendant', activeDescendant],
    ] as const) {
      const control = this.of(object)?.control;
      if (control) references[name] = control.id ||= this.#idPrefix + this.#ids++;
    }
    element.references = applyAttributes(element.control, element.references, references);
  }

  #drop(element: AriaElement): void {
    const { object } = element.node;
    element.box.remove();
    element.parent = null;
    if (this.#byObject.get(object) === element) this.#byObject.delete(object);
    this.#referrers.delete(element);
    this.#unpark(element);
    for (const child of element.children) if (child.parent === element) this.#drop(child);
  }
}
