function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // With no mark, UTF-16 shows by the zero in each ASCII character.
  if (bytes.length % 2 === 0 && (first === 0) !== (second === 0))
    return first === 0 ? 'utf-16be' : 'utf-16le';
  return 'utf-8';
}

/** What Windows-1252 has at 0x80 to 0x9f. Some versions of Node decode it as Latin-1. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/**
 * Reads UTF-8 or UTF-16, with or without a byte-order mark, and failing those Windows-1252. Every line ends in `\n`.
 *
 * @param partial - Whether these are only the first bytes.
 */
export function decodeText(bytes: Uint8Array, partial = false): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: encoding === 'utf-8' && !partial }).decode(bytes);
  } catch {
    text = new TextDecoder('latin1')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (char) => WINDOWS_EXTRAS[char.charCodeAt(0) - 0x80]);
  }
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
