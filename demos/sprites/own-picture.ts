import type { Galaxy } from '../common/galaxy';
import { byId, showFault } from '../common/page';
import { artFromFile, paperPlane, type Art } from '../common/planes';

/** Lets a picture be dropped on the page, or chosen, for the sprites to wear. */
export function acceptPictures(galaxy: Galaxy): void {
  const input = byId<HTMLInputElement>('file');
  const reset = byId('reset');
  const wear = (art: Art): void => {
    galaxy.wear(art);
    reset.hidden = art.tinted;
    showFault(null);
  };
  const load = (file: File | undefined): void => {
    if (file !== undefined) artFromFile(file).then(wear, showFault);
  };

  reset.addEventListener('click', () => wear(paperPlane()));
  input.addEventListener('change', () => {
    load(input.files?.[0]);
    // So that choosing the same file again is a change.
    input.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      if (type === 'drop') load(event.dataTransfer?.files[0]);
    });
  }
}
