import { FileError } from '../files/file-error';
import { resolvePath } from '../files/paths';
import { sniff } from '../files/sniff';
import type { Source } from '../files/source';
import { PropertyBlock } from './property-block';
import {
  errorAt,
  MAX_NESTING,
  MAX_STATEMENTS,
  nameOf,
  parseProperties,
  quote,
  type Place,
  type WrittenBlock,
} from './property-syntax';

/** How much inheritance may copy, in keys and blocks. Each link can double it. */
const MAX_COPIED = MAX_STATEMENTS * 4;

/** Making a block takes about as long as copying this many keys. */
const BLOCK_COST = 32;

function everyBlock(block: WrittenBlock, out: WrittenBlock[] = []): WrittenBlock[] {
  for (const inner of block.blocks) out.push(inner);
  for (const inner of block.blocks) everyBlock(inner, out);
  return out;
}

function splitReference(reference: string): [file: string, id: string] {
  const hash = reference.lastIndexOf('#');
  return hash < 0 ? [reference, ''] : [reference.slice(0, hash), reference.slice(hash + 1)];
}

/** Reads a property file and those that it names, each once. Make one for each reading of a resource. */
export class PropertyFiles {
  readonly #files = new Map<string, Promise<WrittenBlock>>();
  readonly #linked = new Set<WrittenBlock>();
  readonly #bases = new Map<WrittenBlock, WrittenBlock>();
  readonly #resolved = new Map<WrittenBlock, PropertyBlock>();
  readonly #ids = new Map<WrittenBlock, Map<string, WrittenBlock[]>>();
  /** Calls take turns, so that none meets a file whose bases are half found. */
  #turn: Promise<unknown> = Promise.resolve();
  #copied = 0;

  /** Returns a whole file, with inheritance applied. */
  read(source: Source): Promise<PropertyBlock> {
    return this.#finish(this.#parse(source));
  }

  /** Returns the block of a type that a key names, as `file#id`, as `#id` in its own file, or as `file` for the first. */
  async follow(block: PropertyBlock, key: string, type: string): Promise<PropertyBlock> {
    const [file, id] = splitReference(block.string(key));
    const place = block.properties.get(key) as Place;
    return (await this.#finish(this.#parseNamed(file, place))).select(type, id, place);
  }

  /** Returns the file that a key names, such as a picture. */
  async open(block: PropertyBlock, key: string): Promise<Source> {
    const path = block.string(key);
    const place = block.properties.get(key) as Place;
    return place.source.open(await this.#locate(path, place));
  }

  /**
   * Returns a path that is relative to the file. gameplay3d's are from the game's folder, so failing that it looks
   * from the root, and then without the first folder, as the root is often that `res`.
   */
  async #locate(path: string, place: Place): Promise<string> {
    const { source } = place;
    const toRoot = '../'.repeat(source.path.split('/').length - 1);
    const slashed = path.replaceAll('\\', '/');
    const fromRoot = /^\.|^\/|:/.test(slashed) ? [] : [slashed, slashed.slice(slashed.indexOf('/') + 1)];
    try {
      for (const option of new Set([slashed, ...fromRoot.map((each) => toRoot + each)])) {
        if (this.#files.has(resolvePath(option, source.path)) || (await source.open(option).exists()))
          return option;
      }
    } catch (error) {
      if (!(error instanceof FileError) || error.code !== 'path') throw error;
      throw errorAt(place, `${quote(path)} cannot be used: ${error.problem}`, 'path');
    }
    throw errorAt(place, `it names ${quote(path)}, and there is no such file.`, 'missing');
  }

  async #parseNamed(path: string, place: Place): Promise<WrittenBlock> {
    if (path === '') return this.#parse(place.source);
    const found = await this.#locate(path, place);
    return this.#files.get(resolvePath(found, place.source.path)) ?? this.#parse(place.source.open(found));
  }

  #parse(source: Source): Promise<WrittenBlock> {
    const parse = async (): Promise<WrittenBlock> => {
      const bytes = await source.bytes();
      if (sniff(bytes) !== 'text') throw source.wrongKind(bytes, 'a property file');
      return parseProperties(source, await source.text());
    };
    const file = this.#files.get(source.path) ?? parse();
    this.#files.set(source.path, file);
    return file;
  }

  async #finish(parsing: Promise<WrittenBlock>): Promise<PropertyBlock> {
    const root = await parsing;
    await (this.#turn = this.#turn.then(() => this.#link(root)));
    return this.#resolve(root, []);
  }

  /** Finds the base of each block, and reads the files that those are in. */
  async #link(root: WrittenBlock): Promise<void> {
    if (this.#linked.has(root)) return;
    this.#linked.add(root);
    for (const block of everyBlock(root)) {
      const { base } = block;
      if (base === null) continue;
      const [path, id] = base.includes('#') ? splitReference(base) : ['', base];
      const file = path === '' ? root : await this.#parseNamed(path, block);
      await this.#link(file);
      const named = this.#idsOf(file).get(id) ?? [];
      const found = named.find((other) => other !== block && other.outer === block.outer) ?? named[0];
      if (found === undefined)
        throw errorAt(block, `${nameOf(block)} inherits from ${quote(base)}, and no block has that id.`);
      this.#bases.set(block, found);
    }
  }

  #idsOf(root: WrittenBlock): Map<string, WrittenBlock[]> {
    let ids = this.#ids.get(root);
    if (ids !== undefined) return ids;
    this.#ids.set(root, (ids = new Map<string, WrittenBlock[]>()));
    for (const block of everyBlock(root)) {
      if (ids.has(block.id)) ids.get(block.id)?.push(block);
      else if (block.id !== '') ids.set(block.id, [block]);
    }
    return ids;
  }

  /** @param trail - The blocks that are waiting for this one. */
  #resolve(block: WrittenBlock, trail: readonly WrittenBlock[]): PropertyBlock {
    const known = this.#resolved.get(block);
    if (known !== undefined) return known;
    if (trail.includes(block)) {
      const circle = [...trail.slice(trail.indexOf(block)), block].map(nameOf).join(' → ');
      throw errorAt(trail[trail.length - 1], `its inheritance is circular: ${circle}.`);
    }
    if (trail.length > MAX_NESTING * 4)
      throw errorAt(block, `blocks inherit from one another more than ${MAX_NESTING * 4} deep.`, 'limit');
    const next = [...trail, block];
    const blocks = block.blocks.map((inner) => this.#resolve(inner, next));
    const own = new PropertyBlock(block, block.properties, blocks);
    const base = this.#bases.get(block);
    const resolved = base === undefined ? own : this.#merge(this.#resolve(base, next), own, 0);
    this.#resolved.set(block, resolved);
    return resolved;
  }

  /** Keys replace those of the base. A block is merged with the base's of the same type and id, or else added. */
  #merge(base: PropertyBlock, own: PropertyBlock, depth: number): PropertyBlock {
    this.#copied += BLOCK_COST + base.properties.size + base.blocks.length * (own.blocks.length + 1);
    if (this.#copied > MAX_COPIED || depth > MAX_NESTING)
      throw errorAt(own, `its inheritance passes the limit of what may be copied. Inherit less.`, 'limit');
    const blocks = [...base.blocks];
    for (const inner of own.blocks) {
      // The second with no id goes with the base's second.
      const index = base.blocks.findIndex(
        (other, i) => blocks[i] === other && other.type === inner.type && other.id === inner.id,
      );
      if (index < 0) blocks.push(inner);
      else blocks[index] = this.#merge(blocks[index], inner, depth + 1);
    }
    return new PropertyBlock(own, new Map([...base.properties, ...own.properties]), blocks);
  }
}
