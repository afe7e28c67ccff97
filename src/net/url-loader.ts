import { Event } from '../events/event';
import { EventDispatcher } from '../events/event-dispatcher';
import { Faults } from '../events/faults';
import { ProgressEvent } from '../events/progress-event';
import { checkKeys, describeValue } from '../geom/checks';
import { decodeAnswer, parseVariables } from './decode-answer';
import { prepareRequest, toFetchRequest, toRequest } from './prepare-request';
import { Transfer } from './transfer';
import type { URLLoaderError } from './url-loader-error';
import { HTTPStatusEvent, IOErrorEvent } from './url-loader-events';
import { URLRequest } from './url-request';
import type { URLVariables } from './url-variables';

/** What each format gives. */
export interface URLLoaderData {
  text: string;
  binary: Uint8Array<ArrayBuffer>;
  variables: URLVariables;
}

export type URLLoaderDataFormat = keyof URLLoaderData;

export interface URLLoaderOptions<Format extends URLLoaderDataFormat = URLLoaderDataFormat> {
  /** @defaultValue `'text'` */
  dataFormat?: Format;
  /**
   * How long the server may send nothing before a load fails, in milliseconds of real time. The first wait
   * includes sending the body, so raise it for a large upload. It may be `Infinity`.
   *
   * @defaultValue `30000`
   */
  timeout?: number;
  /**
   * The largest answer that is taken, after any decompression.
   *
   * @defaultValue 256 MiB
   */
  maxBytes?: number;
}

/** The events of a URLLoader, by name, in the order that they come. */
export interface URLLoaderEvents {
  /** The request is being sent. */
  open: Event;
  httpStatus: HTTPStatusEvent;
  progress: ProgressEvent;
  /** `data` is ready. */
  complete: Event;
  /** The load has failed. With a listener for this, nothing needs to catch the promise. */
  ioError: IOErrorEvent;
}

/** A load that is under way. */
interface Load {
  /** Ends it with no event, and rejects its promise, which nothing needs to catch. */
  cancel(reason: unknown): void;
}

const FORMATS: readonly string[] = ['text', 'binary', 'variables'];

function checkLimit(value: number, what: string): number {
  if (typeof value === 'number' && value > 0) return value;
  throw new RangeError(
    `A URLLoader's ${what} is ${describeValue(value)}. It must be above 0, or Infinity for none.`,
  );
}

/** Sends a request, and gives the answer as text, bytes or variables, by a promise and by events. */
export class URLLoader<Format extends URLLoaderDataFormat = 'text'> extends EventDispatcher<URLLoaderEvents> {
  readonly #timeout: number;
  readonly #maxBytes: number;
  #dataFormat = 'text' as Format;
  #data: URLLoaderData[Format] | null = null;
  #bytesLoaded = 0;
  #bytesTotal = 0;
  #load: Load | null = null;

  constructor(options?: URLLoaderOptions<Format>);
  /** Starts to load at once. Listeners that are added straight after miss nothing. */
  constructor(request: URLRequest | string | URL, options?: URLLoaderOptions<Format>);
  constructor(
    first?: URLRequest | string | URL | URLLoaderOptions<Format>,
    second?: URLLoaderOptions<Format>,
  ) {
    super();
    const isRequest = first instanceof URLRequest || first instanceof URL || typeof first === 'string';
    const options = (isRequest ? second : (first ?? second)) ?? {};
    checkKeys(options, ['dataFormat', 'timeout', 'maxBytes'], "A URLLoader's options");
    this.dataFormat = options.dataFormat ?? this.#dataFormat;
    this.#timeout = checkLimit(options.timeout ?? 30_000, 'timeout');
    this.#maxBytes = checkLimit(options.maxBytes ?? 2 ** 28, 'maxBytes');
    if (isRequest) void this.load(first);
  }

  /** What the answer is made into when it has all come. */
  get dataFormat(): Format {
    return this.#dataFormat;
  }

  set dataFormat(format: Format) {
    if (!FORMATS.includes(format)) {
      throw new TypeError(
        `dataFormat is ${describeValue(format)}. It must be one of: ${FORMATS.join(', ')}.`,
      );
    }
    this.#dataFormat = format;
  }

  /** The answer to the latest load. It is null until that is complete. */
  get data(): URLLoaderData[Format] | null {
    return this.#data;
  }

  get bytesLoaded(): number {
    return this.#bytesLoaded;
  }

  /** 0 while it is not known. */
  get bytesTotal(): number {
    return this.#bytesTotal;
  }

  /**
   * Sends a request, after closing any that is under way. A mistake in the request itself is thrown.
   *
   * @returns The data. It rejects with a URLLoaderError, or if the load is closed or aborted with an AbortError or the signal's reason.
   */
  load(
    request: URLRequest | string | URL,
    options: { signal?: AbortSignal } = {},
  ): Promise<URLLoaderData[Format]> {
    checkKeys(options, ['signal'], "The second argument of a URLLoader's load");
    const { signal } = options;
    const given = toRequest(request);
    const controller = new AbortController();
    const transfer = new Transfer(toFetchRequest(prepareRequest(given)), {
      timeout: this.#timeout,
      maxBytes: this.#maxBytes,
      digest: given.digest,
      controller,
      onResponse: (response) => isCurrent() && this.#tell(new HTTPStatusEvent('httpStatus', response)),
      onProgress: (loaded, total) => isCurrent() && this.#tellProgress(loaded, total),
    });

    let resolve!: (data: URLLoaderData[Format]) => void;
    let reject!: (reason: unknown) => void;
    const result = new Promise<URLLoaderData[Format]>((...settle) => ([resolve, reject] = settle));
    const isCurrent = (): boolean => this.#load === load;
    const abort = (): void => load.cancel(signal?.reason);
    const end = (): void => {
      this.#load = null;
      signal?.removeEventListener('abort', abort);
    };
    const load: Load = {
      cancel(reason) {
        end();
        controller.abort();
        result.catch(() => {});
        reject(reason);
      },
    };
    const run = async (): Promise<void> => {
      // The caller adds its listeners first.
      await Promise.resolve();
      if (isCurrent()) this.#tell(new Event('open'));
      if (!isCurrent()) return;
      const { bytes, headers } = await transfer.run();
      if (!isCurrent()) return;
      resolve((this.#data = this.#decode(bytes, headers, transfer)));
      end();
      this.#tell(new Event('complete'));
    };
    const fail = (error: URLLoaderError): void => {
      if (!isCurrent()) return;
      end();
      reject(error);
      // With no listener, a failure that nothing catches is an unhandled rejection, and so is not lost.
      if (!this.hasEventListener('ioError')) return;
      result.catch(() => {});
      this.#tell(new IOErrorEvent('ioError', error));
    };

    signal?.addEventListener('abort', abort);
    this.close();
    this.#load = load;
    this.#data = null;
    this.#bytesLoaded = this.#bytesTotal = 0;
    if (signal?.aborted) abort();
    run().catch(fail);
    return result;
  }

  /** Ends the load that is under way, if any. No more events come of it. */
  close(): void {
    this.#load?.cancel(new DOMException('The URLLoader was closed before it had loaded.', 'AbortError'));
  }

  #decode(bytes: Uint8Array, headers: Headers, transfer: Transfer): URLLoaderData[Format] {
    const format = this.#dataFormat;
    if (format === 'binary') return bytes as URLLoaderData[Format];
    try {
      const text = decodeAnswer(bytes, headers);
      return (format === 'text' ? text : parseVariables(text)) as URLLoaderData[Format];
    } catch (cause) {
      const code = cause instanceof SyntaxError ? 'format' : 'limit';
      throw transfer.error(code, `it cannot be read as ${format}. ${(cause as Error).message}`, { cause });
    }
  }

  #tellProgress(loaded: number, total: number): void {
    this.#bytesLoaded = loaded;
    this.#bytesTotal = total;
    this.#tell(new ProgressEvent('progress', loaded, total));
  }

  /** What a listener throws is reported as uncaught, and does not disturb the load. */
  #tell(event: Event): void {
    const faults = new Faults();
    faults.dispatch(this, event);
    if (faults.any) queueMicrotask(() => faults.rethrow());
  }
}
