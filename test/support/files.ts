import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder on disk that is removed when the test ends. */
export function tempFolder(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'multiplane-files-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const write = (path, contents) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), contents);
  };
  for (const [path, contents] of Object.entries(files)) write(path, contents);
  return { root, write };
}

/** A server on loopback, which notes each request's address. */
export async function listen(answer) {
  const asked = [];
  const server = createServer((request, response) => answer(request, response, asked.push(request.url)));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, asked };
}
