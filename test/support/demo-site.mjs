import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { serve } from './site.mjs';

const folder = join(import.meta.dirname, '../../demos');

/** The folder of each demo, after `''` for their index. */
export const DEMOS = ['', ...readdirSync(folder)].filter((name) =>
  existsSync(join(folder, name, 'index.html')),
);

/** No eval, nothing inline and no other origin. docs/reliability.md says what needs each exception. */
export const STRICT_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data: blob:",
  "media-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

/** So that each demo's test also shows that the site works under any path. */
const BASE = '/some/path';

/** Returns every demo, bundled, by path. From the development server, each page is hundreds of requests. */
async function buildDemos() {
  const { output } = await build({
    configFile: join(folder, 'vite.config.mjs'),
    logLevel: 'error',
    build: { write: false, minify: false },
  });
  return new Map(
    output.map((file) => [`${BASE}/${file.fileName}`.replace(/index\.html$/, ''), file.code ?? file.source]),
  );
}

/** Serves the demos under the strict policy. They are bundled at the first request. */
export async function serveDemos() {
  let built;
  const site = await serve(() => (built ??= buildDemos()), { 'content-security-policy': STRICT_POLICY });
  return { ...site, url: site.url + BASE };
}
