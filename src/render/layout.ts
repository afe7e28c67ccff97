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

// The record of a patch, which is one or two triangles, has four vertices in place of a placement:
// the first three words of the record, and the first of the detail. The triangles are 0 1 2 and 2 1 3.
export const DETAIL_LAST_VERTEX = 0;
/** A float: one of the mappings below. */
export const DETAIL_MAPPING = 1;
export const MAPPING_PLAIN = 0;
/** Nothing shows outside the tile. */
export const MAPPING_CUT = 1;
/** The distance from the focus of the unit circle picks the column. The focus, -1..1, is added to this. */
export const MAPPING_RADIAL = 3;

// A vertex is a position, a place in the tile (0..1), and straight RGBA bytes.
export const VERTEX_WORDS = 8;
export const VERTEX_COLOR = 4;

// A row is a matrix (a b c d tx ty) to the pixels of its target, and an alpha.
export const ROW_WORDS = 8;
export const ROW_ALPHA = 6;

// A row's links are the same in every view: the indexes of its effect and of its clip.
export const LINK_WORDS = 4;
export const LINK_EFFECT = 0;
export const LINK_CLIP = 1;

// A clip is a box of whole pixels. If its edges are not upright it also has a matrix from pixels to the
// unit square, and joins a chain of such clips. The indexes are floats. Clip 0 cuts nothing, and ends chains.
export const CLIP_WORDS = 16;
export const CLIP_MATRIX = 4;
export const CLIP_FIRST_TURNED = 10;
export const CLIP_NEXT_TURNED = 11;

// A tile is a box (dx dy width height), a source (left top right bottom, in texels, reversed if
// flipped), and the first and last texel centres that sampling may reach. The first limit is negative
// if the tile is stored on its side, with its x along the texture's y.
export const TILE_WORDS = 16;
export const TILE_SOURCE = 4;
export const TILE_LIMITS = 8;

// A blit draws a layer's image. It has a matrix from the unit square, an alpha, a tag, the size of the
// part of the image in use, and the area that it shows (x y width height) in its object's space.
// The tag is like an entry of a draw list, with a clip in place of the record.
export const BLIT_WORDS = 16;
export const BLIT_ALPHA = 6;
export const BLIT_TAG = 7;
export const BLIT_SIZE = 8;
export const BLIT_AREA = 12;

// An effect is four rows of weights, an offset, and a key (r g b, and 1 if it is in use).
export const EFFECT_WORDS = 32;
export const EFFECT_OFFSET = 16;
export const EFFECT_KEY = 20;

// A stray is a texel on its way to a table: its four words, and then where it goes, as two floats from -1 to 1.
export const STRAY_WORDS = 8;
export const STRAY_PLACE = 4;
export const MAX_STRAYS = 16384;

// An entry of a draw list is one word. It names a record, an image of its batch, and how to sample it.
export const ENTRY_SLOT_MASK = 0xffffff;
export const ENTRY_UNIT_SHIFT = 24;
export const ENTRY_UNIT_MASK = 15;
export const ENTRY_FLAGS_SHIFT = 28;

export const FLAG_SMOOTH = 1;
export const FLAG_WRAP = 2;
export const FLAG_EFFECT = 4;
export const FLAG_PATCH = 8;
export const ENTRY_FLAGS = 15;
/** Only batches have this one. */
export const FLAG_CLIPPED = 16;
export const ALL_FLAGS = 31;

/** The most images in one draw call. Every WebGL 2 device allows this many. */
export const MAX_BATCH_IMAGES = 16;
/** The table of clips takes the place of one. */
export const MAX_CLIPPED_IMAGES = 15;
/** A batch with shaders leaves room for their textures. */
export const MAX_SHADED_IMAGES = 4;
export const MAX_SHADER_TEXTURES = 8;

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

/** A triangle over which `uv` would span this far has one place in its tile, and a shader gets the tile's own size. */
export const MAX_AREA_SIZE = 65536;

/** A quad that reaches this far, in device pixels, is not drawn. Nor is one with a NaN corner. */
export const MAX_REACH = 1e12;
