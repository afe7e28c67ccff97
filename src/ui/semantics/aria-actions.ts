import type { DomSeam } from '../../app/dom-seam';
import type { AriaElement } from './aria-element';
import type { AriaElements } from './aria-elements';
import type { AriaOverlay } from './aria-overlay';
import { perform, takeFocus } from './semantics-actions';
import { hasTrait, RANGE } from './semantics-roles';
import type { SemanticsAction } from './semantics-types';

/** What the actions need of the mirror. */
export interface ActionSource {
  readonly elements: AriaElements;
  readonly overlay: AriaOverlay;
  /** The element that the page's focus belongs on. */
  readonly holder: AriaElement | undefined;
  /** Has the next update come at once. */
  hurry(): void;
}

/** Browsers pass on a screen reader's "increment" and its kin as arrow keys, aimed at an element that may not have the focus. */
function actionOfKey({ key }: KeyboardEvent, { node }: AriaElement): SemanticsAction | null {
  const more = key === 'ArrowUp' || key === 'ArrowRight';
  if (!key.startsWith('Arrow')) return null;
  if (hasTrait(node.semantics.role, RANGE)) return { type: more ? 'increment' : 'decrement' };
  return typeof node.semantics.expanded === 'boolean'
    ? { type: key === 'ArrowLeft' || key === 'ArrowUp' ? 'collapse' : 'expand' }
    : null;
}

/** Does what a screen reader has asked of an element. */
export function act(
  seam: DomSeam,
  mirror: ActionSource,
  element: AriaElement | undefined,
  action: SemanticsAction,
): void {
  if (element === undefined) return;
  // Scripts and password managers fill in fields too.
  if (action.type !== 'setValue') mirror.overlay.allowExploring();
  seam.send(null, () => perform(seam.router, element.node, action));
  mirror.hurry();
}

/** Turns what happens to the elements into actions. A click comes by way of the element's own listener. */
export function listenToActions(seam: DomSeam, mirror: ActionSource): void {
  const { listen, router } = seam;
  const { elements, overlay } = mirror;
  const { root } = overlay;
  const isActive = (target: EventTarget | null): boolean =>
    (root.getRootNode() as Document).activeElement === target;

  const onFocus = ({ target }: FocusEvent): void => {
    const element = elements.ofControl(target);
    if (element === undefined || element === mirror.holder) return;
    seam.send(null, () => takeFocus(router, element.node));
    act(seam, mirror, element, { type: 'scrollIntoView' });
  };
  const onKey = (event: KeyboardEvent): void => {
    const element = elements.ofControl(event.target);
    const action = element && !isActive(event.target) && actionOfKey(event, element);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    act(seam, mirror, element, action);
  };
  // These come before the listeners that take the focus and the keys to the scene.
  listen(root, 'focusin', onFocus, true);
  listen(root, 'keydown', onKey, true);

  listen(root, 'input', ({ target }) => {
    const element = elements.ofControl(target);
    if (element === undefined) return;
    // While it has the focus, the scene has had the keys themselves.
    if (!isActive(target))
      act(seam, mirror, element, { type: 'setValue', value: (target as HTMLInputElement).value });
    element.showValue();
  });
  listen(root, 'scroll', () => {
    const { scrollTop } = root;
    root.scrollTo(0, 0);
    if (scrollTop > 0) act(seam, mirror, elements.parkedAt(scrollTop), { type: 'scrollIntoView' });
  });
  listen(root, 'contextmenu', (event) => {
    if (elements.ofControl(event.target)) seam.send(event, () => router.contextMenuByKey(event));
  });
}
