import type { Draw } from '../../render/backend';
import { MAX_MULTI_DRAWS } from './shader-features';

/**
 * Gathers batches that need the same state, as those of neighbouring chunks mostly do, and gives
 * them to GL in one call where the browser can take that. It belongs to one life of a context.
 */
export class DrawQueue {
  /** The bound program's uniform that says where each batch starts. */
  firstEntries: WebGLUniformLocation | null = null;

  readonly #gl: WebGL2RenderingContext;
  readonly #extension: WEBGL_multi_draw | null;
  readonly #starts = new Int32Array(MAX_MULTI_DRAWS);
  readonly #counts = new Int32Array(MAX_MULTI_DRAWS);
  readonly #offsets = new Int32Array(MAX_MULTI_DRAWS);
  #length = 0;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#extension = gl.getExtension('WEBGL_multi_draw');
  }

  get multiDraw(): boolean {
    return this.#extension !== null;
  }

  add({ start, count }: Draw): void {
    this.#starts[this.#length] = start;
    this.#counts[this.#length] = count * 6;
    if (++this.#length === MAX_MULTI_DRAWS || this.#extension === null) this.flush();
  }

  flush(): void {
    const gl = this.#gl;
    const length = this.#length;
    if (length === 0) return;
    this.#length = 0;
    gl.uniform1iv(this.firstEntries, this.#starts, 0, length);
    if (length === 1) gl.drawElements(gl.TRIANGLES, this.#counts[0], gl.UNSIGNED_SHORT, 0);
    else
      this.#extension?.multiDrawElementsWEBGL(
        gl.TRIANGLES,
        this.#counts,
        0,
        gl.UNSIGNED_SHORT,
        this.#offsets,
        0,
        length,
      );
  }
}
