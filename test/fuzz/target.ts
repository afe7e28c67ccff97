import { FileError, MemoryFileSystem, ResourceLoader, type Resource } from 'multiplane';
import type { TestApplication } from 'multiplane/testing';
import type { Contents } from './mutate';

export type Files = Record<string, Uint8Array | string>;

/** A reader, with valid input for it. */
export interface Target<Value = unknown> {
  /** Each is a file, and then those that it names. */
  samples: Record<string, Contents>[];
  /** Writes out a sample that is a tree. The default is JSON. */
  write?(tree: object): Uint8Array;
  /** `onEnd` takes what has to be done once the input is finished with. */
  read(files: Files, onEnd: (chore: () => unknown) => void): Value | Promise<Value>;
  /** In place of the usual cap on array buffers, in bytes. */
  bufferLimit?: number;
  /** Whether an error from `read` is of the kind that the manual promises. The default is a FileError. */
  refuses?(error: Error): boolean;
  /** Does what a program would with the result. It must not throw, and a frame is drawn after it. */
  use?(value: Value, app: TestApplication): unknown;
}

/** Reads a sample's first file through a loader, which can reach only the sample's other files. */
export const loading =
  <Value>(convert: (resource: Resource) => Promise<Value>): Target<Value>['read'] =>
  (files, onEnd) => {
    const loader = new ResourceLoader(new MemoryFileSystem(files), { retries: 0 });
    onEnd(() => loader.dispose());
    return convert(loader.load(Object.keys(files)[0]));
  };

export const bytesOf = (files: Files): Uint8Array => new Uint8Array(Buffer.from(Object.values(files)[0]));

export function textOf(files: Files): string {
  const [first] = Object.values(files);
  return typeof first === 'string' ? first : Buffer.from(first).toString();
}

/** Makes a sample of each, as a file of that name. */
export const each = (name: string, ...contents: Contents[]) => contents.map((file) => ({ [name]: file }));

/** What only the JavaScript engine says, or a message in which a value went missing. */
const UNCLEAR =
  /Cannot (read|set|destructure) propert|Cannot convert|is not (a function|iterable|defined)|Invalid (typed )?array|Invalid (string length|code point|count value|time value)|call stack|outside the bounds|out of bounds|allocation failed|unreachable|URI malformed|\[object \w+\]|(?<!it is )\bundefined\b|\bNaN\b/;

/** Returns what is wrong with the way that a reader refused its input, or null. */
export function judge(error: unknown, target: Target, files: Files): string | null {
  if (!(error instanceof Error)) return 'not an Error';
  if (!(target.refuses?.(error) ?? error instanceof FileError)) return 'an error of the wrong kind';
  // The loader puts the file's name to whatever escapes from a reader.
  if (error.cause instanceof Error && error instanceof FileError && error.problem === error.cause.message)
    return 'an error that the reader did not expect';
  const [words] = UNCLEAR.exec(error.message) ?? [];
  if (words && !Object.values(files).some((file) => Buffer.from(file).includes(words)))
    return 'an unclear error';
  return error.message.length > 2000 ? 'an error too long to read' : null;
}
