import { ErrorEvent } from '../events/error-events';
import { Event } from '../events/event';
import type { URLLoaderError } from './url-loader-error';

/** Says that a server has begun to answer, well or not. */
export class HTTPStatusEvent extends Event {
  readonly status: number;
  /** Where the answer is from, after any redirects. */
  readonly responseURL: string;
  readonly redirected: boolean;
  /** From another site, only those that it exposes. */
  readonly responseHeaders: Headers;

  constructor(type: string, { status, url, redirected, headers }: Response) {
    super(type);
    this.status = status;
    this.responseURL = url;
    this.redirected = redirected;
    this.responseHeaders = headers;
  }
}

/** Says that a request has failed. */
export class IOErrorEvent extends ErrorEvent {
  readonly error: URLLoaderError;

  constructor(type: string, error: URLLoaderError) {
    super(type, error.message);
    this.error = error;
  }
}
