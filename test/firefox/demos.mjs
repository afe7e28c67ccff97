import { PNG } from 'pngjs';
import { openPage, settled } from './browsers.mjs';

/** A canvas that is blank, or only cleared, has fewer. */
const LEAST_COLORS = 50;

/** For a demo that first draws a loading screen: whether that has gone. */
const IS_LOADED = { platformer: () => 'game' in window };

/** Runs in the page. It hides all but the largest canvas, so that only what is drawn on that is seen, and returns its box. */
function showCanvasAlone() {
  const area = (canvas) => canvas.clientWidth * canvas.clientHeight;
  const [canvas] = [...document.querySelectorAll('canvas')].sort((a, b) => area(b) - area(a));
  if (canvas === undefined) return null;
  document.body.style.visibility = 'hidden';
  canvas.style.visibility = 'visible';
  canvas.scrollIntoView();
  const { left, top, right, bottom } = canvas.getBoundingClientRect();
  const [x, y] = [Math.max(left, 0), Math.max(top, 0)];
  return { x, y, width: Math.min(right, innerWidth) - x, height: Math.min(bottom, innerHeight) - y };
}

async function countColors(page) {
  const box = await page.evaluate(showCanvasAlone);
  if (box === null) return 0;
  const { data, width } = PNG.sync.read(Buffer.from(await page.screenshot()));
  const colors = new Set();
  for (let y = Math.ceil(box.y); y < box.y + box.height - 1; y++)
    for (let x = Math.ceil(box.x); x < box.x + box.width - 1; x++)
      colors.add(data.readUInt32LE((y * width + x) * 4));
  return colors.size;
}

/** Opens a demo until it has drawn, and returns a line for each thing that went wrong. `''` is the index, which has no canvas. */
export async function faultsOfDemo(browser, site, name) {
  const { page, problems, violations } = await openPage(browser, `${site.url}/${name && `${name}/`}`, {
    width: 800,
    height: 500,
  });
  try {
    const isLoaded = await settled(() => page.evaluate(IS_LOADED[name] ?? (() => true)));
    const isDone = (count) => count >= LEAST_COLORS || problems.length > 0;
    const colors = name === '' ? Infinity : await settled(() => countColors(page), isDone);
    const shown = await page.evaluate(() => document.getElementById('fault')?.textContent);
    return [
      ...(await violations()).map((report) => `CSP: ${report}`),
      ...problems,
      ...(isLoaded ? [] : ['It never finishes loading.']),
      ...(shown ? [shown] : []),
      ...(colors < LEAST_COLORS ? [`Its canvas shows ${colors} colours.`] : []),
    ];
  } finally {
    await page.close();
  }
}
