import { decodeAnswer, sha256 } from './decode-answer';
import { send } from './prepare-request';
import { URLLoaderError, type URLLoaderErrorCode } from './url-loader-error';

/** How much of the answer to a failed request is kept. */
const MAX_ERROR_SIZE = 2 ** 20;

/** A timer that is set for longer fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

export interface TransferOptions {
  readonly timeout: number;
  readonly maxBytes: number;
  readonly digest: string | null;
  /** Aborts the request. The transfer does so itself when it fails. */
  readonly controller: AbortController;
  onResponse(response: Response): void;
  onProgress(loaded: number, total: number): void;
}

function join(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

/** Node's `fetch` says only "fetch failed", and keeps the reason in the cause. */
function reasonOf(error: unknown): string {
  const { message, code, cause } = Object(error) as { message?: string; code?: string; cause?: unknown };
  return cause === undefined ? message || code || String(error) : reasonOf(cause);
}

/** One request on its way. */
export class Transfer {
  readonly #request: Request;
  readonly #options: TransferOptions;
  #status = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #timedOut = false;

  constructor(request: Request, options: TransferOptions) {
    this.#request = request;
    this.#options = options;
  }

  /** Resolves to the whole answer, or rejects with a URLLoaderError. */
  async run(): Promise<{ bytes: Uint8Array<ArrayBuffer>; headers: Headers }> {
    const { controller, timeout } = this.#options;
    try {
      this.#restartTimer();
      const response = await send(this.#request, controller.signal);
      this.#restartTimer();
      this.#status = response.status;
      this.#options.onResponse(response);
      if (!response.ok) throw await this.#statusError(response);
      const bytes = await this.#receive(response);
      clearTimeout(this.#timer);
      await this.#checkDigest(bytes);
      return { bytes, headers: response.headers };
    } catch (cause) {
      clearTimeout(this.#timer);
      controller.abort();
      if (cause instanceof URLLoaderError) throw cause;
      if (this.#timedOut)
        throw this.error('timeout', `nothing came for ${timeout} ms, the loader's timeout.`);
      const isForeign = ![undefined, new URL(this.#request.url).origin].includes(globalThis.location?.origin);
      const hint =
        isForeign && this.#status === 0
          ? ' If the server is up, check that its CORS headers allow this page.'
          : '';
      throw this.error('network', `the request failed (${reasonOf(cause)}).${hint}`, { cause });
    }
  }

  error(
    code: URLLoaderErrorCode,
    problem: string,
    more: { responseText?: string; cause?: unknown } = {},
  ): URLLoaderError {
    return new URLLoaderError(this.#request.url, code, problem, { status: this.#status, ...more });
  }

  #restartTimer(): void {
    const { timeout, controller } = this.#options;
    clearTimeout(this.#timer);
    if (timeout > MAX_DELAY) return;
    this.#timer = setTimeout(() => {
      this.#timedOut = true;
      controller.abort();
    }, timeout);
  }

  async *#parts({ body }: Response): AsyncGenerator<Uint8Array> {
    for (const reader = body?.getReader(); reader !== undefined;) {
      const { done, value } = await reader.read();
      if (done) return;
      this.#restartTimer();
      yield value;
    }
  }

  async #receive(response: Response): Promise<Uint8Array<ArrayBuffer>> {
    const { maxBytes } = this.#options;
    const { headers } = response;
    // The length is not that of what will come if the answer is compressed, or is to HEAD.
    const isSized = !headers.has('content-encoding') && this.#request.method !== 'HEAD';
    const total = (isSized && Number(headers.get('content-length'))) || 0;
    const tooLarge = (size: string): URLLoaderError =>
      this.error('limit', `it has ${size} bytes, over the loader's maxBytes of ${maxBytes}.`);
    if (total > maxBytes) throw tooLarge(String(total));
    const parts: Uint8Array[] = [];
    let loaded = 0;
    for await (const part of this.#parts(response)) {
      if ((loaded += part.length) > maxBytes) throw tooLarge(`at least ${loaded}`);
      parts.push(part);
      this.#options.onProgress(loaded, loaded > total ? 0 : total);
    }
    if (loaded !== total) this.#options.onProgress(loaded, loaded);
    return join(parts);
  }

  async #statusError(response: Response): Promise<URLLoaderError> {
    const limit = Math.min(MAX_ERROR_SIZE, this.#options.maxBytes);
    const parts: Uint8Array[] = [];
    try {
      let size = 0;
      for await (const part of this.#parts(response)) {
        parts.push(part);
        if ((size += part.length) >= limit) break;
      }
    } catch {
      // The status is the fault to tell of, however its text ends.
    }
    const responseText = decodeAnswer(join(parts).subarray(0, limit), response.headers);
    const status = `${response.status} ${response.statusText}`.trim();
    return this.error('status', `the server answered with status ${status}.`, { responseText });
  }

  async #checkDigest(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    const expected = this.#options.digest?.toLowerCase();
    if (expected === undefined) return;
    const actual = await sha256(bytes);
    if (actual === expected) return;
    throw this.error('digest', `its SHA-256 is ${actual}, not the request's digest, ${expected}.`);
  }
}
