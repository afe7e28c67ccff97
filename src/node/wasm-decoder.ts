import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from '../files/bytes';
import { messageOf } from '../files/file-error';
import type { BareFile } from '../pictures/outline';
import { damaged, PictureFault } from '../pictures/picture-fault';

export interface Heap {
  readonly memory: WebAssembly.Memory;
  malloc(size: number): number;
}

/**
 * A C library in WebAssembly. Each picture gets an instance of its own, unlike with the packages'
 * wrappers: an instance never gives memory back, and is not to be trusted after a bad file.
 */
export class WasmDecoder<Exports> {
  readonly #path: string;
  #module: Promise<WebAssembly.Module> | null = null;

  /** @param path - Of the binary, as `require` takes it. */
  constructor(path: string) {
    this.#path = path;
  }

  /** `decode` is given the file in the library's memory. It returns where 4 bytes a pixel are, or 0. */
  async run(
    file: BareFile,
    decode: (library: Exports & Heap, input: number, size: number) => number,
  ): Promise<Uint8ClampedArray<ArrayBuffer>> {
    const library = await this.#instantiate();
    const bytes = join(file.parts);
    let output = 0;
    try {
      const input = library.malloc(bytes.length) >>> 0;
      new Uint8Array(library.memory.buffer).set(bytes, input);
      output = decode(library, input, bytes.length) >>> 0;
    } catch {
      // It gave up with a longjmp, or trapped.
    }
    if (output === 0) throw damaged('its pixels do not decode', file.at);
    return new Uint8ClampedArray(library.memory.buffer, output, file.width * file.height * 4).slice();
  }

  async #instantiate(): Promise<Exports & Heap> {
    const module = await (this.#module ??= this.#compile());
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      (imports[group] ??= {})[name] = () => {
        if (name === 'setjmp' || name === 'environ_sizes_get') return 0;
        throw new Error(`The decoder called ${name}.`);
      };
    }
    return new WebAssembly.Instance(module, imports).exports as unknown as Exports & Heap;
  }

  async #compile(): Promise<WebAssembly.Module> {
    try {
      return new WebAssembly.Module(await readFile(createRequire(import.meta.url).resolve(this.#path)));
    } catch (cause) {
      this.#module = null;
      throw new PictureFault(
        'unsupported',
        `its decoder, ${this.#path}, did not load (${messageOf(cause)}).`,
        null,
      );
    }
  }
}
