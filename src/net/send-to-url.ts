import {
  checkNoDigest,
  prepareRequest,
  send,
  toFetchRequest,
  toRequest,
  type PreparedRequest,
} from './prepare-request';
import type { URLRequest } from './url-request';

/** A browser lets only this many bytes outlive a page, and fails any request that would go over. */
const KEEPALIVE_QUOTA = 2 ** 16;

/** It limits their number too, so each counts as at least this. */
const SMALLEST_SHARE = 512;

/** Mirrors the browser's own count, which is of the whole page. */
let keptAlive = 0;

const FORM_TYPES =
  /^(application\/x-www-form-urlencoded|multipart\/form-data|text\/plain)(; ?charset=[\w-]+)?$/i;

function sizeOf(body: PreparedRequest['body']): number {
  if (body === null) return 0;
  if (typeof body === 'string') return body.length > KEEPALIVE_QUOTA ? Infinity : new Blob([body]).size;
  if ('byteLength' in body) return body.byteLength;
  if ('size' in body) return body.size;
  // Each part of a form has a boundary and headers too.
  let size = 0;
  body.forEach((value, name) => (size += SMALLEST_SHARE + sizeOf(name) + sizeOf(value)));
  return size;
}

/** Whether a form could send it, so that it needs no leave from another site. */
function isSimple({ method, headers }: PreparedRequest): boolean {
  let simple = ['GET', 'HEAD', 'POST'].includes(method);
  headers.forEach((value, name) => (simple &&= name === 'content-type' && FORM_TYPES.test(value)));
  return simple;
}

/**
 * Sends a request, and ignores the answer and any failure to get one. A small request goes on even if the page is closed.
 * A mistake in the request itself is thrown.
 */
export function sendToURL(request: URLRequest | string | URL): void {
  const given = toRequest(request);
  checkNoDigest(given, 'sendToURL');
  const prepared = prepareRequest(given);
  const size = Math.max(sizeOf(prepared.body), SMALLEST_SHARE);
  const keepalive = keptAlive + size <= KEEPALIVE_QUOTA;
  const share = keepalive ? size : 0;
  const sending = send(
    toFetchRequest(prepared, { keepalive, mode: isSimple(prepared) ? 'no-cors' : 'cors' }),
  );
  keptAlive += share;
  void sending
    .then((response) => response.body?.cancel())
    .catch(() => {})
    .finally(() => (keptAlive -= share));
}
