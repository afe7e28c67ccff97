import { describeValue } from '../geom/checks';

/** The longest side that any backend takes. A GPU may allow less. */
export const MAX_TEXTURE_SIZE = 16384;

export function checkTextureSize(width: number, height: number, what: string): void {
  const size = (): string => `${what} is ${describeValue(width)} × ${describeValue(height)} pixels`;
  if (!(Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0)) {
    throw new RangeError(`${size()}. Its width and height must be whole numbers above 0.`);
  }
  if (Math.max(width, height) > MAX_TEXTURE_SIZE) {
    throw new RangeError(
      `${size()}, over the limit of ${MAX_TEXTURE_SIZE} a side. Scale it down or split it.`,
    );
  }
}
