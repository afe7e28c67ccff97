import { Bounds } from '../geom/bounds';
import type { Matrix } from '../geom/matrix';
import type { Rectangle } from '../geom/rectangle';
import type { Batch, Draw, ForeignWork, Image, Pass, Rgba, ShaderStage, Tables } from './backend';
import type { BlendOperation } from './blend-mode';
import type { DataTable } from './data-table';
import type { FilterImage } from './filter-image';
import {
  ALL_FLAGS,
  BLIT_ALPHA,
  BLIT_AREA,
  BLIT_SIZE,
  BLIT_TAG,
  BLIT_WORDS,
  ENTRY_FLAGS_SHIFT,
  ENTRY_UNIT_SHIFT,
  FLAG_CLIPPED,
  FLAG_SMOOTH,
  MAX_CLIPPED_IMAGES,
} from './layout';
import type { View } from './view';

export const TRANSPARENT: Rgba = [0, 0, 0, 0];

/** On software GL each pixel pays for every image of its call. So blits of more pixels than this join only a few others. */
const SMALL_BLIT = 32 * 32;
const MAX_LARGE_BLITS = 4;

/** How to draw a layer's picture. */
export interface Blit {
  readonly picture: FilterImage;
  /** From the unit square to the target's pixels. */
  readonly matrix: Matrix;
  readonly alpha: number;
  readonly blend: BlendOperation;
  readonly smooth: boolean;
  readonly clip: number;
  /** What the picture covers in its object's space. Only shaders need it. */
  readonly area: Rectangle | null;
  readonly stages: readonly ShaderStage[] | null;
}

const blitValues = /* @__PURE__ */ new Float32Array(BLIT_WORDS);
const blitWords = /* @__PURE__ */ new Uint32Array(blitValues.buffer);

/** The blits of one frame. They are written over the last frame's, so only those that differ go up. */
export class BlitList {
  count = 0;
  readonly #table: DataTable;

  constructor(table: DataTable) {
    this.#table = table;
  }

  add({ picture, matrix, alpha, area }: Blit, tag: number): void {
    const table = this.#table;
    if (this.count === table.capacity) table.fit(this.count * 2);
    blitValues.set([matrix.a, matrix.b, matrix.c, matrix.d, matrix.tx, matrix.ty]);
    blitValues[BLIT_ALPHA] = alpha;
    blitWords[BLIT_TAG] = tag;
    blitValues.set([picture.width, picture.height], BLIT_SIZE);
    blitValues.set([area?.x ?? 0, area?.y ?? 0, area?.width ?? 0, area?.height ?? 0], BLIT_AREA);
    for (let field = 0; field < BLIT_WORDS; field++) table.writeWord(this.count, field, blitWords[field]);
    this.count++;
  }
}

/** A Pass that is being filled. */
export class PassBuilder implements Pass {
  target: Image | null = null;
  clear: Rgba | null = TRANSPARENT;
  opaque = false;
  originX = 0;
  originY = 0;
  readonly box = new Bounds();
  readonly view: View;
  readonly tables: Tables;
  /** While it is filled again, those past `drawCount` are last frame's, waiting to be reused. */
  readonly draws: Draw[] = [];
  drawCount = 0;
  foreign: ForeignWork | null = null;
  /** How many batches it draws from. A backend sends the parts of one together. */
  drawCalls = 0;

  constructor(view: View) {
    this.view = view;
    this.tables = view.tables;
  }

  /** Makes a pass that clears a picture, and draws on it what lies in a region of the same size. */
  static onto({ image, width, height }: FilterImage, view: View, region?: Bounds): PassBuilder {
    const pass = new PassBuilder(view);
    pass.target = image;
    pass.originX = region?.xMin ?? 0;
    pass.originY = region?.yMin ?? 0;
    pass.box.addRect(pass.originX, pass.originY, width, height);
    return pass;
  }

  get hasTurnedClips(): boolean {
    return this.view.turnedClips.size > 0;
  }

  add(batch: Batch, start: number, count: number, stages: readonly ShaderStage[] | null): void {
    if (this.drawCount === 0 || this.draws[this.drawCount - 1].batch !== batch) this.drawCalls++;
    const draw = (this.draws[this.drawCount++] ??= { batch, start, count, stages });
    draw.batch = batch;
    draw.start = start;
    draw.count = count;
    draw.stages = stages;
  }

  /** Adds a blit, to the same draw call as the one before if it can. */
  blit(blit: Blit, list: BlitList): void {
    const { picture, blend, smooth, clip, stages } = blit;
    const last = this.drawCount > 0 ? this.draws[this.drawCount - 1] : null;
    const follows = last !== null && last.batch.ofBlits && last.start + last.count === list.count;
    const most = picture.width * picture.height > SMALL_BLIT ? MAX_LARGE_BLITS : MAX_CLIPPED_IMAGES;
    const joins = follows && stages === null && last.batch.blend === blend && last.count < most;
    if (!joins) {
      const batch = {
        ofBlits: true,
        start: list.count,
        count: 0,
        blend,
        images: [],
        someFlags: 0,
        everyFlags: ALL_FLAGS,
      };
      this.add(batch, list.count, 0, stages);
    }
    const draw = this.draws[this.drawCount - 1];
    const { batch } = draw;
    const sampling = smooth ? FLAG_SMOOTH : 0;
    batch.someFlags |= sampling | (clip === 0 ? 0 : FLAG_CLIPPED);
    batch.everyFlags &= sampling;
    draw.count = batch.count = batch.images.push(picture.image);
    list.add(blit, clip | ((batch.count - 1) << ENTRY_UNIT_SHIFT) | (sampling << ENTRY_FLAGS_SHIFT));
  }
}
