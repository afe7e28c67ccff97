// The pictures are drawn by multiplane's own Graphics, on the software backend.

import { encode } from 'fast-png';
import { Color, Graphics } from 'multiplane';
import { TestApplication } from 'multiplane/testing';

const COMMANDS = { M: 'moveTo', L: 'lineTo', Q: 'curveTo', C: 'cubicCurveTo', Z: 'closePath' };

/** Returns a function that gives the same run of numbers between two bounds for the same seed. */
export function randomFrom(seed) {
  return (min = 0, max = 1) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return min + ((max - min) * seed) / 2 ** 32;
  };
}

function penFor(graphics) {
  const trace = (path) => {
    for (const [, letter, numbers] of path.matchAll(/([MLQCZ])([^MLQCZ]*)/g))
      graphics[COMMANDS[letter]](...(numbers.match(/[^\s,]+/g) ?? []).map(Number));
  };
  const filled = (color, alpha, draw) => {
    graphics.beginFill(color, alpha);
    draw();
    graphics.endFill();
  };
  return {
    /** A path is written as in SVG, with the absolute commands M, L, Q, C and Z. */
    fill: (color, path, alpha = 1) => filled(color, alpha, () => trace(path)),
    line(color, width, path, alpha = 1) {
      graphics.lineStyle(width, color, alpha, { cap: 'round', join: 'round' });
      trace(path);
      graphics.lineStyle();
    },
    oval: (color, x, y, rx, ry = rx, alpha = 1) =>
      filled(color, alpha, () => graphics.drawEllipse(x, y, rx, ry)),
    box: (color, x, y, width, height, radius = 0, alpha = 1) =>
      filled(color, alpha, () => graphics.drawRoundedRect(x, y, width, height, radius)),
  };
}

/** Draws a picture whose origin is at its pivot. */
export async function paint([width, height, pivotX = 0, pivotY = 0], draw) {
  const app = await TestApplication.create({ width, height, background: new Color(0, 0, 0, 0) });
  const graphics = Object.assign(new Graphics(app.scene), { smoothEdges: true, x: pivotX, y: pivotY });
  draw(penFor(graphics));
  const picture = await app.capture();
  app.dispose();
  return { ...picture, pivotX, pivotY };
}

export function toPng({ width, height, data }) {
  return encode({ width, height, data }, { zlib: { level: 9 } });
}

/** Copies pictures, each with an `x` and a `y`, to one sheet. */
export function toSheet(width, height, pictures) {
  const data = new Uint8Array(width * height * 4);
  for (const { x, y, ...picture } of pictures) {
    const stride = picture.width * 4;
    for (let row = 0; row < picture.height; row++)
      data.set(picture.data.subarray(row * stride, (row + 1) * stride), ((y + row) * width + x) * 4);
  }
  return toPng({ width, height, data });
}
