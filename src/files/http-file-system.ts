import { checkKeys, checkPositive, describeValue } from '../geom/checks';
import { FileError, isMissing, messageOf, type FileErrorCode } from './file-error';
import { checkFileSize, type FileSystem, type ReadOptions } from './file-system';
import { findLiveChannel } from './live-channel';
import { PathWatchers } from './path-watchers';
import { extensionOf, resolvePath, spellings } from './paths';
import { sniff } from './sniff';

export interface HttpFileSystemOptions {
  /** Sent with every request. Music and video are then downloaded whole, as a stream cannot carry them. */
  headers?: Readonly<Record<string, string>>;
  /** As for `fetch`. */
  credentials?: RequestCredentials;
  /**
   * How long the server may send nothing at all before requests fail, in milliseconds.
   *
   * @defaultValue `30000`
   */
  timeout?: number;
}

function codeOfStatus(status: number): FileErrorCode {
  if (status === 404 || status === 410) return 'missing';
  return status === 408 || status === 425 || status === 429 || (status >= 500 && status !== 501)
    ? 'network'
    : 'denied';
}

/** The files under a folder of a web server. */
export class HttpFileSystem implements FileSystem {
  readonly #base: URL;
  readonly #init: RequestInit;
  readonly #timeout: number;
  readonly #watchers = new PathWatchers();
  /** Files that the development server has said are changed, and the browser's cache may not know. */
  readonly #changed = new Set<string>();
  /** Shared by all requests, as the browser keeps some waiting while others are served. */
  #heardAt = 0;

  /** @param base - The folder, from the page's address. A query, as in `res/?v=3`, goes on every request. */
  constructor(base: string | URL = './', options: HttpFileSystemOptions = {}) {
    checkKeys(options, ['headers', 'credentials', 'timeout'], "An HttpFileSystem's options");
    const page = globalThis.document?.baseURI ?? globalThis.location?.href;
    try {
      this.#base = new URL(base, page);
    } catch (cause) {
      throw new TypeError(
        `${describeValue(base)} is not an address${page ? '' : " here, where there is no page. Give it in full, or use LocalFileSystem from 'multiplane/node'"}.`,
        { cause },
      );
    }
    if (!this.#base.pathname.endsWith('/')) this.#base.pathname += '/';
    this.#base.hash = '';
    this.#init = {
      headers: options.headers && new Headers(options.headers),
      credentials: options.credentials,
    };
    this.#timeout = checkPositive(options.timeout ?? 30_000, "An HttpFileSystem's timeout");
  }

  url(path: string): string | null {
    return this.#init.headers === undefined ? this.#address(resolvePath(path)) : null;
  }

  async read(path: string, options: ReadOptions = {}): Promise<Uint8Array> {
    const clean = resolvePath(path);
    const [composed, decomposed] = spellings(clean);
    try {
      return await this.#fetch(clean, this.#address(composed), options);
    } catch (error) {
      if (decomposed === undefined || !isMissing(error)) throw error;
      return this.#fetch(clean, this.#address(decomposed), options);
    }
  }

  /** It hears of changes from the development server that `multiplane/plugin` sets up, and from no other. */
  watch(path: string, onChange: () => void): () => void {
    const channel = findLiveChannel();
    if (channel === undefined) return () => {};
    const stop = this.#watchers.add(resolvePath(path), onChange);
    channel.add(this.#hear);
    return () => {
      stop();
      if (this.#watchers.isEmpty) channel.delete(this.#hear);
    };
  }

  readonly #hear = (url: string): void => {
    const plain = ({ origin, pathname }: URL): string =>
      origin + decodeURIComponent(pathname).normalize('NFC');
    const [file, base] = [plain(new URL(url)), plain(this.#base)];
    if (!file.startsWith(base)) return;
    this.#changed.add(file.slice(base.length));
    this.#watchers.notify(file.slice(base.length));
  };

  #address(path: string): string {
    // Some servers do not decode what needs no encoding, as in hero@2x.png.
    const encode = (part: string): string => encodeURI(part).replace(/[?#;]/g, encodeURIComponent);
    return new URL(`./${path.split('/').map(encode).join('/')}${this.#base.search}`, this.#base).href;
  }

  async #fetch(path: string, url: string, { signal, onProgress }: ReadOptions): Promise<Uint8Array> {
    signal?.throwIfAborted();
    const request = new AbortController();
    const abort = (): void => request.abort();
    const startedAt = performance.now();
    const check = (): void => {
      const left = Math.max(startedAt, this.#heardAt) + this.#timeout - performance.now();
      if (left > 0) timer = setTimeout(check, left);
      else request.abort(new Error(`nothing came for ${this.#timeout} ms`));
    };
    let timer = setTimeout(check, this.#timeout);
    signal?.addEventListener('abort', abort);
    try {
      const cache = this.#changed.has(path) ? 'no-store' : 'default';
      const response = await fetch(url, { ...this.#init, cache, signal: request.signal });
      this.#heardAt = performance.now();
      const { ok, status } = response;
      const hint = status === 404 ? ' Check the path, and its letter case.' : '';
      if (!ok)
        throw new FileError(path, codeOfStatus(status), `${url} answered with status ${status}.${hint}`);
      const bytes = await this.#receive(path, response, onProgress);
      if (/^[xs]?html?$/.test(extensionOf(path)) || !isPage(response, bytes)) return bytes;
      const problem = `${url} answered with an HTML page, as many servers do for a missing file. Check the path.`;
      throw new FileError(path, 'missing', problem);
    } catch (cause) {
      abort();
      signal?.throwIfAborted();
      if (cause instanceof FileError) throw cause;
      throw new FileError(path, 'network', `the request for ${url} failed (${messageOf(cause)}).`, { cause });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  async #receive(
    path: string,
    response: Response,
    onProgress: ReadOptions['onProgress'],
  ): Promise<Uint8Array> {
    const { headers, body } = response;
    // The length of a compressed answer is not the file's.
    const total = headers.has('content-encoding') ? 0 : Number(headers.get('content-length')) || 0;
    checkFileSize(path, total);
    onProgress?.(0, total);
    const parts: Uint8Array[] = [];
    let loaded = 0;
    for (const reader = body?.getReader(); reader !== undefined;) {
      const { done, value } = await reader.read();
      if (done) break;
      this.#heardAt = performance.now();
      checkFileSize(path, (loaded += value.length));
      parts.push(value);
      onProgress?.(loaded, loaded > total ? 0 : total);
    }
    if (parts.length === 1) return parts[0];
    const bytes = new Uint8Array(loaded);
    parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
    return bytes;
  }
}

/** The type alone is not enough: some servers give it to every extension that they do not know. */
function isPage({ headers }: Response, bytes: Uint8Array): boolean {
  return /html/.test(headers.get('content-type') ?? 'html') && sniff(bytes) === 'html';
}
