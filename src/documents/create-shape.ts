import { Gradient } from '../display/gradient';
import { Graphics } from '../display/graphics';
import { sharedTurn } from '../geom/turn';
import { readColor } from './colors';
import type { DocumentObject } from './document-data';

type Shape = Extract<DocumentObject, { type: 'shape' }>;

/** The corners of a polygon or a star with one at the top, stretched to touch all four sides of its box. */
function cornersOf({ shape, points, innerRadius, width, height }: Shape): { x: number; y: number }[] {
  const count = shape === 'star' ? points * 2 : points;
  const corners = Array.from({ length: count }, (_, i) => {
    const { cos, sin } = sharedTurn.setQuarters((4 * i) / count);
    const radius = shape === 'star' && i % 2 === 1 ? innerRadius : 1;
    return { x: sin * radius, y: -cos * radius };
  });
  const right = Math.max(...corners.map(({ x }) => x));
  const bottom = Math.max(...corners.map(({ y }) => y));
  return corners.map(({ x, y }) => ({
    x: ((x + right) / (2 * right)) * width,
    y: ((y + 1) / (bottom + 1)) * height,
  }));
}

export function createShape(data: Shape): Graphics {
  const { shape, width, height, fill, fillEnd, stroke, strokeWidth, cornerRadius } = data;
  const graphics = new Graphics();
  graphics.smoothEdges = true;
  if (stroke !== null && strokeWidth > 0)
    graphics.lineStyle(strokeWidth, readColor(stroke), 1, {
      join: shape === 'rectangle' ? 'miter' : 'round',
    });
  if (fill !== null) {
    const top = readColor(fill);
    const isPlain = fillEnd === null || height === 0;
    graphics.beginFill(isPlain ? top : Gradient.linear(0, 0, 0, height, [top, readColor(fillEnd)]));
  }
  if (shape === 'ellipse') graphics.drawEllipse(width / 2, height / 2, width / 2, height / 2);
  else if (shape !== 'rectangle') graphics.drawPolygon(cornersOf(data));
  else graphics.drawRoundedRect(0, 0, width, height, Math.min(cornerRadius, width / 2, height / 2));
  return graphics.endFill();
}
