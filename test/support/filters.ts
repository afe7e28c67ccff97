import { Color, Tile } from 'multiplane';
import { bitmap, CLEAR, createApp, frame, paintTile, pixelAt } from './scene';

/** Shows a tile through a filter, on a transparent stage, by default with its pivot in the middle. */
export async function filtered(filter, tile = square(), { size = 48, resolution = 1, ...properties } = {}) {
  const app = await createApp({ width: size, height: size, resolution, background: new Color(0, 0, 0, 0) });
  const object = bitmap(tile, app.scene, { x: size / 2, y: size / 2, filter, ...properties });
  return { app, object, picture: await frame(app) };
}

export function square(side = 16, color = 0xffffff, alpha = 1) {
  return Tile.fromColor(color, side, side, alpha).center();
}

/** A ring with a bright dot in it, and a translucent bar: curves, corners, a hole and partial alpha. */
export function badge() {
  return paintTile(24, 24, (x, y) => {
    const distance = Math.sqrt((x - 9.5) * (x - 9.5) + (y - 9.5) * (y - 9.5));
    const ring = Math.min(10 - distance, distance - 6, 1);
    if (distance < 2.5) return [255, 250, 220, 255];
    if (ring > 0) return [240, 70 + x * 6, 60 + y * 6, Math.round(ring * 255)];
    return y >= 20 && x >= 10 ? [80, 200, 255, 128] : CLEAR;
  }).center();
}

export const alphaAt = (picture, x, y) => pixelAt(picture, x, y)[3];

/** The alpha of a picture as a mass: how many full pixels it makes, its centre, and its standard deviations. */
export function massOf({ width, data }) {
  const sums = { total: 0, x: 0, y: 0, xx: 0, yy: 0 };
  for (let i = 0; i < data.length / 4; i++) {
    const [alpha, x, y] = [data[i * 4 + 3] / 255, (i % width) + 0.5, Math.floor(i / width) + 0.5];
    sums.total += alpha;
    sums.x += alpha * x;
    sums.y += alpha * y;
    sums.xx += alpha * x * x;
    sums.yy += alpha * y * y;
  }
  const { total } = sums;
  const [x, y] = [sums.x / total, sums.y / total];
  return {
    total,
    x,
    y,
    spreadX: Math.sqrt(sums.xx / total - x * x),
    spreadY: Math.sqrt(sums.yy / total - y * y),
  };
}

/** The largest difference between two pictures' alphas. */
export function alphaGap(a, b) {
  return a.data.reduce(
    (most, value, i) => (i % 4 === 3 ? Math.max(most, Math.abs(value - b.data[i])) : most),
    0,
  );
}
