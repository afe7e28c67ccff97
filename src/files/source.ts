import type { Texture } from '../render/texture';
import { decodeText } from './decode-text';
import { FileError, isMissing, type FileErrorCode, type FileErrorOptions } from './file-error';
import { resolvePath } from './paths';
import { describeBytes } from './sniff';

/** A string holds little more than twice this. */
const MAX_TEXT_SIZE = 2 ** 28;

/** How many files may name one another in a row. */
const MAX_CHAIN = 32;

/** How a picture becomes a texture. */
export interface TextureOptions {
  /** Its colours are already multiplied by its alpha, as on an atlas page with `pma: true`. */
  premultiplied?: boolean;
  /** Pixels of this `0xRRGGBB` become transparent. */
  colorKey?: number;
  /** For SVG: texels to each of its own pixels. The default is 1. */
  scale?: number;
}

/** How a Source reaches files. What is asked for through it is cached, and watched for live updates. */
export interface SourceHost {
  readonly signal: AbortSignal;
  bytes(path: string): Promise<Uint8Array>;
  url(path: string): string | null;
  texture(path: string, options: TextureOptions): Promise<Texture>;
}

/** A file as a format's reader sees it. It reads nothing until it is asked to. */
export class Source {
  readonly path: string;
  readonly #host: SourceHost;
  readonly #askedBy: readonly string[];

  constructor(host: SourceHost, path: string, askedBy: readonly string[] = []) {
    this.#host = host;
    this.path = path;
    this.#askedBy = askedBy;
  }

  /** Aborts when nobody wants the result any more. */
  get signal(): AbortSignal {
    return this.#host.signal;
  }

  /** An address to stream it from, if its file system has one. */
  get url(): string | null {
    return this.#host.url(this.path);
  }

  /** They are shared, so never edit or transfer them. */
  bytes(): Promise<Uint8Array> {
    return this.#blame(this.#host.bytes(this.path));
  }

  async text(): Promise<string> {
    const bytes = await this.bytes();
    if (bytes.length <= MAX_TEXT_SIZE) return decodeText(bytes);
    throw this.error(`it has ${bytes.length} bytes, over the limit of 256 MiB for text.`, { code: 'limit' });
  }

  /** The loader's texture of this file, which it shares, updates and frees. */
  texture(options: TextureOptions = {}): Promise<Texture> {
    return this.#blame(this.#host.texture(this.path, options));
  }

  async exists(): Promise<boolean> {
    try {
      await this.bytes();
      return true;
    } catch (error) {
      if (isMissing(error)) return false;
      throw error;
    }
  }

  /** Returns a file that this one names. It throws if the path leaves the root, or leads back up the chain. */
  open(reference: string): Source {
    const chain = [this.path, ...this.#askedBy];
    const path = resolvePath(reference, this.path);
    const next = new Source(this.#host, path, chain);
    if (chain.includes(path)) throw next.error('the files name each other in a circle.', { code: 'path' });
    if (chain.length < MAX_CHAIN) return next;
    throw next.error(`the files name one another more than ${MAX_CHAIN} deep.`, { code: 'limit' });
  }

  /** @param problem - A clause to follow the file's name, such as `it is cut off.` */
  error(
    problem: string,
    { code = 'corrupt', place, cause }: Omit<FileErrorOptions, 'askedBy'> & { code?: FileErrorCode } = {},
  ): FileError {
    return new FileError(this.path, code, problem, { place, cause, askedBy: this.#askedBy });
  }

  /** The error for a file of another kind. `wanted` is such as `an atlas`. */
  wrongKind(bytes: Uint8Array, wanted: string): FileError {
    return this.error(`it is ${describeBytes(bytes)}, not ${wanted}.`);
  }

  /** Results are shared, so their errors do not yet say who asked. */
  async #blame<Value>(result: Promise<Value>): Promise<Value> {
    try {
      return await result;
    } catch (error) {
      if (!(error instanceof FileError) || this.#askedBy.length === 0) throw error;
      const { path, code, problem, place, askedBy, cause } = error;
      throw new FileError(path, code, problem, { place, cause, askedBy: [...askedBy, ...this.#askedBy] });
    }
  }
}

/** Makes one kind of value from a file. Each is in a module that is imported when it is first needed. */
export interface Format<Value, Options = undefined> {
  /** It throws a FileError for anything wrong with a file, and changes nothing that an earlier call returned. */
  read(source: Source, options: Options): Promise<Value>;
  /** For a live update: makes the value that users hold like the new one. It must not throw. Without it, the new one is used. */
  update?(current: Value, next: Value): void;
  /** Frees a value that is unloaded, or was never used. Textures from `Source.texture` are not its to free. */
  dispose?(value: Value): void;
}
