import { AmfError } from './amf-error';

const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** Up to this many bytes, a loop is quicker than a call to the decoder. */
const SHORT = 12;

export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT) return decodeJavaUtf8(bytes, start, end);
  const text = decoder.decode(bytes.subarray(start, end));
  return text.includes('\ufffd') ? decodeJavaUtf8(bytes, start, end) : text;
}

/** UTF-8, and the two forms that Java adds: each surrogate as three bytes, and U+0000 as two. */
function decodeJavaUtf8(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  // Joined in pieces, as a long chain of one-letter strings takes many times the memory.
  const codes: number[] = [];
  for (let at = start; at < end;) {
    const first = at;
    let code = bytes[at++];
    if (code >= 0x80) {
      const more = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1;
      let isValid = code >= 0xc0 && code < 0xf8 && at + more <= end;
      code &= 0x3f >> more;
      for (let i = 0; i < more && isValid; i++) {
        isValid = (bytes[at] & 0xc0) === 0x80;
        code = (code << 6) | (bytes[at++] & 0x3f);
      }
      const isShortest = more === 1 ? code >= 0x80 || code === 0 : code >= (more === 2 ? 0x800 : 0x10000);
      if (!isValid || !isShortest || code > 0x10ffff) throw new AmfError('the text is not UTF-8.', first);
    }
    if (code > 0xffff) codes.push(0xd7c0 + (code >> 10), 0xdc00 | (code & 0x3ff));
    else codes.push(code);
    if (codes.length >= 4096) text += String.fromCharCode(...codes.splice(0));
  }
  return text + String.fromCharCode(...codes);
}

/** The number of bytes that `TextEncoder` makes of `text`. */
export function utf8Length(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < 0x80) continue;
    length += code < 0x800 ? 1 : 2;
    if ((code & 0xfc00) === 0xd800 && (text.charCodeAt(i + 1) & 0xfc00) === 0xdc00) i++;
  }
  return length;
}
