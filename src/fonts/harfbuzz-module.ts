// harfbuzzjs' own wrapper awaits at the top level, imports Node's modules and has a fixed address, all of
// which trouble bundlers. So only its WebAssembly is used.

import { messageOf } from '../files/file-error';
import type { Source } from '../files/source';
import { HarfBuzz } from './harfbuzz';
import { readHarfBuzz } from './harfbuzz-binary';

interface Library {
  readonly module: WebAssembly.Module;
  /** An instance never gives memory back, so it goes with the last of its fonts. */
  instance: WeakRef<HarfBuzz> | null;
  starting: Promise<HarfBuzz> | null;
}

let loading: Promise<Library> | null = null;

async function compile(): Promise<Library> {
  return { module: await WebAssembly.compile(await readHarfBuzz()), instance: null, starting: null };
}

async function start(library: Library): Promise<HarfBuzz> {
  try {
    const instance = await HarfBuzz.start(library.module);
    library.instance = new WeakRef(instance);
    return instance;
  } finally {
    library.starting = null;
  }
}

/** Returns the instance that fonts share, as a browser allows a page only a hundred or so. */
export async function loadHarfBuzz(source: Source): Promise<HarfBuzz> {
  try {
    const library = await (loading ??= compile());
    return library.instance?.deref() ?? (await (library.starting ??= start(library)));
  } catch (cause) {
    loading = null;
    const isRefused = cause instanceof Error && cause.name === 'CompileError';
    const mend = isRefused ? " A Content Security Policy has to allow 'wasm-unsafe-eval'." : '';
    throw source.error(`HarfBuzz, which shapes it, did not start (${messageOf(cause)}).${mend}`, {
      code: 'unsupported',
      cause,
    });
  }
}
