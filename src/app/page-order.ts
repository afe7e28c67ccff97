/** The canvases that take input. */
export const canvases: Set<Element> = /* @__PURE__ */ new Set();

/** Lists the elements in the order that they are laid out in, through shadow roots and slots. Inert ones are left out. */
function* elementsOf(top: Element): Generator<Element> {
  // A closed shadow root can only be found from within.
  const roots = new Map<Element, ShadowRoot>();
  for (const canvas of canvases) {
    for (let root = canvas.getRootNode(); root.nodeType === 11 && 'host' in root;) {
      const { host } = root as ShadowRoot;
      roots.set(host, root as ShadowRoot);
      root = host.getRootNode();
    }
  }
  const stack = [top];
  for (let element; (element = stack.pop());) {
    if (element.hasAttribute('inert')) continue;
    yield element;
    const slotted = (element as Partial<HTMLSlotElement>).assignedElements?.() ?? [];
    const children =
      slotted.length > 0 ? slotted : (roots.get(element) ?? element.shadowRoot ?? element).children;
    for (let i = children.length; i-- > 0;) stack.push(children[i]);
  }
}

function isShown(element: Element): boolean {
  return element.getClientRects().length > 0 && getComputedStyle(element).visibility === 'visible';
}

function isTabStop(element: HTMLElement): boolean {
  const takesFocus = element.hasAttribute('tabindex')
    ? element.tabIndex >= 0
    : element.matches(':read-write[contenteditable]') ||
      (element.tabIndex >= 0 && !element.matches('a:not([href])'));
  return (
    takesFocus &&
    !element.matches(
      ':disabled, details:not([open]) > :not(summary), details:not([open]) > :not(summary) *',
    ) &&
    isShown(element)
  );
}

/** Whether a canvas comes before all the others that are shown in its document. */
export function isFirstCanvas(canvas: Element): boolean {
  for (const element of elementsOf(canvas.ownerDocument.documentElement))
    if (canvases.has(element) && isShown(element)) return element === canvas;
  return false;
}

/** Whether Tab, or Shift+Tab, has anywhere to go from an element, in its document or in one around it. */
export function hasTabStop(from: HTMLElement, backwards: boolean): boolean {
  const { documentElement, defaultView: view } = from.ownerDocument;
  const modal = from.closest('dialog:modal');
  // Those with a positive tabindex come first, in its order.
  const rank = ({ tabIndex }: HTMLElement): number => (tabIndex > 0 ? tabIndex : Infinity);
  let isAfter = false;
  for (const element of elementsOf(modal ?? documentElement) as Generator<HTMLElement>) {
    const follows = rank(element) === rank(from) ? isAfter : rank(element) > rank(from);
    if (element === from) isAfter = true;
    else if (follows !== backwards && isTabStop(element)) return true;
  }
  if (view === null || view === view.parent) return false;
  // A page of another origin cannot be searched, and must not lose its Tab key to a frame.
  return view.frameElement === null || hasTabStop(view.frameElement as HTMLElement, backwards);
}
