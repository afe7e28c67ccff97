import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { Rectangle } from '../geom/rectangle';
import type { ForeignWork } from './backend';
import { APPLY_MASK } from './built-in-shaders';
import { checkFilterImage, type FilterRunner } from './filter-context';
import type { FilterImage } from './filter-image';
import type { MaskLink } from './mask-link';
import { PassBuilder } from './pass-builder';
import { placeRegion } from './place-region';
import type { Planner } from './planner';
import type { SceneNode } from './scene-node';
import type { Shader } from './shader';
import type { Surface } from './surface';
import type { FrozenUniform } from './uniforms';

/** Takes one layer's picture through its filter and its mask. */
export class FilterRun implements FilterRunner {
  readonly maxSide: number;

  readonly #planner: Planner;
  readonly #surface: Surface;
  readonly #content: FilterImage;
  readonly #area: Rectangle;
  readonly #made: FilterImage[];

  constructor(planner: Planner, surface: Surface, content: FilterImage) {
    this.#planner = planner;
    this.#surface = surface;
    this.#content = content;
    this.#made = [content];
    this.maxSide = surface.layer.scene.targets.maxSide;
    const { region, inner, layer, scale } = surface;
    const [left, top] = layer.isScreen ? [0, 0] : [inner.tx, inner.ty];
    const { x, y } = scale;
    this.#area = new Rectangle(
      (region.x - left) / x,
      (region.y - top) / y,
      region.width / x,
      region.height / y,
    );
  }

  /** Returns the result, and gives every other picture back to the pool. */
  run(): FilterImage {
    const { layer, scale } = this.#surface;
    const { filter } = layer;
    const ctx = filter?.Context.create(scale, this.#area.clone(), this);
    const mask = layer.node.extras?.mask ?? null;
    let result: FilterImage | null = null;
    try {
      let picture = this.#content;
      if (filter && ctx)
        picture = checkFilterImage(filter.draw(ctx, picture), "The result of a filter's draw");
      if (mask !== null) {
        const { width, height } = this.#content;
        picture = this.shade(picture, width, height, APPLY_MASK, { mask: this.mask(mask) });
      }
      return (result = picture);
    } finally {
      if (ctx) ctx.runner = null;
      for (const picture of this.#made) if (picture !== result) layer.scene.targets.give(picture);
    }
  }

  shade(
    input: FilterImage,
    width: number,
    height: number,
    shader: Shader | null,
    values: Record<string, FrozenUniform>,
  ): FilterImage {
    const stages = shader === null ? null : [this.#surface.holdings.stage(shader, values)];
    const [picture, pass] = this.#begin(width, height);
    const matrix = new Matrix().initScale(width, height);
    const blit = {
      picture: input,
      matrix,
      alpha: 1,
      blend: 'none',
      smooth: true,
      clip: 0,
      area: this.#area,
      stages,
    } as const;
    pass.blit(blit, this.#planner.blits);
    this.#planner.addPass(pass);
    return picture;
  }

  mask(original: SceneNode): FilterImage {
    const { layer, view, inner, region } = this.#surface;
    const node = layer.scene.layers.findMask(original);
    const link = layer.masks.find((mask) => mask.node === node) as MaskLink;
    const source = link.source?.surfaceIn(view);
    const [picture, pass] = this.#begin(region.width, region.height, region);
    const toHere = source?.inner.clone().invert().concat(link.matrix).concat(inner);
    if (source?.placed && !source.busy && toHere !== undefined && Math.abs(toHere.getDeterminant()) > 0) {
      const shape = this.#planner.pictureOf(source, new Bounds().addBounds(region, toHere.clone().invert()));
      if (shape !== null) {
        const { matrix, smooth } = placeRegion(source, shape, toHere);
        const blit = {
          picture: shape,
          matrix,
          alpha: link.alpha,
          blend: 'alpha',
          smooth,
          clip: 0,
          area: null,
          stages: null,
        } as const;
        pass.blit(blit, this.#planner.blits);
      }
    }
    this.#planner.addPass(pass);
    return picture;
  }

  foreign(work: ForeignWork): FilterImage {
    const [picture, pass] = this.#begin(work.input.width, work.input.height);
    pass.foreign = work;
    this.#planner.addPass(pass);
    return picture;
  }

  #begin(width: number, height: number, region?: Bounds): [FilterImage, PassBuilder] {
    const { layer, view } = this.#surface;
    const picture = layer.scene.targets.take(width, height);
    this.#made.push(picture);
    return [picture, PassBuilder.onto(picture, view, region)];
  }
}
