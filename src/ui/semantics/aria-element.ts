import { applyAttributes, attributesOf, contentOf, type Attributes } from './aria-attributes';
import type { SemanticsNode } from './semantics-node';
import { hasTrait, TAKES_TEXT } from './semantics-roles';

/** The page's own rules for a `div` must not move it. */
export const BOX_STYLE =
  'position:absolute;left:0;top:0;margin:0;border:0;padding:0;min-width:0;min-height:0;max-width:none;';

/** What an element is made of. One that takes text has a box around it, in which the hidden input can take its place. */
type Kind = 'plain' | 'div' | 'input' | 'password' | 'textarea';

export function kindOf({ semantics: { role, multiline, password }, field }: SemanticsNode): Kind {
  if (!hasTrait(role, TAKES_TEXT)) return 'plain';
  if (field?.type !== 'input') return 'div';
  return password ? 'password' : multiline && role === 'textbox' ? 'textarea' : 'input';
}

/** An element that holds others, and where it is on the canvas. */
export class AriaParent {
  readonly box: HTMLElement;
  x = 0;
  y = 0;
  children: readonly AriaElement[] = [];

  constructor(document: Document) {
    this.box = document.createElement('div');
    this.box.style.cssText = BOX_STYLE;
  }

  /** Puts its children in an order, with few moves. A move loses the focus, so the one that holds `active` stays. */
  arrange(wanted: readonly AriaElement[], active: Element | null): void {
    const last = this.children;
    this.children = wanted;
    if (wanted.length === last.length && wanted.every((child, i) => child === last[i])) return;
    const stillHere = new Set(wanted.filter(({ box }) => box.parentNode === this.box));
    const places = new Map(last.filter((child) => stillHere.has(child)).map((child, i) => [child, i]));
    const from = wanted.map((child) => places.get(child) ?? -1);
    /** How many, from each on, were neighbours before too. */
    const runs = from.map(() => 1);
    for (let i = from.length - 2; i >= 0; i--) if (from[i + 1] === from[i] + 1) runs[i] += runs[i + 1];
    const pinned = wanted.findIndex(({ box }, i) => from[i] >= 0 && box.contains(active));
    let next = 0;
    const stays = from.map((place, i) => {
      const isWorthIt = place >= next && place - next <= runs[i] && !(i < pinned && place > from[pinned]);
      if (isWorthIt || i === pinned) next = place + 1;
      return isWorthIt || i === pinned;
    });
    for (let i = wanted.length - 1; i >= 0; i--)
      if (!stays[i]) this.box.insertBefore(wanted[i].box, wanted[i + 1]?.box ?? null);
  }
}

/** The element that stands for one object. It writes to the DOM only what has changed. */
export class AriaElement extends AriaParent {
  readonly kind: Kind;
  /** What has the role. */
  readonly control: HTMLElement;
  /** The node that it shows, and the one that its place and its children are from. */
  node: SemanticsNode;
  synced: SemanticsNode | null = null;
  parent: AriaParent | null = null;
  /** The ids of the elements that it names. */
  references: Attributes = {};

  #attributes: Attributes = {};
  #content = '';
  readonly #style = { left: 0, top: 0, width: -1, height: -1 };

  constructor(document: Document, node: SemanticsNode) {
    super(document);
    const kind = (this.kind = kindOf(node));
    this.node = node;
    this.control = this.box;
    if (kind === 'plain') return;
    this.control = this.box.appendChild(document.createElement(kind === 'password' ? 'input' : kind));
    this.control.style.cssText = `${BOX_STYLE}width:100%;height:100%;overflow:hidden;font-size:16px`;
    if (kind === 'password') this.control.setAttribute('type', 'password');
    if (!this.isNative) return;
    this.control.tabIndex = -1;
    this.control.setAttribute('autocomplete', 'off');
  }

  get isNative(): boolean {
    return this.kind !== 'plain' && this.kind !== 'div';
  }

  /** Shows a node's name, value and states. */
  show(node: SemanticsNode): void {
    const { control, isNative } = this;
    this.node = node;
    this.#attributes = applyAttributes(control, this.#attributes, attributesOf(node, isNative));
    if (isNative) return this.showValue();
    if (node.isStop) this.makeFocusable();
    else if (control.hasAttribute('tabindex') && !control.matches(':focus'))
      control.removeAttribute('tabindex');
    const content = contentOf(node);
    if (content === this.#content) return;
    // Its text is what a magnifier frames, so that must stay inside it.
    if (content === '' || this.#content === '') control.style.overflow = content === '' ? '' : 'hidden';
    control.textContent = this.#content = content;
  }

  showValue(): void {
    const { semantics, field } = this.node;
    const input = this.control as HTMLInputElement;
    // A password never reaches the page. While the hidden input is here, no one reads this one.
    const isRead = !semantics.password && input.style.display === '';
    const value = !isRead ? '' : typeof semantics.value === 'string' ? semantics.value : (field?.text ?? '');
    if (input.value !== value) input.value = value;
  }

  /** Tab does not stop at it, as the scene has its own order. */
  makeFocusable(): void {
    if (!this.control.hasAttribute('tabindex')) this.control.tabIndex = -1;
  }

  /** Takes a place on the canvas. Returns whether its corner has moved. */
  place(x: number, y: number, width: number, height: number): boolean {
    const parent = this.parent as AriaParent;
    const moves = x !== this.x || y !== this.y;
    const wanted = { left: x - parent.x, top: y - parent.y, width, height };
    [this.x, this.y] = [x, y];
    for (const name of ['left', 'top', 'width', 'height'] as const)
      if (wanted[name] !== this.#style[name])
        this.box.style[name] = `${(this.#style[name] = wanted[name])}px`;
    return moves;
  }
}
