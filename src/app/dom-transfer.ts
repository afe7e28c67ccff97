import { Clipboard } from '../display/clipboard';
import type { DomFocus } from './dom-focus';
import type { DomSeam } from './dom-seam';

/** Browsers keep the data of a drag back until the drop. Without `withData`, only the formats are read. */
function clipboardOf(transfer: DataTransfer, withData: boolean): Clipboard {
  const data = transfer.types.map((type) => [type, withData ? transfer.getData(type) : undefined] as const);
  return new Clipboard(Object.fromEntries(data), withData ? [...transfer.files] : []);
}

/** Takes copy, cut and paste to the router. */
export function listenToClipboard(seam: DomSeam, focus: DomFocus): void {
  const { keys } = seam.router;
  /** On Linux the middle button pastes the last selection, which is not what its click on a scene means. */
  let afterMiddle = false;
  for (const type of ['pointerup', 'pointermove'] as const)
    seam.listen(seam.canvas, type, ({ button }) => (afterMiddle = button === 1));
  // Browsers aim these at the selection, which is not where the focus is.
  seam.onPage((listen, { document }) => {
    listen(document, 'keydown', () => (afterMiddle = false), true);
    for (const type of ['copy', 'cut', 'paste'] as const) {
      listen(document, type, (event) => {
        const transfer = event.clipboardData;
        if (transfer === null || afterMiddle) return;
        // Text that is selected on the page is the page's to copy.
        const isFree = type === 'paste' || document.getSelection()?.type !== 'Range';
        if (!focus.isOurs && !(isFree && focus.standsInForBody)) return;
        seam.send(event, () => {
          if (type === 'paste') return keys.paste(clipboardOf(transfer, true));
          const copied = keys.copy(type);
          for (const format of copied.formats) {
            const value = copied.getData(format);
            if (typeof value === 'string') transfer.setData(format, value);
          }
        });
      });
    }
  });
}

/** Takes what is dragged in from outside the canvas to the router. */
export function listenToDrops(seam: DomSeam): void {
  const { canvas, router, listen } = seam;
  for (const type of ['dragenter', 'dragover', 'drop'] as const) {
    listen(canvas, type, (event) => {
      const transfer = event.dataTransfer;
      if (transfer === null) return;
      const place = seam.placeOf(event);
      const clipboard = clipboardOf(transfer, type === 'drop');
      const allowedActions = (['copy', 'move', 'link'] as const).filter((action) =>
        new RegExp(`all|uninitialized|${action}`, 'i').test(transfer.effectAllowed),
      );
      seam.send(event, () => {
        if (type === 'drop') return router.drop(place, clipboard);
        const action = router.dragOver({ ...place, clipboard, allowedActions });
        // What nothing here accepts, an element around the canvas still may.
        if (action !== 'none') transfer.dropEffect = action;
      });
    });
  }
  listen(canvas, 'dragleave', () => seam.send(null, () => router.dragLeave()));
}
