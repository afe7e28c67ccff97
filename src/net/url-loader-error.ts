/**
 * Why a request failed.
 *
 * - `status`: the server answered with a status outside 200 to 299.
 * - `network`: there was no answer, it was cut off, or the browser withheld it.
 * - `timeout`: nothing came for too long.
 * - `limit`: the answer is too large.
 * - `digest`: the answer does not have the request's digest.
 * - `format`: variables were asked for, and the answer is something else.
 */
export type URLLoaderErrorCode = 'status' | 'network' | 'timeout' | 'limit' | 'digest' | 'format';

/** A request failed. The message names the address without its query, which may hold secrets. */
export class URLLoaderError extends Error {
  override readonly name = 'URLLoaderError';
  /** In full, as it was requested. */
  readonly url: string;
  readonly code: URLLoaderErrorCode;
  /** 0 if there was no answer. */
  readonly status: number;
  /** For the code `status`: what the server said, up to 1 MiB of it. */
  readonly responseText: string;

  /** @param problem - A clause to follow the address, such as `it is too large.` */
  constructor(
    url: string,
    code: URLLoaderErrorCode,
    problem: string,
    {
      status = 0,
      responseText = '',
      cause,
    }: { status?: number; responseText?: string; cause?: unknown } = {},
  ) {
    super(
      `Cannot load ${url.split(/[?#]/, 1)[0].slice(0, 300)}: ${problem}`,
      cause === undefined ? {} : { cause },
    );
    this.url = url;
    this.code = code;
    this.status = status;
    this.responseText = responseText;
  }
}
