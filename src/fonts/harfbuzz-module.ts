// harfbuzzjs' own wrapper awaits at the top level, imports Node's modules and has a fixed address, all of
// which trouble bundlers. So only its WebAssembly is used.

import { messageOf } from '../files/file-error';
import type { Source } from '../files/source';
import { textAt } from '../pictures/bytes';
import { HarfBuzz } from './harfbuzz';
import { nodeProcess } from './node-process';

const BINARY = 'harfbuzzjs/dist/harfbuzz.wasm';

interface Library {
  readonly module: WebAssembly.Module;
  /** An instance never gives memory back, so it goes with the last of its fonts. */
  instance: WeakRef<HarfBuzz> | null;
  starting: Promise<HarfBuzz> | null;
}

/** By the address that was asked for. */
const libraries = new Map<string | undefined, Promise<Library>>();

async function download(url: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url);
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (response.ok && textAt(bytes, 0, 4) === '\0asm') return bytes;
  throw new Error(`${url} ${response.ok ? 'is not WebAssembly' : `answered ${response.status}`}`);
}

function usualAddress(): string {
  // Bundlers know this form, so it has to be spelled out.
  const { href } = new URL('harfbuzzjs/dist/harfbuzz.wasm', import.meta.url);
  // Where node_modules is served as it is, as in development, the name is still unresolved. That package is beside ours.
  return href.replace(/\/(multiplane\/dist\/chunks|\.vite\/deps)\/harfbuzzjs\//, '/harfbuzzjs/');
}

async function readBinary(address: string | undefined): Promise<Uint8Array<ArrayBuffer>> {
  const node = nodeProcess();
  if (node !== null && !/^(https?|data|blob):/.test(address ?? '')) {
    const path =
      address ??
      node
        .getBuiltinModule('node:module')
        .createRequire(import.meta.url)
        .resolve(BINARY);
    return node
      .getBuiltinModule('node:fs/promises')
      .readFile(path.startsWith('file:') ? new URL(path) : path);
  }
  return download(address ?? usualAddress());
}

async function compile(address: string | undefined): Promise<Library> {
  return { module: await WebAssembly.compile(await readBinary(address)), instance: null, starting: null };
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
export async function loadHarfBuzz(source: Source, address: string | undefined): Promise<HarfBuzz> {
  const loading = libraries.get(address) ?? compile(address);
  libraries.set(address, loading);
  try {
    const library = await loading;
    return library.instance?.deref() ?? (await (library.starting ??= start(library)));
  } catch (cause) {
    libraries.delete(address);
    const isRefused = cause instanceof Error && cause.name === 'CompileError';
    const mend = isRefused
      ? "A Content Security Policy has to allow 'wasm-unsafe-eval'."
      : `Serve ${BINARY}, and give its address as toFont({ harfBuzzUrl }).`;
    throw source.error(`HarfBuzz, which shapes it, did not load (${messageOf(cause)}). ${mend}`, {
      code: isRefused ? 'unsupported' : 'network',
      cause,
    });
  }
}
