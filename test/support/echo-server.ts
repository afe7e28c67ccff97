import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  /** As Latin-1, so that each character is a byte. */
  body: string;
}

export type Route = (response: ServerResponse) => void;

/** A server on loopback that records every request, and answers with its JSON unless a route has the path. */
export async function serveEcho(routes: Record<string, Route> = {}) {
  const received: Received[] = [];
  const server = createServer(async (request, response) => {
    const { method = '', url = '', headers } = request;
    const body = await buffer(request).catch(() => Buffer.alloc(0));
    const record = { method, url, headers, body: body.toString('latin1') };
    received.push(record);
    const route = routes[url.split('?')[0]];
    if (route) route(response);
    else response.setHeader('content-type', 'text/plain; charset=utf-8').end(JSON.stringify(record));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  return {
    port,
    url: `http://127.0.0.1:${port}`,
    routes,
    received,
    at: (path: string) => received.filter(({ url }) => url.split('?')[0] === path),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
