import type { Scene } from 'multiplane';
import { byId, showFault } from '../common/page';
import { Print } from './print';
import type { Table } from './table';
import { PRINT_FORMAT } from './tray';

/** Files that arrive together are fanned out by this many pixels. */
const FAN = 28;

/** The most files that one message names. */
const MAX_NAMED = 3;

async function addFiles(table: Table, files: readonly File[], x?: number, y?: number): Promise<void> {
  const faults: string[] = [];
  let added = 0;
  showFault(null);
  for (const file of files) {
    try {
      const photo = table.add(await Print.fromFile(file), x, y);
      if (photo === null) break;
      photo.setPosition(photo.x + FAN * added, photo.y + FAN * added++);
    } catch (error) {
      faults.push((error as Error).message);
    }
  }
  const more = faults.splice(MAX_NAMED).length;
  if (faults.length > 0) showFault(new Error(faults.join('\n') + (more > 0 ? `\nAnd ${more} more.` : '')));
}

/** Takes new photos: from the tray, from the desktop, from the clipboard and from the file chooser. */
export function acceptArrivals(scene: Scene, table: Table): void {
  const { top } = table;
  top.on('nativeDragEnter', (event) => {
    const { clipboard } = event;
    table.inviting =
      (clipboard.hasFormat(PRINT_FORMAT) || clipboard.hasFormat('Files')) && event.acceptDrop('copy');
  });
  top.on('nativeDragExit', () => (table.inviting = false));
  top.on('nativeDragDrop', ({ clipboard, stageX, stageY }) => {
    const print = clipboard.getData(PRINT_FORMAT);
    table.inviting = false;
    if (print instanceof Print) table.add(print, stageX, stageY);
    else void addFiles(table, clipboard.files, stageX, stageY);
  });
  scene.on('paste', ({ clipboard: { files } }) => {
    if (files.length > 0) void addFiles(table, files);
    else showFault(new Error('There is no picture on the clipboard. Copy one, and paste again.'));
  });

  const chooser = byId<HTMLInputElement>('file');
  chooser.addEventListener('change', () => {
    void addFiles(table, [...(chooser.files ?? [])]);
    // So that choosing the same file again is a change.
    chooser.value = '';
  });
  // A file that misses the table would otherwise be opened in place of this page.
  addEventListener('dragover', (event) => {
    if (event.defaultPrevented || event.dataTransfer === null) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'none';
  });
}
