import { checkKeys, describeValue } from '../geom/checks';
import { checkNoDigest, prepareRequest, toRequest, type PreparedRequest } from './prepare-request';
import { FORM_TYPE, kindOf, type URLRequest } from './url-request';

export interface NavigateOptions {
  /**
   * Whether a new window is cut off from this one, so that it cannot reach it through `window.opener`.
   * The default is true for `_blank`, and false for a name, as a window that is cut off cannot be found by its name.
   */
  noopener?: boolean;
}

/** Addresses that are themselves a script or a page, even inside another. */
const INLINE = /^(?:view-source:|blob:|filesystem:|jar:)*(javascript|vbscript|data):/i;

function checkScheme(address: string): void {
  // Browsers pass over some of these characters in a scheme. None has a place there.
  const [, scheme] = INLINE.exec(address.normalize('NFKC').replace(/[\s\p{Cc}\p{Cf}]/gu, '')) ?? [];
  if (scheme === undefined) return;
  throw new TypeError(
    `navigateToURL refuses a ${scheme.toLowerCase()}: address, as it could run a script. Give the address of a page.`,
  );
}

/** Returns the fields of the form that sends a request. */
function fieldsOf({ body }: PreparedRequest, { contentType }: URLRequest): FormData | URLSearchParams {
  if (kindOf(body) === 'form') return body as FormData;
  const text = body ?? '';
  const isForm = contentType.toLowerCase().startsWith(FORM_TYPE);
  if (typeof text === 'string' && isForm && !/^\s*[{[<]/.test(text)) return new URLSearchParams(text);
  throw new TypeError(
    'navigateToURL can POST only what a form can: URLVariables, text such as a=1&b=2, or FormData. Use a URLLoader for other data.',
  );
}

function submit(url: URL, target: string, noopener: boolean, fields: FormData | URLSearchParams): void {
  const form = Object.assign(document.createElement('form'), {
    action: url.href,
    method: 'post',
    enctype: kindOf(fields) === 'form' ? 'multipart/form-data' : FORM_TYPE,
    acceptCharset: 'utf-8',
    target,
  });
  form.setAttribute('rel', noopener ? 'noopener' : 'opener');
  // Input elements could hold no files, and one named "submit" would hide that method.
  form.addEventListener('formdata', ({ formData }) => {
    fields.forEach((value: FormDataEntryValue, name: string) => formData.append(name, value));
  });
  document.documentElement.append(form);
  form.submit();
  form.remove();
}

/**
 * Shows a page, asked for with GET or POST. Call it in a listener for a click or a key, or a browser may block the new window.
 *
 * @param target - `_blank` for a new window, `_self`, `_parent`, `_top`, or the name of a window or a frame.
 */
export function navigateToURL(
  request: URLRequest | string | URL,
  target: string | null = null,
  options: NavigateOptions = {},
): void {
  const given = toRequest(request);
  checkKeys(options, ['noopener'], "navigateToURL's options");
  if (target !== null && typeof target !== 'string') {
    throw new TypeError(
      `A window's name must be a string such as '_self', but got ${describeValue(target)}.`,
    );
  }
  checkScheme(String(given.url));
  checkNoDigest(given, 'navigateToURL');
  const prepared = prepareRequest(given);
  const { url, method } = prepared;
  checkScheme(url.href);
  if (method !== 'GET' && method !== 'POST') {
    throw new TypeError(`navigateToURL can use only GET and POST, not ${method}. Use a URLLoader.`);
  }
  if (given.requestHeaders.length > 0) {
    throw new TypeError('navigateToURL cannot send requestHeaders. Remove them, or use a URLLoader.');
  }
  const fields = method === 'POST' ? fieldsOf(prepared, given) : null;
  if (typeof window === 'undefined')
    throw new Error('navigateToURL needs a page in a browser, and there is none here.');

  const name = target || '_blank';
  const { noopener = name.toLowerCase() === '_blank' } = options;
  if (fields === null) window.open(url.href, name, noopener ? 'noopener' : '');
  else submit(url, name, noopener, fields);
}
