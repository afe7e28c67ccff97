// Builds pages as a user's bundler would, from `dist`, and opens them in Chromium.

import { createServer } from 'node:http';
import { extname } from 'node:path';
import { chromium } from 'playwright';
import { build } from 'vite';
import { launchOptions } from '../../scripts/chromium.mjs';

const TYPES = {
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.html': 'text/html',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Returns a minified, code-split build: a Map from path to contents, with `/NAME.html` for each input. */
export async function bundle(input, options = {}) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    mode: 'production',
    ...options,
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: {
        input,
        preserveEntrySignatures: 'allow-extension',
        output: { entryFileNames: '[name].js' },
      },
      ...options.build,
    },
  });
  const files = new Map(output.map((file) => [`/${file.fileName}`, file.code ?? file.source]));
  for (const name of Object.keys(input)) {
    files.set(
      `/${name}.html`,
      `<!doctype html><meta charset="utf-8"><body><script type="module" src="/${name}.js"></script>`,
    );
  }
  return files;
}

/** Serves a Map of files on loopback, or what a function resolves to. */
export async function serve(source, headers = {}) {
  const server = createServer(async (request, response) => {
    const files = typeof source === 'function' ? await source() : source;
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const status = files.has(pathname) ? 200 : pathname === '/favicon.ico' ? 204 : 404;
    response.writeHead(status, {
      'content-type': TYPES[pathname.endsWith('/') ? '.html' : extname(pathname)] ?? 'text/plain',
      ...headers,
    });
    response.end(files.get(pathname));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export async function launch(...flags) {
  return chromium.launch(await launchOptions(...flags));
}

/** Opens a page, and gathers its errors and warnings in `problems`. */
export async function open(browser, url, options = {}) {
  const page = await browser.newPage(options);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    // Chromium warns of every read-back, which is what a capture is.
    if (['error', 'warning'].includes(message.type()) && !message.text().includes('ReadPixels'))
      problems.push(message.text());
  });
  // On a busy machine, a page can take longer to load than Playwright's 30 seconds.
  page.setDefaultTimeout(180_000);
  await page.goto(url);
  return { page, problems };
}
