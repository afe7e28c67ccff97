import { Application } from 'multiplane';
import { byId, element, showFault } from '../common/page';
import { acceptArrivals } from './arrivals';
import type { Photo } from './photo';
import { Table } from './table';
import { paintViews } from './views';

/** Where the first photos lie, as shares of the table's width and height. */
const SPREAD = [
  [0.22, 0.25],
  [0.54, 0.3],
  [0.8, 0.72],
  [0.17, 0.7],
  [0.46, 0.74],
  [0.83, 0.29],
];

/** How long a message is shown, in milliseconds. A fault stays until the next one. */
const MESSAGE_TIME = 4000;

function figuresOf({ print, x, y, scaleX, angle }: Photo): string[] {
  const degrees = Math.round(((angle % 360) + 540) % 360) - 180;
  return [print.name, `${Math.round(x)}`, `${Math.round(y)}`, `${Math.round(scaleX * 100)}%`, `${degrees}°`];
}

/** Keeps the page's list of photos up to date. */
function listPhotos(app: Application, table: Table): void {
  let shown = '';
  app.setInterval(() => {
    const photos = table.photos.sort((a, b) => a.tabIndex - b.tabIndex);
    const rows = photos.map((photo) => ({
      className: photo.hasFocus ? 'focused' : '',
      cells: figuresOf(photo),
    }));
    if (shown === (shown = JSON.stringify(rows))) return;
    byId('photos').replaceChildren(
      ...rows.map(({ className, cells }) =>
        element('tr', { className }, ...cells.map((cell) => element('td', {}, cell))),
      ),
    );
  }, 80);
}

async function start(): Promise<void> {
  const app = await Application.create({ parent: byId('stage'), background: 0x2e2018 });
  app.scene.defaultSmooth = true;
  const prints = paintViews();
  let fading = 0;
  const say = (message: string): void => {
    showFault(null);
    byId('status').textContent = message;
    app.clearTimeout(fading);
    fading = app.setTimeout(() => byId('status').replaceChildren(), MESSAGE_TIME);
  };
  const table = new Table(app, prints, say);
  SPREAD.forEach(([across, down], i) => table.deal(prints[i], across, down));
  say('');
  acceptArrivals(app.scene, table);
  listPhotos(app, table);
}

start().catch(showFault);
