/** How `toFont` reads a file. An option that is for another kind of font is refused. */
export interface FontOptions {
  /** For a variable font: a value for any of its axes, such as `{ wght: 700 }`. Each is kept within its range. */
  axes?: Readonly<Record<string, number>>;
  /** For a font file: OpenType features to turn on or off, such as `{ tnum: true }`. A number picks an alternate. */
  features?: Readonly<Record<string, boolean | number>>;
  /** For a collection: which of its fonts, by its place from 0 or by its full name. The default is the first. */
  face?: number | string;
  /**
   * For a bitmap font: the paths of its pages, in place of those in the file, in the same order and relative to
   * the file. With `atlas`, they are the names of frames. Null, or a shorter list, leaves a page as it is named.
   */
  pages?: readonly (string | null)[];
  /** For a bitmap font whose pages are frames of an atlas: the path of that atlas, relative to the file. */
  atlas?: string;
  /** For a bitmap font whose file does not say that it is a distance field, as Hiero's do not. */
  distanceField?: 'sdf' | 'msdf';
}
