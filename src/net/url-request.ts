import { checkKeys, describeValue } from '../geom/checks';
import { checkHeaderValue, TOKEN, type URLRequestHeader } from './url-request-header';
import { URLVariables } from './url-variables';

export const FORM_TYPE = 'application/x-www-form-urlencoded';

/** Text and variables can go in a query. The rest need a method that has a body. */
export type URLRequestData =
  string | URLVariables | URLSearchParams | ArrayBuffer | ArrayBufferView | Blob | FormData;

/** Starting values for a request's properties. */
export type URLRequestOptions = Partial<
  Pick<URLRequest, 'method' | 'data' | 'contentType' | 'requestHeaders' | 'digest' | 'credentials'>
>;

const OPTIONS = ['method', 'data', 'contentType', 'requestHeaders', 'digest', 'credentials'];

/** By its tag, as a test's DOM or another frame has classes of its own. */
export function kindOf(data: unknown): 'text' | 'variables' | 'bytes' | 'blob' | 'form' | null {
  if (typeof data === 'string') return 'text';
  const tag = Object.prototype.toString.call(data).slice('[object '.length, -1);
  if (data instanceof URLVariables || tag === 'URLSearchParams') return 'variables';
  if (ArrayBuffer.isView(data) || tag === 'ArrayBuffer') return 'bytes';
  if (tag === 'Blob' || tag === 'File') return 'blob';
  return tag === 'FormData' ? 'form' : null;
}

/** All that one HTTP request needs. It is read when it is sent, so it can be changed and sent again. */
export class URLRequest {
  /** In a browser it may be relative to the page. */
  url: string;
  /** A name may repeat. */
  requestHeaders: URLRequestHeader[] = [];
  /** When cookies are sent, as for `fetch`. Starts as `'same-origin'`. */
  credentials: RequestCredentials = 'same-origin';

  #method = 'GET';
  #data: URLRequestData | null = null;
  #contentType: string | null = null;
  #digest: string | null = null;

  constructor(url: string | URL = '', options: URLRequestOptions = {}) {
    if (typeof options === 'string')
      throw new TypeError("A URLRequest takes the address first: new URLRequest(url, { method: 'POST' }).");
    checkKeys(options, OPTIONS, "A URLRequest's options");
    if (typeof url !== 'string' && typeof (url as Partial<URL> | null)?.href !== 'string') {
      throw new TypeError(`A request needs an address, but got ${describeValue(url)}.`);
    }
    this.url = String(url);
    Object.assign(
      this,
      Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    );
  }

  /** Any method that the web allows, in either case. Starts as `'GET'`. */
  get method(): string {
    return this.#method;
  }

  set method(method: string) {
    if (typeof method !== 'string' || !TOKEN.test(method) || /^(connect|trac[ek])$/i.test(method)) {
      throw new TypeError(
        `${describeValue(method)} is not a method that can be sent. Use one such as GET, POST or PUT.`,
      );
    }
    this.#method = method.toUpperCase();
  }

  /** With GET and HEAD it is added to the query. With any other method it is the body. */
  get data(): URLRequestData | null {
    return this.#data;
  }

  set data(data: URLRequestData | null) {
    if (data !== null && data !== undefined && kindOf(data) === null) {
      throw new TypeError(
        `A request's data must be a string, variables, bytes, a Blob or FormData, but got ${describeValue(data)}. ` +
          'For an object, pass new URLVariables(object) or JSON.stringify(object).',
      );
    }
    this.#data = data ?? null;
  }

  /**
   * The type of the body. Until it is set, and after it is set to null, it follows the data: a Blob's own type,
   * `application/octet-stream` for bytes, and `application/x-www-form-urlencoded` for text and variables.
   * FormData is always `multipart/form-data`.
   */
  get contentType(): string {
    const kind = kindOf(this.#data);
    if (kind === 'form') return 'multipart/form-data';
    if (kind !== 'bytes' && kind !== 'blob') return this.#contentType ?? FORM_TYPE;
    return this.#contentType ?? ((this.#data as Partial<Blob>).type || 'application/octet-stream');
  }

  set contentType(type: string | null) {
    this.#contentType = type === null ? null : checkHeaderValue('Content-Type', type);
  }

  /** The SHA-256 of the answer, as 64 hexadecimal digits. A URLLoader fails if the answer has another. */
  get digest(): string | null {
    return this.#digest;
  }

  set digest(digest: string | null) {
    if (digest !== null && (typeof digest !== 'string' || !/^[\da-f]{64}$/i.test(digest))) {
      throw new TypeError(
        `The digest is ${describeValue(digest)}. It must be the 64 hexadecimal digits of a SHA-256, or null.`,
      );
    }
    this.#digest = digest;
  }
}
