import { decodeBase64 } from '../files/base64';
import { viewOf } from '../files/bytes';
import { messageOf, type FileError } from '../files/file-error';
import { Rectangle } from '../geom/rectangle';
import { addBlocksUnder, BLOCK_SIDE, isCoordinate } from './cell-blocks';
import type { MapTileLayer } from './map-layer';
import { checkLayerSize, MAX_COORDINATE, type Budget } from './map-limits';
import { readChoice } from './map-properties';
import { childrenOf, isJson, type TiledNode } from './tiled-node';
import { isCell } from './tiled-objects';

type Encoding = MapTileLayer['encoding'];

/** Returns all that some bytes hold, or null as soon as that is seen to be more than `size`. It throws if they are damaged. */
export type Unpack = (packed: Uint8Array, size: number) => Uint8Array | null;

interface Chunk {
  readonly node: TiledNode;
  readonly area: Rectangle;
}

/** Where the cells of a layer are, before any is read. */
export interface CellPlan {
  readonly encoding: Encoding;
  /** Empty if the layer is infinite. */
  readonly extent: Rectangle;
  readonly chunks: readonly Chunk[];
  readonly isChunked: boolean;
}

function readEncoding(data: TiledNode): Encoding {
  const encoding = readChoice(data, 'encoding', ['', 'csv', 'base64']);
  if (encoding === 'base64') return readChoice(data, 'compression', ['', 'zlib', 'gzip', 'zstd']) || encoding;
  return isJson(data) ? 'array' : encoding || 'xml';
}

function readArea(node: TiledNode, width?: number, height?: number): Rectangle {
  const area = new Rectangle(
    node.number('x', 0),
    node.number('y', 0),
    node.count('width', width),
    node.count('height', height),
  );
  checkLayerSize(area.width, area.height, node);
  if (!Number.isInteger(area.x) || !Number.isInteger(area.y))
    throw node.error(`it starts at (${area.x}, ${area.y}). That must be a whole column and row.`);
  if ([area.x, area.y, area.right, area.bottom].every(isCoordinate)) return area;
  throw node.error(
    `its cells are over the limit of ${MAX_COORDINATE} columns or rows from the origin.`,
    'limit',
  );
}

/** @param size - The map's columns and rows, or null if it is infinite. */
export function planCells(
  layer: TiledNode,
  size: readonly [number, number] | null,
  budget: Budget,
): CellPlan {
  const data = isJson(layer) ? layer : layer.child('data');
  const chunks = (data === null ? [] : childrenOf(data, 'chunk', 'chunks')).map((node) => ({
    node,
    area: readArea(node),
  }));
  const isChunked = size === null || chunks.length > 0;
  const hasOwnCells =
    data !== null &&
    chunks.length === 0 &&
    (isJson(data) ? data.has('data') : data.text.trim() !== '' || data.children.length > 0);
  const extent = isChunked ? new Rectangle() : readArea(layer, ...size);
  if (hasOwnCells) chunks.push({ node: data, area: readArea(layer, ...(size ?? [])) });
  else if (!extent.isEmpty() && data !== null && (isJson(data) || data.has('encoding')))
    throw data.error(`the layer has ${extent.width} × ${extent.height} cells, but no data.`);
  // Memory is taken in whole blocks, which chunks may share. Chunks may also overlap, and each has to be read.
  const blocks = new Set<number>();
  let [cells, spent] = [0, 0];
  for (const { node, area } of chunks) {
    addBlocksUnder(area, blocks);
    cells += area.width * area.height;
    const cost = Math.max(blocks.size * BLOCK_SIDE * BLOCK_SIDE, cells);
    budget.spend('cells', cost - spent, node);
    spent = cost;
  }
  return { encoding: data === null ? 'csv' : readEncoding(data), extent, chunks, isChunked };
}

async function loadUnpacker({ encoding, chunks }: CellPlan): Promise<Unpack> {
  if (chunks.length === 0 || !['zlib', 'gzip', 'zstd'].includes(encoding)) return (bytes) => bytes;
  const module = encoding === 'zstd' ? import('./unpack-zstd') : import('./unpack-zlib');
  return (await module).unpack;
}

function wrongCount({ node, area }: Chunk, found: number | 'more'): FileError {
  const size = `${area.width} × ${area.height} cells`;
  if (found === 'more') return node.error(`its data is more than the ${size} that it declares.`);
  return node.error(`its data has ${found} cells, but it declares ${size}.`);
}

function notACell({ node, area }: Chunk, index: number, value: unknown): FileError {
  const cell = `(${area.x + (index % area.width)}, ${area.y + Math.floor(index / area.width)})`;
  return node.error(
    `the cell ${cell} is ${JSON.stringify(value)?.slice(0, 80)}. It must be a whole number of 32 bits.`,
  );
}

function fromList(chunk: Chunk, values: readonly unknown[], count: number): Int32Array {
  if (values.length !== count) throw wrongCount(chunk, values.length);
  const cells = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    const value = values[index];
    if (!isCell(value)) throw notACell(chunk, index, value);
    cells[index] = value;
  }
  return cells;
}

const [SPACE, COMMA, MINUS, ZERO] = [32, 44, 45, 48];

/** By characters, as splitting would make a string of each cell. */
function fromCsv(chunk: Chunk, text: string, count: number): Int32Array {
  const cells = new Int32Array(Math.min(count, text.length));
  const { length } = text;
  let index = 0;
  for (let at = 0; ; index++) {
    while (at < length && text.charCodeAt(at) <= SPACE) at++;
    if (at === length) break;
    if (index === count) throw wrongCount(chunk, 'more');
    const start = at;
    const sign = text.charCodeAt(at) === MINUS ? -1 : 1;
    const first = sign < 0 ? ++at : at;
    let value = 0;
    for (let digit; at < length && (digit = text.charCodeAt(at) - ZERO) >= 0 && digit <= 9; at++)
      value = value * 10 + digit;
    const ends = at === length || text.charCodeAt(at) === COMMA || text.charCodeAt(at) <= SPACE;
    if (at === first || !ends || !isCell(sign * value))
      throw notACell(chunk, index, text.slice(start, start + 80).split(/[,\s]/)[0]);
    cells[index] = sign * value;
    while (at < length && text.charCodeAt(at) <= SPACE) at++;
    if (at < length && text.charCodeAt(at) === COMMA) at++;
  }
  if (index !== count) throw wrongCount(chunk, index);
  return cells;
}

function fromBase64(chunk: Chunk, text: string, count: number, unpack: Unpack): Int32Array {
  let bytes: Uint8Array | null;
  let problem = 'is not valid base64';
  try {
    const packed = decodeBase64(text);
    problem = '';
    bytes = unpack(packed, count * 4);
  } catch (cause) {
    problem ||= `is damaged or cut off (${messageOf(cause)})`;
    throw chunk.node.source.error(`its data ${problem}.`, { place: chunk.node.place, cause });
  }
  if (bytes === null || bytes.length !== count * 4)
    throw wrongCount(chunk, bytes === null ? 'more' : bytes.length / 4);
  const view = viewOf(bytes);
  const cells = new Int32Array(count);
  for (let index = 0; index < count; index++) cells[index] = view.getInt32(index * 4, true);
  return cells;
}

/** Returns a function that reads one chunk of a plan. */
export async function prepareCells(plan: CellPlan): Promise<(chunk: Chunk) => Int32Array> {
  const unpack = await loadUnpacker(plan);
  return (chunk) => {
    const { node, area } = chunk;
    const count = area.width * area.height;
    if (isJson(node) && Array.isArray(node.raw('data'))) return fromList(chunk, node.list('data'), count);
    if (!isJson(node) && plan.encoding === 'xml')
      return fromList(
        chunk,
        node.all('tile').map((tile) => tile.number('gid', 0)),
        count,
      );
    const text = isJson(node) ? node.string('data') : node.text;
    const isCsv = plan.encoding === 'csv' || plan.encoding === 'array';
    return isCsv ? fromCsv(chunk, text, count) : fromBase64(chunk, text, count, unpack);
  };
}
