import { applyAttributes, attributesOf, type Attributes } from './aria-attributes';
import type { AriaElement } from './aria-element';

/** Has the hidden input, which brings text and input methods, pass for the element of the focused object. */
export class AriaSeat {
  input: HTMLElement | null = null;

  #element: AriaElement | null = null;
  #attributes: Attributes = {};
  /** The input's own, which it has from the canvas. */
  #label: string | null = null;

  /** Returns whether the input is now in the element's place. It cannot stand for a grid, say, and only speaks for that. */
  take(input: HTMLElement, element: AriaElement | undefined): boolean {
    if (input !== this.input || element !== this.#element) this.leave();
    if (element === undefined) return false;
    if (this.input === null) this.#label = input.getAttribute('aria-label');
    [this.input, this.#element] = [input, element];
    this.update();
    if (element.kind === 'plain') return false;
    if (input.parentNode !== element.box) element.box.append(input);
    element.control.style.display = 'none';
    return true;
  }

  update(): void {
    const [input, element] = [this.input, this.#element];
    if (input === null || element === null) return;
    const { node, kind, references } = element;
    const own = kind !== 'plain' ? attributesOf(node, true) : node.name ? { 'aria-label': node.name } : {};
    const attributes: Attributes = { ...own, ...references };
    // A field keeps the input's `placeholder` itself.
    delete attributes.placeholder;
    this.#attributes = applyAttributes(input, this.#attributes, attributes);
  }

  leave(): void {
    const [input, element] = [this.input, this.#element];
    if (input === null || element === null) return;
    this.input = this.#element = null;
    this.#attributes = applyAttributes(input, this.#attributes, {});
    if (this.#label !== null) input.setAttribute('aria-label', this.#label);
    element.control.style.display = '';
    if (element.isNative) element.showValue();
  }
}
