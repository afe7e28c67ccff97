import type { InputRouter } from '../input/input-router';
import type { RawGamepad } from '../input/raw-input';
import { listenToClipboard, listenToDrops } from './dom-transfer';
import { DomFocus } from './dom-focus';
import { listenToPointers } from './dom-pointer';
import { DomSeam } from './dom-seam';
import { hasTabStop } from './page-order';

/**
 * Gives the router the input of a canvas, until the seam returned is disposed.
 *
 * @param simulated - Whether a test gives input too. That input then behaves as it does with no page.
 */
export function connectInput(canvas: HTMLCanvasElement, router: InputRouter, simulated: boolean): DomSeam {
  const seam = new DomSeam(canvas, router);
  const focus = new DomFocus(seam);
  const { host } = router;
  const isReal = (): boolean => !simulated || seam.sending;
  router.host = {
    page: focus,
    hasTabStop: (backwards) => isReal() && hasTabStop(canvas, backwards),
    takeFocus: (entry, insists): void => focus.take(entry, insists && isReal()),
    setCursor: (cursor): void => seam.setStyle('cursor', cursor),
  };
  seam.onDispose(() => (router.host = host));
  listenToPointers(seam, focus);
  listenToClipboard(seam, focus);
  listenToDrops(seam);
  if (!simulated) listenToGamepads(seam);
  seam.followCanvas();
  return seam;
}

function listenToGamepads(seam: DomSeam): void {
  seam.onPage((listen, view) => {
    const read = (): (RawGamepad | null)[] => {
      try {
        return view.navigator.getGamepads();
      } catch {
        // A permissions policy forbids it, or the page is not a secure context.
        return [];
      }
    };
    const start = (): void => void (seam.router.readGamepads = read);
    if (read().some(Boolean)) start();
    else listen(view, 'gamepadconnected', start);
  });
}
