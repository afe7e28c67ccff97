import { describeValue } from '../geom/checks';
import { kindOf, URLRequest } from './url-request';
import { URLRequestHeader } from './url-request-header';
import { encodeVariables, type URLVariables } from './url-variables';

/** A request in the terms of `fetch`. */
export interface PreparedRequest {
  readonly url: URL;
  readonly method: string;
  readonly headers: Headers;
  readonly body: string | BufferSource | Blob | FormData | null;
  readonly credentials: RequestCredentials;
}

/** These describe the connection. Browsers drop them, and Node fails in ways that do not say why. */
const CONNECTION_HEADERS = /^(connection|content-length|expect|host|keep-alive|transfer-encoding|upgrade)$/i;

export function toRequest(request: URLRequest | string | URL): URLRequest {
  return request instanceof URLRequest ? request : new URLRequest(request ?? null);
}

export function checkNoDigest({ digest }: URLRequest, caller: string): void {
  if (digest === null) return;
  throw new TypeError(
    `${caller} reads no answer, so it cannot check a digest. Use a URLLoader, or set digest to null.`,
  );
}

function resolveUrl(url: string): URL {
  if (typeof url !== 'string' || url.trim() === '') {
    throw new TypeError(`The request's url is ${describeValue(url)}. Set it to an address.`);
  }
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  try {
    return new URL(url, page);
  } catch (cause) {
    const where = page ? '' : ' here, where there is no page. Give it in full';
    throw new TypeError(`${describeValue(url)} is not an address${where}.`, { cause });
  }
}

function toHeaders({ requestHeaders }: URLRequest): Headers {
  if (!Array.isArray(requestHeaders)) {
    throw new TypeError(
      "requestHeaders must be an array, such as [new URLRequestHeader('X-Player', 'ann')].",
    );
  }
  const headers = new Headers();
  for (const header of requestHeaders) {
    // A plain object in the array has not been checked yet.
    const { name, value } = new URLRequestHeader(header?.name, header?.value);
    if (CONNECTION_HEADERS.test(name))
      throw new TypeError(`The header ${name} belongs to the connection. Remove it.`);
    headers.append(name, value);
  }
  return headers;
}

/** Checks a request, and puts its data where its method says. */
export function prepareRequest(request: URLRequest): PreparedRequest {
  const { method, data, credentials } = request;
  const url = resolveUrl(request.url);
  const headers = toHeaders(request);
  const kind = kindOf(data);
  const body = (
    kind === 'variables' ? encodeVariables(data as URLVariables) : data
  ) as PreparedRequest['body'];
  if (method !== 'GET' && method !== 'HEAD') {
    // A multipart type must name the boundary, which only `fetch` knows.
    if (kind === 'form') headers.delete('content-type');
    else if (body !== null && !headers.has('content-type')) headers.set('content-type', request.contentType);
    return { url, method, headers, body, credentials };
  }
  if (body !== null && typeof body !== 'string') {
    throw new TypeError(
      `A ${method} request has no body for ${describeValue(data)}. Set its method to 'POST'.`,
    );
  }
  const query = body?.replace(/^[?&]/, '') ?? '';
  if (query !== '') {
    const before = url.search === '' || url.search.endsWith('&') ? url.search : `${url.search}&`;
    // An address would lose its tabs and line breaks.
    url.search = before + query.replace(/[\t\r\n]/g, encodeURIComponent);
  }
  return { url, method, headers, body: null, credentials };
}

/** Refuses what `fetch` would drop without a word, or fail on as if the network had. */
export function toFetchRequest({ url, ...init }: PreparedRequest, more: RequestInit = {}): Request {
  if (url.username !== '' || url.password !== '') {
    throw new TypeError(
      `The address on ${url.host} holds a user name or a password. Send an Authorization header.`,
    );
  }
  if (url.protocol === 'javascript:') throw new TypeError('A javascript: address cannot be requested.');
  const request = new Request(url, { ...init, ...more });
  init.headers.forEach((_value, name) => {
    if (request.headers.has(name)) return;
    throw new TypeError(`This browser does not let a page set the header ${name}. Remove it.`);
  });
  return request;
}

/** After a redirect Node gives a form a boundary that its header does not name, but it sends a Blob as it was. */
export async function send(request: Request, signal?: AbortSignal): Promise<Response> {
  const inNode = (globalThis.process as Partial<NodeJS.Process> | undefined)?.versions?.node !== undefined;
  return fetch(request, inNode && request.body ? { signal, body: await request.blob() } : { signal });
}
