/// <reference types="vite/types/importMeta.d.ts" />

import { Application, HttpFileSystem, ResourceLoader, type FileSystem } from 'multiplane';
import { byId, showFault } from '../common/page';
import { Game } from './game';

/** Lines of pixels to draw, from the sharpest, and the seconds that a frame may take before the next is tried. */
const GRADES = [
  { lines: 1080, limit: 1 / 40 },
  { lines: 720, limit: 1 / 40 },
  { lines: 540, limit: 1 / 28 },
  { lines: 360, limit: Infinity },
];

const addresses = import.meta.glob<string>('./res/*', {
  query: '?url&no-inline',
  import: 'default',
  eager: true,
});

/** The bundler renames the files, while the map and the atlas ask for theirs by the old names. */
const server = new HttpFileSystem('/');
const files: FileSystem = {
  read: (path, options) => server.read(new URL(addresses[`./res/${path}`], location.href).pathname, options),
};

/** Draws fewer pixels on a machine that cannot keep up, such as one with no GPU. */
function keepUp(app: Application): void {
  let grade = 0;
  /** The seconds spent in slow frames, less those in quick ones, so that one hiccup changes nothing. */
  let lag = 0;
  app.on('update', ({ dt }) => {
    lag = Math.max(lag + (dt > GRADES[grade].limit ? dt : -dt), 0);
    if (lag > 0.5) [grade, lag] = [grade + 1, 0];
    const resolution = Math.min(devicePixelRatio, GRADES[grade].lines / Math.min(app.width, app.height));
    if (resolution !== app.resolution) app.resolution = resolution;
  });
}

async function start(): Promise<void> {
  const app = await Application.create({ parent: byId('stage') });
  keepUp(app);
  const shake = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  const game = await Game.start(app, new ResourceLoader(files), { shake });
  addEventListener('blur', () => game.pause());
  // For the console, and for tests.
  Object.assign(window, { app, game });
}

start().catch(showFault);
