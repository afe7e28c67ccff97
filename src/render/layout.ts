/*
 * How the retained scene lies in memory. This is the contract between `render` and the backends,
 * and nothing above them reads it. Offsets are in 32-bit words, and four words make a texel.
 */

/** Texels in one line of a table. Every WebGL 2 device allows this width. */
export const LINE_TEXELS = 2048;
export const LINE_WORDS: number = LINE_TEXELS * 4;

// A record is one quad, in the space of its row. It has a texel in each of two tables, so that moving
// sprites writes and uploads only the first.
export const RECORD_WORDS = 4;
/** A line holds 2 to the power of this many records. */
export const RECORDS_PER_LINE_SHIFT = 11;
export const RECORD_X = 0;
export const RECORD_Y = 1;
/** The rotation in quarter turns, so that right angles are exact. */
export const RECORD_QUARTERS = 2;
/** Straight RGBA bytes, red lowest. */
export const RECORD_COLOR = 3;
export const DETAIL_SCALE_X = 0;
export const DETAIL_SCALE_Y = 1;
export const DETAIL_TILE = 2;
export const DETAIL_ROW = 3;

// A row is a matrix (a b c d tx ty) to device pixels, an alpha, and the index of an effect.
export const ROW_WORDS = 8;
export const ROW_ALPHA = 6;
export const ROW_EFFECT = 7;

// A tile is a box (dx dy width height), a source (left top right bottom, in texels, reversed if
// flipped), and the first and last texel centres that sampling may reach.
export const TILE_WORDS = 16;
export const TILE_SOURCE = 4;
export const TILE_LIMITS = 8;

// An effect is four rows of weights, an offset, and a key (r g b, and 1 if it is in use).
export const EFFECT_WORDS = 32;
export const EFFECT_OFFSET = 16;
export const EFFECT_KEY = 20;

// An entry of a draw list is one word. It names a record, an image of its batch, and how to sample it.
export const ENTRY_SLOT_MASK = 0xffffff;
export const ENTRY_UNIT_SHIFT = 24;
export const ENTRY_UNIT_MASK = 15;
export const ENTRY_FLAGS_SHIFT = 28;

export const FLAG_SMOOTH = 1;
export const FLAG_WRAP = 2;
export const FLAG_EFFECT = 4;
export const ALL_FLAGS = 7;

/** The most images in one draw call. Every WebGL 2 device allows this many. */
export const MAX_BATCH_IMAGES = 16;

/** The most quads in one chunk, and so in one draw list. */
export const MAX_CHUNK_SIZE = 4096;

/** Corners snap to this fraction of a pixel: the finest grid that every GPU has. */
export const SUBPIXELS = 16;

/**
 * Textures are sampled this far right of and above each pixel's centre, in pixels. A centre that
 * falls exactly between two texels then takes the same one everywhere, on the side that agrees
 * with the fill rule, so a sprite at half a pixel keeps all of its texels.
 */
export const SAMPLE_NUDGE = 0.001953125;

/** A smooth sample is dropped if no more than this share of it survives the colour key. */
export const MIN_KEPT = 0.002;

/** A quad that reaches this far, in device pixels, is not drawn. Nor is one with a NaN corner. */
export const MAX_REACH = 1e12;
