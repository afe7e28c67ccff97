import { FrameSequence } from '../display/frame-sequence';
import { NinePatch } from '../display/nine-patch';
import { describeValue } from '../geom/checks';
import type { Texture } from '../render/texture';
import type { Tile } from '../render/tile';
import type { AtlasFormat, AtlasFrame, AtlasSlice, AtlasTag } from './atlas-data';
import type { Catalogue, Run } from './catalogue';
import { blankOf, FrameTiles, sliceFrame, tileOf } from './frame-tiles';
import { suggestNames } from './near-names';

export interface AtlasOptions {
  /**
   * The paths of its pages, in place of those in the file: in the same order, and relative to the file.
   * Null, or a shorter list, leaves a page as it is named.
   */
  pages?: readonly (string | null)[];
}

/** Something that has been handed out, and how to bring it up to date. */
interface Kept<Value> {
  readonly value: Value;
  renew(): void;
}

function checkName(name: string): string {
  if (typeof name === 'string') return name;
  throw new TypeError(`A name in an atlas is a string, but got ${describeValue(name)}.`);
}

function checkPlace(value: number | undefined, what: string): void {
  if (value === undefined || Number.isInteger(value)) return;
  throw new RangeError(`${what} is ${describeValue(value)}. It must be a whole number.`);
}

/**
 * Named pictures that are packed on one or more pages. `Resource.toAtlas` makes it.
 *
 * Each `get` method gives every caller the same value, so `clone` a tile before editing it. A live
 * update changes those values in place. One whose name has gone is still given, and draws nothing.
 */
export class Atlas {
  #catalogue: Catalogue;
  readonly #tiles: FrameTiles;
  readonly #slices = new Map<string, Kept<Tile>>();
  readonly #sequences = new Map<string, Kept<FrameSequence>>();
  readonly #patches = new Map<string, Kept<NinePatch>>();

  private constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
    this.#tiles = new FrameTiles(catalogue);
  }

  /** @internal */
  static create(catalogue: Catalogue): Atlas {
    return new Atlas(catalogue);
  }

  get format(): AtlasFormat {
    return this.#catalogue.data.format;
  }

  /** The size of the pages as a share of the artwork's, as the file states it. It is not applied: tiles are in page pixels. */
  get scale(): number {
    return this.#catalogue.data.scale;
  }

  get pages(): readonly Texture[] {
    return this.#catalogue.pages;
  }

  /** The names of its frames, once each, in the order of the file. */
  get names(): readonly string[] {
    return this.#catalogue.names;
  }

  /** Its tags and animations, and the names and prefixes that several numbered frames share. */
  get sequenceNames(): readonly string[] {
    return this.#catalogue.sequenceNames;
  }

  /** What the file says of each frame, in its order. */
  get frames(): readonly AtlasFrame[] {
    return this.#catalogue.frames;
  }

  get tags(): readonly AtlasTag[] {
    return this.#catalogue.tags;
  }

  get slices(): readonly AtlasSlice[] {
    return this.#catalogue.slices;
  }

  /** Whether it has such a frame. */
  has(name: string, index?: number): boolean {
    return this.#catalogue.frame(checkName(name), index) !== null;
  }

  /**
   * Returns a tile that draws like the upright, untrimmed frame, with its pivot if it has one.
   *
   * @param index - For libGDX frames that share a name. The default is the lowest.
   */
  get(name: string, index?: number): Tile {
    const frame = this.#catalogue.frame(checkName(name), index);
    if (frame !== null) return this.#tiles.get(frame);
    return this.#tiles.findGone(name, index) ?? this.#refuseFrame(name, index);
  }

  /**
   * Returns frames for an Anim: those of a tag, of an animation, of a name with indexes, or of a prefix
   * with numbers, as `walk` is of `walk_01.png`. With no name, it has every frame in the order of the file.
   *
   * @param occurrence - Which of the tags that share this name, from 0.
   */
  getSequence(name?: string, occurrence = 0): FrameSequence {
    checkPlace(occurrence, "A tag's occurrence");
    const key = name === undefined ? '' : `${occurrence} ${checkName(name)}`;
    const known = this.#sequences.get(key);
    if (known !== undefined) return known.value;
    const find = (): Run | string | null => this.#catalogue.run(name ?? null, occurrence);
    const run = find() ?? this.#refuseSequence(name as string, occurrence);
    if (typeof run === 'string') throw new RangeError(`${this.toString()} ${run}`);
    const value = this.#sequenceOf(run);
    const renew = (): void => {
      const next = find();
      if (next !== null && typeof next !== 'string') value.become(this.#sequenceOf(next));
    };
    this.#sequences.set(key, { value, renew });
    return value;
  }

  /** Returns a frame that has borders, or an Aseprite slice that has a centre, for a ScaleGrid. */
  getNinePatch(name: string): NinePatch {
    const known = this.#patches.get(checkName(name));
    if (known !== undefined) return known.value;
    const value = this.#findNinePatch(name) ?? this.#refuseNinePatch(name);
    const renew = (): void => value.become(this.#findNinePatch(name) ?? value);
    this.#patches.set(name, { value, renew });
    return value;
  }

  /**
   * Returns a tile of an Aseprite slice, with the slice's pivot.
   *
   * @param frame - The place in `frames` to cut it from. The default is the first that has the slice.
   */
  getSlice(name: string, frame?: number): Tile {
    checkPlace(frame, "A slice's frame");
    const key = `${frame} ${checkName(name)}`;
    const known = this.#slices.get(key);
    if (known !== undefined) return known.value;
    let cut = sliceFrame(this.#catalogue, name, frame) ?? this.#refuseSlice(name, frame);
    const value = tileOf(this.#catalogue, cut).markLoaded();
    const renew = (): void => {
      const next = sliceFrame(this.#catalogue, name, frame);
      cut = next ?? cut;
      value.become((next === null ? blankOf : tileOf)(this.#catalogue, cut));
    };
    this.#slices.set(key, { value, renew });
    return value;
  }

  toString(): string {
    return `Atlas ${JSON.stringify(this.#catalogue.path)}`;
  }

  /** @internal Takes the contents of a newer version of its file, and passes them on to all that it has handed out. */
  become(next: Atlas): void {
    this.#catalogue = next.#catalogue;
    this.#tiles.moveTo(this.#catalogue);
    for (const kind of [this.#slices, this.#sequences, this.#patches]) {
      for (const kept of kind.values()) kept.renew();
    }
  }

  #sequenceOf({ frames, repeatCount }: Run): FrameSequence {
    const durations = frames.map(({ duration }) => duration);
    const tiles = frames.map((frame) => this.#tiles.get(frame));
    return new FrameSequence(tiles, durations.every((time) => time !== null) ? durations : null, repeatCount);
  }

  #findNinePatch(name: string): NinePatch | null {
    const frame = this.#catalogue.frame(name);
    if (frame?.borders)
      return NinePatch.create(this.get(name), frame.borders, frame.padding ?? frame.borders);
    const borders = sliceFrame(this.#catalogue, name)?.borders;
    return borders ? NinePatch.create(this.getSlice(name), borders, borders) : null;
  }

  #refuse(kind: string, name: string, advice: string): never {
    throw new RangeError(`${this.toString()} has no ${kind} ${JSON.stringify(name)}. ${advice}`);
  }

  #refuseFrame(name: string, index: number | undefined): never {
    const catalogue = this.#catalogue;
    if (this.has(name)) {
      const indexes = catalogue.all(name).flatMap((frame) => frame.index ?? []);
      const advice =
        indexes.length === 0
          ? 'It has no index.'
          : `Its indexes run from ${indexes[0]} to ${indexes.at(-1)}.`;
      this.#refuse(`index ${describeValue(index)} for the frame`, name, advice);
    }
    if (catalogue.slice(name) !== null) this.#refuse('frame', name, 'That is a slice: use getSlice.');
    const hint = this.sequenceNames.includes(name) ? 'That is a sequence: use getSequence. ' : '';
    this.#refuse('frame', name, hint + suggestNames(name, this.names));
  }

  #refuseSequence(name: string, occurrence: number): never {
    if (this.#catalogue.run(name, 0) === null)
      this.#refuse('sequence', name, suggestNames(name, this.sequenceNames));
    this.#refuse(`occurrence ${occurrence} of the sequence`, name, 'Tags that share a name count from 0.');
  }

  #refuseNinePatch(name: string): never {
    if (this.has(name) || this.#catalogue.slice(name) !== null) {
      this.#refuse(
        'borders for',
        name,
        'Set them in the tool, or pass them yourself: new ScaleGrid(tile, left, top).',
      );
    }
    const patches = [
      ...this.frames.filter(({ borders }) => borders),
      ...this.slices.filter(({ keys }) => keys[0]?.borders),
    ];
    this.#refuse(
      'nine-patch',
      name,
      suggestNames(
        name,
        patches.map((patch) => patch.name),
      ),
    );
  }

  #refuseSlice(name: string, frame: number | undefined): never {
    const slice = this.#catalogue.slice(name);
    if (slice === null)
      this.#refuse(
        'slice',
        name,
        suggestNames(
          name,
          this.slices.map((each) => each.name),
        ),
      );
    const first = slice.keys.at(0)?.frame;
    const advice =
      first === undefined
        ? 'It has no keys.'
        : `It starts on frame ${first}, and the last frame is ${this.frames.length - 1}.`;
    this.#refuse(`frame ${frame ?? first ?? 0} for the slice`, name, advice);
  }
}
