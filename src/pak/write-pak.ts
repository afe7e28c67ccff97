import { MAX_FILE_SIZE } from '../files/file-system';
import { resolvePath } from '../files/paths';
import { describeValue } from '../geom/checks';
import { adler32 } from './adler32';
import {
  DATA_MARK,
  FOLDER_FLAG,
  MAX_DEPTH,
  MAX_ENTRIES,
  MAX_HEADER_SIZE,
  MAX_NAME_SIZE,
  MAX_PATHS_LENGTH,
  nameFault,
  PAK_MARK,
  PREAMBLE_SIZE,
  WIDE_OFFSET_FLAG,
} from './pak-format';

const MAX_INT32 = 2 ** 31 - 1;
const MAX_ALIGNMENT = 2 ** 20;

interface Sized {
  readonly path: string;
  readonly size: number;
}

/** Where a file goes in a PAK. */
export interface Placement<File> {
  readonly file: File;
  /** Of its contents, from the start of the PAK. */
  readonly offset: number;
  /** Of its checksum, in the header. */
  readonly checksumAt: number;
}

type Folder<File> = Map<string, Folder<File> | File>;

/** A field of the header: a name or a mark, or a number and its size in bytes. */
type Field = Uint8Array | readonly [value: number, size: 1 | 4 | 8];

const cannotPack = (path: string, problem: string): Error =>
  new Error(`Cannot pack ${JSON.stringify(path)}: ${problem}`);

const sizeOf = (field: Field): number => (field instanceof Uint8Array ? field.length : field[1]);

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const at = a.findIndex((byte, i) => byte !== b[i]);
  return at < 0 || at >= b.length ? a.length - b.length : a[at] - b[at];
}

export function checkAlignment(align: number): number {
  if (Number.isInteger(align) && align >= 1 && align <= MAX_ALIGNMENT) return align;
  throw new RangeError(
    `The alignment is ${describeValue(align)}. It must be a whole number of bytes from 1 to ${MAX_ALIGNMENT}.`,
  );
}

/** It refuses whatever the reader would. */
function toTree<File extends Sized>(files: Iterable<File>): Folder<File> {
  const root: Folder<File> = new Map();
  let entries = 0;
  let pathsLength = 0;
  for (const file of files) {
    const { path, size } = file;
    const names = resolvePath(path).split('/');
    if (size > MAX_FILE_SIZE)
      throw cannotPack(path, `it has ${size} bytes, over the limit of 1 GiB. Split it.`);
    if (names.length - 1 > MAX_DEPTH)
      throw cannotPack(path, `it is over the limit of ${MAX_DEPTH} folders deep.`);
    let folder = root;
    for (const [depth, name] of names.entries()) {
      const isLast = depth === names.length - 1;
      const known = folder.get(name);
      if (known instanceof Map && !isLast) {
        folder = known;
        continue;
      }
      if (known !== undefined) throw cannotPack(path, `there is already something named "${name}" there.`);
      const fault = nameFault(name, depth === 0);
      if (fault !== null) throw cannotPack(path, `the name "${name}" ${fault}. Rename it.`);
      if (new TextEncoder().encode(name).length > MAX_NAME_SIZE) {
        throw cannotPack(path, `the name "${name}" is over the limit of ${MAX_NAME_SIZE} bytes. Shorten it.`);
      }
      pathsLength += names.slice(0, depth + 1).join('/').length;
      if (++entries > MAX_ENTRIES || pathsLength > MAX_PATHS_LENGTH) {
        const limits = `${MAX_ENTRIES} files and folders, with ${MAX_PATHS_LENGTH} characters in their paths`;
        throw cannotPack(path, `a PAK is limited to ${limits}. Make several.`);
      }
      if (isLast) folder.set(name, file);
      else folder.set(name, (folder = new Map() as Folder<File>));
    }
  }
  return root;
}

/** A PAK's header, and the place of each file. It needs only sizes, so contents can be streamed in after. */
export class PakLayout<File extends Sized> {
  /** It is complete once every checksum is set. */
  readonly header: Uint8Array;
  /** In the order of their contents. */
  readonly placements: readonly Placement<File>[];
  /** Of the whole PAK. What is neither header nor contents is zero. */
  readonly size: number;

  /** @param align - Each file starts at a multiple of this many bytes. */
  constructor(files: Iterable<File>, align = 1) {
    checkAlignment(align);
    const encoder = new TextEncoder();
    const aligned = (size: number): number => Math.ceil(size / align) * align;
    const fields: Field[] = [];
    const placements: Placement<File>[] = [];
    let indexEnd = PREAMBLE_SIZE;
    let dataSize = 0;
    const add = (...more: Field[]): void => {
      fields.push(...more);
      for (const field of more) indexEnd += sizeOf(field);
    };
    const addEntry = (name: Uint8Array, entry: Folder<File> | File): void => {
      add([name.length, 1], name);
      if (entry instanceof Map) {
        add([FOLDER_FLAG, 1], [entry.size, 4]);
        const children = Array.from(entry, ([key, child]) => [encoder.encode(key), child] as const);
        for (const child of children.sort(([a], [b]) => compareBytes(a, b))) addEntry(...child);
        return;
      }
      const isWide = dataSize > MAX_INT32;
      add([isWide ? WIDE_OFFSET_FLAG : 0, 1], [dataSize, isWide ? 8 : 4], [entry.size, 4], [0, 4]);
      placements.push({ file: entry, offset: dataSize, checksumAt: indexEnd - 4 });
      dataSize += aligned(entry.size);
    };
    addEntry(new Uint8Array(), toTree(files));

    const headerSize = aligned(indexEnd + DATA_MARK.length);
    if (headerSize > MAX_HEADER_SIZE) {
      throw new RangeError(
        `The PAK's index would be ${headerSize} bytes, over the limit of 64 MiB. Make several.`,
      );
    }
    const preamble: Field[] = [
      encoder.encode(PAK_MARK),
      [0, 1],
      [headerSize, 4],
      [Math.min(dataSize, MAX_INT32), 4],
    ];
    this.header = encodeFields([...preamble, ...fields], headerSize);
    this.header.set(encoder.encode(DATA_MARK), headerSize - DATA_MARK.length);
    this.placements = placements.map((place) => ({ ...place, offset: headerSize + place.offset }));
    this.size = headerSize + dataSize;
  }

  setChecksum({ checksumAt }: Placement<File>, checksum: number): void {
    new DataView(this.header.buffer).setUint32(checksumAt, checksum, true);
  }
}

function encodeFields(fields: readonly Field[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  let at = 0;
  for (const field of fields) {
    if (field instanceof Uint8Array) bytes.set(field, at);
    else if (field[1] === 1) bytes[at] = field[0];
    else if (field[1] === 4) view.setInt32(at, field[0], true);
    else view.setFloat64(at, field[0], true);
    at += sizeOf(field);
  }
  return bytes;
}

/** Makes a PAK in memory, of paths and their contents. The order that they come in makes no difference. */
export function writePak(
  files: Iterable<readonly [path: string, contents: Uint8Array]>,
  { align }: { align?: number } = {},
): Uint8Array {
  const sized = Array.from(files, ([path, contents]) => ({ path, contents, size: contents.length }));
  const layout = new PakLayout(sized, align);
  const pak = new Uint8Array(layout.size);
  for (const placement of layout.placements) {
    pak.set(placement.file.contents, placement.offset);
    layout.setChecksum(placement, adler32(placement.file.contents));
  }
  pak.set(layout.header);
  return pak;
}
