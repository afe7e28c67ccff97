import { type FileErrorCode } from '../files/file-error';
import type { Source } from '../files/source';
import { MAX_TEXTURE_SIZE } from '../render/texture-size';

/** What is wrong with a picture's bytes. Its message is a clause, to follow the name of the file. */
export class PictureFault extends Error {
  readonly code: FileErrorCode;
  readonly at: number | null;

  constructor(code: FileErrorCode, problem: string, at: number | null) {
    super(problem);
    this.code = code;
    this.at = at;
  }
}

export function cutOff(bytes: Uint8Array, where: string): PictureFault {
  return new PictureFault('corrupt', `it is cut off ${where}. Copy or export it again.`, bytes.length);
}

export function damaged(why: string, at: number): PictureFault {
  return new PictureFault('corrupt', `it is damaged: ${why}. Export it again.`, at);
}

/** @param at - Where the file gives its size. */
export function checkSize(width: number, height: number, at: number | null): void {
  const size = `it is ${width} × ${height} pixels`;
  if (!(width > 0 && height > 0)) throw new PictureFault('corrupt', `${size}, so it shows nothing.`, at);
  if (Math.max(width, height) <= MAX_TEXTURE_SIZE) return;
  const problem = `${size}, over the limit of ${MAX_TEXTURE_SIZE} a side. Scale it down or split it.`;
  throw new PictureFault('limit', problem, at);
}

/** Runs a reader, and has its faults name the file. */
export async function blaming<Value>(source: Source, read: () => Promise<Value>): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof PictureFault)) throw error;
    throw source.error(error.message, {
      code: error.code,
      place: error.at === null ? null : `byte ${error.at}`,
    });
  }
}
