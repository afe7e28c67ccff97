import { commands } from 'vitest/browser';

// The same functions as `files-node.ts`, through the server of vitest's browser mode.

function nullIfMissing(error: unknown): null {
  if (String(error).includes('ENOENT')) return null;
  throw error;
}

export function isCi(): boolean {
  const { env } = import.meta as { env?: Record<string, string | undefined> };
  return !['', '0', 'false'].includes(env?.['CI'] ?? '');
}

export async function readBytes(path: string): Promise<Uint8Array | null> {
  const text = await commands.readFile(path, 'latin1').catch(nullIfMissing);
  return text === null ? null : Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export async function writeBytes(path: string, bytes: Uint8Array): Promise<void> {
  await commands.writeFile(path, Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''), 'latin1');
}

export async function removeFile(path: string): Promise<void> {
  await commands.removeFile(path).catch(nullIfMissing);
}
