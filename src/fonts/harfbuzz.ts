import { bytesOf } from '../files/bytes';
import type { Outline } from '../text/outline-raster';

type CName =
  | '__wasm_call_ctors'
  | 'malloc'
  | 'free'
  | `hb_blob_${'create' | 'destroy'}`
  | `hb_face_${'create' | 'destroy' | 'get_upem' | 'collect_unicodes'}`
  | `hb_set_${'create' | 'destroy' | 'next_many'}`
  | `hb_font_${'create' | 'destroy' | 'set_variations' | 'draw_glyph'}`
  | `hb_font_get_${'h_extents' | 'nominal_glyph' | 'glyph_h_advance' | 'glyph_extents'}`
  | `hb_buffer_${'create' | 'clear_contents' | 'add_utf16' | 'guess_segment_properties'}`
  | `hb_buffer_set_${'direction' | 'script' | 'language'}`
  | `hb_buffer_get_${'length' | 'glyph_infos' | 'glyph_positions'}`
  | 'hb_draw_funcs_create'
  | `hb_draw_funcs_set_${'move' | 'line' | 'quadratic' | 'cubic'}_to_func`
  | `hb_ot_color_${'has_layers' | 'glyph_get_layers' | 'palette_get_colors'}`
  | 'hb_ot_metrics_get_position'
  | 'hb_language_from_string'
  | 'hb_shape';

/** HarfBuzz's C functions. Pointers, tags and booleans are all numbers. */
type Exports = Record<CName, (...values: number[]) => number> & {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
};

const PAGE = 0x10000;

const STEPS = [
  ['move', 2],
  ['line', 2],
  ['quadratic', 4],
  ['cubic', 6],
] as const;

export function tagOf(name: string): number {
  return [0, 1, 2, 3].reduce((tag, i) => (tag << 8) | name.charCodeAt(i), 0);
}

/** C can call only WebAssembly, so this makes a module that exports what it imports: a function of three pointers, some floats, and a pointer. */
function asDrawFunction(floats: number, callback: (...values: number[]) => void): unknown {
  const [I32, F32] = [0x7f, 0x7d];
  const type = [1, 0x60, floats + 4, I32, I32, I32, ...Array<number>(floats).fill(F32), I32, 0];
  const [imports, exports] = ['\x02\x07\x01\x01m\x01f\0\0', '\x07\x05\x01\x01f\0\0'];
  const bytes = Uint8Array.of(
    ...bytesOf('\0asm\x01\0\0\0'),
    1,
    type.length,
    ...type,
    ...bytesOf(imports + exports),
  );
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { m: { f: callback } }).exports.f;
}

/** An instance of HarfBuzz, with the working memory that its fonts share. */
export class HarfBuzz {
  readonly c: Exports;
  readonly buffer: number;
  /** Register what uses an `hb_font_t`, and that is destroyed once the user has been collected. */
  readonly owners = new FinalizationRegistry<number>((font) => this.c.hb_font_destroy(font));
  /** `free`, as C calls it. */
  readonly freePointer: number;

  readonly #drawFunctions: number;
  #contours: number[][][] = [];
  #words = new Int32Array(0);
  #scratch = 0;
  #scratchSize = 0;

  private constructor(c: Exports) {
    this.c = c;
    c.__wasm_call_ctors();
    const table = c.__indirect_function_table;
    const pointerTo = (callee: unknown): number => {
      const index = table.grow(1);
      table.set(index, callee);
      return index;
    };
    this.freePointer = pointerTo(c.free);
    this.buffer = c.hb_buffer_create();
    this.#drawFunctions = c.hb_draw_funcs_create();
    for (const [step, floats] of STEPS) {
      const add = (...values: number[]): void => {
        if (step === 'move') this.#contours.push([]);
        this.#contours.at(-1)?.push(values.slice(3, -1));
      };
      c[`hb_draw_funcs_set_${step}_to_func`](
        this.#drawFunctions,
        pointerTo(asDrawFunction(floats, add)),
        0,
        0,
      );
    }
  }

  static async start(module: WebAssembly.Module): Promise<HarfBuzz> {
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    const resize = (size: number): number => {
      try {
        c.memory.grow(Math.ceil(((size >>> 0) - c.memory.buffer.byteLength) / PAGE) + 16);
        return 1;
      } catch {
        return 0;
      }
    };
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      const giveUp = (): never => {
        throw new Error(`HarfBuzz gave up, with ${name}.`);
      };
      (imports[group] ??= {})[name] = name === 'emscripten_resize_heap' ? resize : giveUp;
    }
    const c = (await WebAssembly.instantiate(module, imports)).exports as Exports;
    return new HarfBuzz(c);
  }

  /** All its memory. Any call may replace it. */
  get words(): Int32Array {
    if (this.#words.length === 0) this.#words = new Int32Array(this.c.memory.buffer);
    return this.#words;
  }

  /** Returns a copy's address. The caller frees it. */
  copy(bytes: Uint8Array): number {
    const address = this.#allocate(bytes.length);
    new Uint8Array(this.c.memory.buffer).set(bytes, address);
    return address;
  }

  /** Returns the address of room for this many words, which is good until the next call of this. */
  scratch(words: number): number {
    if (words > this.#scratchSize) {
      const size = Math.max(words * 2, 1024);
      const address = this.#allocate(size * 4);
      this.c.free(this.#scratch);
      [this.#scratch, this.#scratchSize] = [address, size];
    }
    return this.#scratch;
  }

  /** Puts words in the scratch room. */
  put(words: readonly number[]): number {
    const address = this.scratch(words.length);
    this.words.set(words, address >> 2);
    return address;
  }

  read(address: number, count: number): number[] {
    return Array.from(this.words.subarray(address >> 2, (address >> 2) + count));
  }

  /** HarfBuzz keeps one value for each language, for good. */
  language(tag: string): number {
    const text = this.copy(bytesOf(`${tag.slice(0, 63)}\0`));
    const language = this.c.hb_language_from_string(text, -1);
    this.c.free(text);
    return language;
  }

  /** In the font's units. */
  outline(font: number, glyph: number): Outline {
    this.c.hb_font_draw_glyph(font, glyph, this.#drawFunctions, 0);
    return this.#contours.splice(0);
  }

  #allocate(size: number): number {
    const address = this.c.malloc(size);
    if (address !== 0) return address;
    throw new RangeError(`HarfBuzz has no room for ${size} more bytes. Unload fonts that are not in use.`);
  }
}
