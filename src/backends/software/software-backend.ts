import type { Faults } from '../../events/faults';
import type { Backend, Image, Pass } from '../../render/backend';
import { MAX_TEXTURE_SIZE } from '../../render/texture-size';
import { QuadRasteriser } from './quad-rasteriser';

/** Draws on the CPU, with no DOM. It reads the scene's tables where they are, so it has nothing to upload. */
export class SoftwareBackend implements Backend {
  readonly maxImageSize: number = MAX_TEXTURE_SIZE;
  readonly ready = true;
  onRestored: (() => void) | null = null;
  /** While false, only targets are drawn to, as later frames build on them. The picture starts afresh each time. */
  paintsPicture = true;

  readonly #picture: Image = { width: 0, height: 0, pixels: new Uint8Array(0) };

  resize(width: number, height: number): void {
    Object.assign(this.#picture, { width, height, pixels: new Uint8Array(width * height * 4) });
  }

  updateTable(): void {}

  scatter(): void {}
  release(): void {}

  updateImage(image: Image): void {
    if (image.held) image.pixels = image.held.pixels;
  }

  draw(passes: readonly Pass[], faults: Faults): void {
    for (const pass of passes) {
      if (pass.target === null && !this.paintsPicture) continue;
      const target = pass.target ?? this.#picture;
      if (target.pixels.length === 0) target.pixels = new Uint8Array(target.width * target.height * 4);
      if (pass.clear !== null) {
        const texel = Uint8Array.from(pass.clear, (channel) => channel * 255 + 0.5);
        new Uint32Array(target.pixels.buffer).fill(new Uint32Array(texel.buffer)[0]);
      }
      if (pass.foreign !== null) {
        faults.add(
          new Error(
            `${pass.foreign.name} needs WebGL, so the software backend cannot draw it. Test it with backend: 'webgl'.`,
          ),
        );
      }
      const rasteriser = new QuadRasteriser(pass, target);
      for (const draw of pass.draws) faults.guard(() => rasteriser.draw(draw), draw);
    }
  }

  read(target: Image | null): Image {
    const { width, height, pixels } = target ?? this.#picture;
    return { width, height, pixels: pixels.slice() };
  }

  dispose(): void {
    this.resize(0, 0);
  }
}
