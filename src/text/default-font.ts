import { BOLD, REGULAR } from './default-font-data';
import { Font } from './font';
import { FontFamily } from './font-family';
import { PackedTypeface } from './packed-typeface';

/**
 * The font of any text that is given none: the Latin letters of Inter, regular and bold, at any size.
 * It is inside the library, so it needs no loading.
 */
export const DEFAULT_FONT: FontFamily = /* @__PURE__ */ (() =>
  new FontFamily({
    regular: Font.of(() => new PackedTypeface('Inter', REGULAR)),
    bold: Font.of(() => new PackedTypeface('Inter Bold', BOLD)),
  }))();
