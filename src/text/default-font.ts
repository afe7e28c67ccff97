import { nextOfFaces as next } from './default-font-data';
import { Font } from './font';
import { FontFamily } from './font-family';
import { contourReader } from './packed-outlines';
import { PackedTypeface } from './packed-typeface';

/**
 * The font of any text that is given none: the Latin letters of Inter, regular and bold, at any size.
 * It is inside the library, so it needs no loading.
 */
export const DEFAULT_FONT: FontFamily = /* @__PURE__ */ (() => {
  const nextContour = contourReader(next);
  const regular = Font.of(() => new PackedTypeface('Inter', next, nextContour));
  // Its numbers follow the regular's, which asking for that one's name has read.
  const bold = Font.of(() => new PackedTypeface(`${regular.name} Bold`, next, nextContour));
  return new FontFamily({ regular, bold });
})();
