import type { BlendOperation } from '../../render/blend-mode';

function blendChannel(operation: BlendOperation, source: number, alpha: number, behind: number): number {
  switch (operation) {
    case 'alpha':
      return source + behind * (1 - alpha);
    case 'none':
      return source;
    case 'add':
      return source + behind;
    case 'screen':
      return source + behind * (1 - source / 255);
    case 'multiply':
      return behind * (source / 255 + 1 - alpha);
    case 'erase':
      return behind * (1 - source / 255);
    case 'sub':
      return Math.max(behind - source, 0);
    case 'max':
      return Math.max(source, behind);
    case 'min':
      return Math.min(source + 255 * (1 - alpha), behind);
  }
}

/** Blends a premultiplied colour, on the scale of 0..255, into the pixel that starts at `at`. */
export function blendPixel(
  operation: BlendOperation,
  color: Float64Array,
  pixels: Uint8Array,
  at: number,
  opaque: boolean,
): void {
  const alpha = color[3] / 255;
  for (let c = 0; c < 3; c++)
    pixels[at + c] = Math.min(blendChannel(operation, color[c], alpha, pixels[at + c]) + 0.5, 255);
  if (opaque) return;
  const forAlpha = operation === 'none' || operation === 'erase' ? operation : 'alpha';
  pixels[at + 3] = blendChannel(forAlpha, color[3], alpha, pixels[at + 3]) + 0.5;
}
