import type { Bounds } from '../geom/bounds';
import { describeValue } from '../geom/checks';
import type { Matrix } from '../geom/matrix';
import type { Rgba } from './backend';
import type { Likeness } from './likeness';
import type { SceneNode } from './scene-node';
import { COLOR_OUTPUT } from './shader';
import { Texture, type Easel } from './texture';

/** Likenesses, and how they are to be seen. */
export interface Drawing {
  /** Those with no parent. */
  readonly roots: readonly Likeness[];
  /** Every one, by the node that it was made of. */
  readonly likenesses: ReadonlyMap<SceneNode, Likeness>;
  /** From the scene's space to the texture's. */
  readonly matrix: Matrix;
  /** The texels that may be drawn on, or null for all. */
  readonly box: Bounds | null;
}

/** Something to do to a texture. */
export interface PaintJob {
  readonly clear: Rgba | null;
  readonly drawing: (Drawing & { readonly output: string }) | null;
}

/** Returns the output for each texture. */
export function checkTargets(
  textures: readonly Texture[],
  outputs: readonly string[] | undefined,
): readonly string[] {
  if (!Array.isArray(textures))
    throw new TypeError(`The targets must be an array, but got ${describeValue(textures)}.`);
  for (const texture of textures as unknown[]) {
    if (!(texture instanceof Texture)) {
      throw new TypeError(
        `Only a Texture can be drawn to, but got ${describeValue(texture)}. Make one with Texture.create.`,
      );
    }
    texture.checkUsable();
    if (texture.width * texture.height === 1) {
      throw new RangeError(
        `${texture.toString()} is a single colour, and cannot be drawn to. Make it at least 2 × 1.`,
      );
    }
  }
  if (outputs === undefined) return textures.map(() => COLOR_OUTPUT);
  if (Array.isArray(outputs) && outputs.length === textures.length) return outputs as string[];
  throw new RangeError(
    `There are ${textures.length} textures, so outputs must be an array of as many names.`,
  );
}

/** Draws to textures on a device, or leaves that for the first application that uses them. */
export function paintTextures(
  drawing: Drawing,
  textures: readonly Texture[],
  outputs: readonly string[],
  device: Easel | null,
): void {
  const easels = textures.map((texture) => device ?? texture.easel);
  const postpones = easels.includes(null);
  for (const likeness of drawing.likenesses.values()) {
    likeness.mapTextures((source) => {
      if (!textures.includes(source)) return postpones ? source.frozen : source;
      throw new Error(
        `Cannot draw ${source.toString()} into itself: ${likeness.toString()} shows it. ` +
          'Draw into a second texture, and swap the two.',
      );
    });
  }
  textures.forEach((texture, i) => {
    const job = { clear: null, drawing: { ...drawing, output: outputs[i] } };
    if (easels[i] === null) texture.postpone(job);
    else easels[i].paint(job, texture);
  });
}
