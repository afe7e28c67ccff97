import { viewOf } from '../files/bytes';
import { decodeText } from '../files/decode-text';
import { FileError, type FileErrorCode } from '../files/file-error';
import { describeBytes } from '../files/sniff';
import {
  DATA_MARK,
  FOLDER_FLAG,
  MAX_DEPTH,
  MAX_ENTRIES,
  MAX_HEADER_SIZE,
  MAX_PATHS_LENGTH,
  nameFault,
  PAK_MARK,
  PREAMBLE_SIZE,
  WIDE_OFFSET_FLAG,
} from './pak-format';

/** A file in a PAK. */
export interface PakEntry {
  readonly path: string;
  /** In bytes. */
  readonly size: number;
  /** The Adler-32 of its contents, unsigned. */
  readonly checksum: number;
  /** The PAK or the patch that holds it. */
  readonly pak: string;
  /** Where its contents start, in bytes from the start of that file. */
  readonly offset: number;
}

/** That of a folder with no name. */
const SMALLEST_ENTRY = 6;
const ALL_FLAGS = FOLDER_FLAG | WIDE_OFFSET_FLAG;

/** macOS keeps a folder's icon in a file of this name, which Heaps packs like any other. */
const FOLDER_ICON = 'Icon\r';

const textAt = (bytes: Uint8Array, start: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(start, start + length));

const faultAt = (pak: string, at: number, problem: string, code: FileErrorCode = 'corrupt'): FileError =>
  new FileError(pak, code, problem, { place: `byte ${at}` });

/** Returns how many bytes `readIndex` needs, given the start of a PAK. */
export function readHeaderSize(pak: string, start: Uint8Array): number {
  if (start.length === 0 || !PAK_MARK.startsWith(textAt(start, 0, PAK_MARK.length))) {
    throw faultAt(pak, 0, `it is ${describeBytes(start)}, not a PAK.`);
  }
  if (start.length < PREAMBLE_SIZE) throw faultAt(pak, start.length, 'it is cut off before its index.');
  const size = viewOf(start).getInt32(4, true);
  if (size < PREAMBLE_SIZE + SMALLEST_ENTRY + DATA_MARK.length) {
    throw faultAt(pak, 4, `it gives the size of its header as ${size}, which is too small.`);
  }
  if (size <= MAX_HEADER_SIZE) return size;
  const problem = `it gives the size of its header as ${size}, over the limit of 64 MiB. It is damaged, or not Heaps' kind of PAK.`;
  throw faultAt(pak, 4, problem, 'limit');
}

/** Returns a PAK's files, in the order of its index. It looks at nothing past the header. */
export function readIndex(pak: string, bytes: Uint8Array): PakEntry[] {
  const size = readHeaderSize(pak, bytes);
  if (bytes.length < size) {
    throw faultAt(pak, bytes.length, `it is cut off in its index, which should run to byte ${size}.`);
  }
  const end = size - DATA_MARK.length;
  if (textAt(bytes, end, DATA_MARK.length) !== DATA_MARK) {
    throw faultAt(
      pak,
      end,
      `its header does not end in ${DATA_MARK}. It is damaged, or not Heaps' kind of PAK.`,
    );
  }
  const reader = new IndexReader(pak, bytes.subarray(0, end), size);
  reader.readEntry('', -1);
  return reader.files;
}

class IndexReader {
  readonly files: PakEntry[] = [];

  readonly #pak: string;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #headerSize: number;
  readonly #utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  #at = PREAMBLE_SIZE;
  #entries = 0;
  #pathsLength = 0;

  constructor(pak: string, bytes: Uint8Array, headerSize: number) {
    this.#pak = pak;
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
    this.#headerSize = headerSize;
  }

  /** @param depth - How many folders are around it, not counting the root, whose own depth is -1. */
  readEntry(folder: string, depth: number): void {
    const start = this.#at;
    const name = this.#readName();
    const flags = this.#bytes[this.#skip(1)];
    if (flags > ALL_FLAGS) throw this.#fault(this.#at - 1, `an entry has the unknown flags ${flags}.`);
    const isFolder = (flags & FOLDER_FLAG) !== 0;
    if (isFolder && depth < 0) return this.#readFolder('', 0);

    const path = folder + name;
    const isIcon = name === FOLDER_ICON && !isFolder;
    const fault = isIcon ? null : nameFault(name, depth <= 0);
    if (fault !== null) {
      throw this.#fault(start, `it holds ${JSON.stringify(path)}, whose name ${fault}.`, 'path');
    }
    if ((this.#pathsLength += path.length) > MAX_PATHS_LENGTH) {
      throw this.#fault(
        start,
        `its paths are over the limit of ${MAX_PATHS_LENGTH} characters in all.`,
        'limit',
      );
    }
    if (isFolder) return this.#readFolder(`${path}/`, depth + 1);
    const file = this.#readFile(path, (flags & WIDE_OFFSET_FLAG) !== 0);
    if (!isIcon) this.files.push(file);
  }

  #readFolder(folder: string, depth: number): void {
    const at = this.#skip(4);
    const count = this.#view.getInt32(at, true);
    if (depth > MAX_DEPTH)
      throw this.#fault(at, `its folders are over the limit of ${MAX_DEPTH} deep.`, 'limit');
    if ((this.#entries += count) > MAX_ENTRIES) {
      throw this.#fault(at, `it claims more than the limit of ${MAX_ENTRIES} files and folders.`, 'limit');
    }
    if (count < 0 || count * SMALLEST_ENTRY > this.#bytes.length - this.#at) {
      throw this.#fault(at, `a folder claims ${count} entries, which its index cannot hold.`);
    }
    for (let i = 0; i < count; i++) this.readEntry(folder, depth);
  }

  #readFile(path: string, isWide: boolean): PakEntry {
    const view = this.#view;
    const at = this.#skip(isWide ? 8 : 4);
    const offset = isWide ? view.getFloat64(at, true) : view.getInt32(at, true);
    const size = view.getInt32(this.#skip(4), true);
    const checksum = view.getUint32(this.#skip(4), true);
    if (size < 0 || offset < 0 || !Number.isSafeInteger(this.#headerSize + offset)) {
      throw this.#fault(at, `it says that ${JSON.stringify(path)} has ${size} bytes at offset ${offset}.`);
    }
    return Object.freeze({ path, size, checksum, pak: this.#pak, offset: this.#headerSize + offset });
  }

  #readName(): string {
    const bytes = this.#bytes;
    const length = bytes[this.#skip(1)];
    const start = this.#skip(length);
    // Heaps stores a name's length in characters, so one that is not ASCII runs on, up to the flags.
    let end = this.#at;
    while (bytes[end] > ALL_FLAGS && end < start + 4 * length) end++;
    const name = this.#decode(start, end);
    if (end === this.#at || name.length === length || [...name].length === length) this.#at = end;
    return name.normalize('NFC');
  }

  #decode(start: number, end: number): string {
    const bytes = this.#bytes.subarray(start, end);
    try {
      return this.#utf8.decode(bytes);
    } catch {
      return decodeText(bytes);
    }
  }

  /** Moves past a field, and returns where it starts. */
  #skip(size: number): number {
    const at = this.#at;
    if ((this.#at += size) <= this.#bytes.length) return at;
    throw this.#fault(at, 'an entry runs past the end of its index.');
  }

  #fault(at: number, problem: string, code?: FileErrorCode): FileError {
    return faultAt(this.#pak, at, problem, code);
  }
}
