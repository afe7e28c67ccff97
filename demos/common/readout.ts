import type { Application, Stats } from 'multiplane';
import { byId } from './page';

const LABELS: Partial<Record<keyof Stats, string>> = {
  recordsWritten: 'Records written',
  bytesUploaded: 'Bytes uploaded',
  drawCalls: 'Draw calls',
  passes: 'Passes',
  textures: 'Textures',
  buffers: 'Buffers',
};

/** How often the figures change, in milliseconds: slowly enough to be read. */
const PERIOD = 400;

/** Shows `app.stats`, the frame rate, and the time that a frame takes on the main thread. */
export function showStats(app: Application): void {
  const cells = Object.entries(LABELS).map(([key, label]) => {
    const row = byId('stats').appendChild(document.createElement('div'));
    row.appendChild(document.createElement('dt')).textContent = label;
    const cell = row.appendChild(document.createElement('dd'));
    cell.id = key;
    return [key as keyof Stats, cell] as const;
  });

  let since = performance.now();
  let frames = 0;
  let busy = 0;
  const endFrame = (start: number): void => {
    const now = performance.now();
    frames++;
    busy += now - start;
    if (now - since < PERIOD) return;
    byId('fps').textContent = ((frames * 1000) / (now - since)).toFixed(0);
    byId('script').textContent = (busy / frames).toFixed(1);
    const { stats } = app;
    for (const [key, cell] of cells) cell.textContent = stats[key].toLocaleString('en');
    [since, frames, busy] = [now, 0, 0];
  };
  // The microtask runs as soon as the whole frame, drawing included, has returned.
  const startFrame = (): void => queueMicrotask(endFrame.bind(null, performance.now()));
  app.on('update', startFrame, { priority: Infinity });
}
