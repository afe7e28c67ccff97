import type { Backend, Frame, Image } from '../../render/backend';
import { MAX_TEXTURE_SIZE } from '../../render/texture-size';
import { QuadRasteriser } from './quad-rasteriser';

/** Draws on the CPU, with no DOM. It reads the scene's tables where they are, so it has nothing to upload. */
export class SoftwareBackend implements Backend {
  readonly maxImageSize: number = MAX_TEXTURE_SIZE;
  readonly ready = true;
  onRestored: (() => void) | null = null;

  readonly #target: Image = { width: 0, height: 0, pixels: new Uint8Array(0) };
  readonly #rasteriser = new QuadRasteriser(this.#target);

  resize(width: number, height: number): void {
    Object.assign(this.#target, { width, height, pixels: new Uint8Array(width * height * 4) });
  }

  updateTable(): void {}
  updateImage(): void {}
  releaseImage(): void {}

  draw({ background, tables, batches }: Frame): void {
    const texel = Uint8Array.from(background, (channel) => channel * 255 + 0.5);
    new Uint32Array(this.#target.pixels.buffer).fill(new Uint32Array(texel.buffer)[0]);
    for (const batch of batches) this.#rasteriser.drawBatch(tables, batch, background[3] === 1);
  }

  read(): Image {
    return this.#target;
  }

  dispose(): void {
    this.resize(0, 0);
  }
}
