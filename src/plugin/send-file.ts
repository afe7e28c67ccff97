import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { lookup } from 'mrmime';
import parseRange from 'range-parser';

export interface Sendable {
  readonly path: string;
  readonly size: number;
  /** It differs whenever the contents do. */
  readonly stamp: string;
  /** `end` is the last byte. */
  open(start: number, end: number): Readable;
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' });
  response.end(text);
}

/** Sends a file or one range of it. A browser may keep it, but must ask each time whether it has changed. */
export function sendFile(
  { method, headers }: IncomingMessage,
  response: ServerResponse,
  file: Sendable,
): void {
  const { path, size } = file;
  const etag = `"${file.stamp}"`;
  response.setHeader('etag', etag).setHeader('cache-control', 'no-cache').setHeader('accept-ranges', 'bytes');
  if (headers['if-none-match'] === etag) return void response.writeHead(304).end();
  const wantsPart = headers.range?.startsWith('bytes=') && (headers['if-range'] ?? etag) === etag;
  const ranges = wantsPart ? parseRange(size, headers.range as string, { combine: true }) : null;
  if (ranges === -1) return void response.writeHead(416, { 'content-range': `bytes */${size}` }).end();
  const part = Array.isArray(ranges) && ranges.length === 1 ? ranges[0] : null;
  const { start, end } = part ?? { start: 0, end: size - 1 };
  if (part !== null) response.setHeader('content-range', `bytes ${start}-${end}/${size}`);
  response.writeHead(part === null ? 200 : 206, {
    'content-type': lookup(path) ?? 'application/octet-stream',
    'content-length': end - start + 1,
  });
  if (method === 'HEAD' || size === 0) return void response.end();
  const stream = file.open(start, end);
  let sent = 0;
  // A file that is being saved may end early. The browser would wait for the rest.
  stream.on('end', () => sent <= end - start && response.destroy());
  // A player that seeks hangs up, which is no fault.
  pipeline(stream, response, () => {});
  stream.on('data', ({ length }: Uint8Array) => (sent += length));
}
