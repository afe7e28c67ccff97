import { FileError, messageOf } from './file-error';

/**
 * Makes a file system's answer plain bytes or a FileError. Users' own may give a Buffer, an ArrayBuffer or
 * null, or throw as Node does.
 */
export async function bytesOf(path: string, read: () => unknown, signal?: AbortSignal): Promise<Uint8Array> {
  let result: unknown;
  try {
    result = await read();
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof FileError) throw cause;
    if ((cause as { code?: unknown } | null)?.code === 'ENOENT')
      throw new FileError(path, 'missing', undefined, { cause });
    throw new FileError(path, 'denied', `the file system failed (${messageOf(cause)}).`, { cause });
  }
  if (result === null || result === undefined) throw new FileError(path, 'missing');
  // A Buffer's methods differ from a Uint8Array's.
  if (ArrayBuffer.isView(result)) return new Uint8Array(result.buffer, result.byteOffset, result.byteLength);
  if (result instanceof ArrayBuffer) return new Uint8Array(result);
  throw new FileError(path, 'unsupported', `the file system's read gave ${typeof result}, not a Uint8Array.`);
}
