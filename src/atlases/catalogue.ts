import type { Texture } from '../render/texture';
import type { AtlasData, AtlasFrame, AtlasSlice, AtlasTag } from './atlas-data';
import { byNumber, groupBy, plain, splitNumber, withoutSeparator } from './frame-names';
import { tagOrder } from './tag-order';

/** The frames of a sequence, and how many times they play. */
export interface Run {
  readonly frames: readonly AtlasFrame[];
  readonly repeatCount: number;
}

const nameOf = ({ name }: { readonly name: string }): string => plain(name);

const byIndex = (a: AtlasFrame, b: AtlasFrame): number => (a.index ?? -1) - (b.index ?? -1);

/** One version of an atlas, as data to look things up in. Each index is made when it is first needed. */
export class Catalogue {
  readonly path: string;
  readonly data: AtlasData;
  readonly pages: readonly Texture[];
  readonly frames: readonly AtlasFrame[];
  readonly tags: readonly AtlasTag[];
  readonly slices: readonly AtlasSlice[];

  #named: Map<string, AtlasFrame[]> | null = null;
  #numbered: Map<string, AtlasFrame[]> | null = null;
  #names: readonly string[] | null = null;
  #sequenceNames: readonly string[] | null = null;

  constructor(path: string, data: AtlasData, pages: readonly Texture[]) {
    this.path = path;
    this.data = data;
    this.pages = Object.freeze(pages);
    this.frames = Object.freeze(data.frames);
    this.tags = Object.freeze(data.tags ?? []);
    this.slices = Object.freeze(data.slices ?? []);
  }

  get names(): readonly string[] {
    return (this.#names ??= Object.freeze([...new Set(this.frames.map(({ name }) => name))]));
  }

  get sequenceNames(): readonly string[] {
    if (this.#sequenceNames !== null) return this.#sequenceNames;
    const { animations, format } = this.data;
    const declared = [...this.tags.map(({ name }) => name), ...(animations?.keys() ?? [])];
    // Aseprite numbers every frame, and says with its tags what belongs together.
    const groups = format === 'aseprite' && declared.length > 0 ? [] : [...this.#byName, ...this.#byStem];
    const implied = groups.filter(([, frames]) => frames.length > 1).map(([name]) => name);
    return (this.#sequenceNames = Object.freeze([...new Set([...declared.map(plain), ...implied])]));
  }

  /** The frames of one name, by index and then in the order of the file. */
  all(name: string): readonly AtlasFrame[] {
    return this.#byName.get(name) ?? this.#byName.get(plain(name)) ?? [];
  }

  frame(name: string, index?: number): AtlasFrame | null {
    const frames = this.all(name);
    return (index === undefined ? frames[0] : frames.find((frame) => frame.index === index)) ?? null;
  }

  /** Each frame by a key that the same frame has in any version of the atlas. */
  framesByKey(): Map<string, AtlasFrame> {
    const keyed = new Map<string, AtlasFrame>();
    for (const [name, frames] of this.#byName) {
      let twins = 0;
      frames.forEach((frame, i) => {
        twins = frame.index === frames[i - 1]?.index ? twins + 1 : 0;
        keyed.set(`${frame.index} ${twins} ${name}`, frame);
      });
    }
    return keyed;
  }

  slice(name: string): AtlasSlice | null {
    return this.slices.find((slice) => nameOf(slice) === plain(name)) ?? null;
  }

  /** Returns a string, which follows the atlas's name in an error, if the sequence needs a frame that is not there. */
  run(name: string | null, occurrence: number): Run | string | null {
    if (name === null)
      return this.frames.length === 0 ? 'has no frames.' : { frames: this.frames, repeatCount: Infinity };
    const tags = this.tags.filter((tag) => nameOf(tag) === plain(name));
    if (occurrence in tags) return this.#runOfTag(tags[occurrence]);
    if (occurrence !== 0) return null;
    const listed = this.data.animations?.get(plain(name));
    if (listed !== undefined) return this.#runOfList(name, listed);
    const named = this.all(name);
    const indexed = named.filter(({ index }) => index !== null);
    const numbered = this.#byStem.get(withoutSeparator(plain(name))) ?? [];
    numbered.sort((a, b) => byNumber(a.name, b.name));
    const frames = [indexed, numbered, named].find(({ length }) => length > 0);
    return frames === undefined ? null : { frames, repeatCount: Infinity };
  }

  get #byName(): Map<string, AtlasFrame[]> {
    if (this.#named !== null) return this.#named;
    this.#named = groupBy(this.frames, nameOf);
    for (const frames of this.#named.values()) if (frames.length > 1) frames.sort(byIndex);
    return this.#named;
  }

  get #byStem(): Map<string, AtlasFrame[]> {
    return (this.#numbered ??= groupBy(this.frames, (frame) => splitNumber(nameOf(frame))?.stem ?? null));
  }

  #runOfTag(tag: AtlasTag): Run | string {
    if (tag.to >= this.frames.length) {
      return (
        `has ${this.frames.length} frames, and its tag ${JSON.stringify(tag.name)} needs ${tag.from} to ${tag.to}. ` +
        'Export all of the frames, the empty ones too.'
      );
    }
    const { places, repeatCount } = tagOrder(tag);
    return { frames: places.map((place) => this.frames[place]), repeatCount };
  }

  #runOfList(name: string, listed: readonly string[]): Run | string {
    const frames = listed.map((each) => this.frame(each));
    if (frames.length > 0 && frames.every((frame) => frame !== null))
      return { frames, repeatCount: Infinity };
    const lack = frames.length === 0 ? 'frames' : `frame ${JSON.stringify(listed[frames.indexOf(null)])}`;
    return `has no ${lack} for its animation ${JSON.stringify(name)}. Export it again.`;
  }
}
