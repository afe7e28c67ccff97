import type { BareFile } from '../pictures/outline';
import type { Picture } from '../render/picture';
import { WasmDecoder } from './wasm-decoder';

interface LibWebp {
  WebPDecodeRGBA(input: number, size: number, width: number, height: number): number;
}

const decoder = new WasmDecoder<LibWebp>('@cwasm/webp/webp.wasm');

export async function decodeWebp(file: BareFile): Promise<Picture> {
  const data = await decoder.run(file, (library, input, size) => library.WebPDecodeRGBA(input, size, 0, 0));
  return { width: file.width, height: file.height, data };
}
