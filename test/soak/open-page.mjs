import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findInternalNames } from '../../scripts/internal-names.mjs';
import { shorten } from '../../scripts/shorten.mjs';
import { bundle, open, serve } from '../support/site.mjs';

const GAME_FILES = join(import.meta.dirname, '../../demos/platformer/res');

/** Chromium says this of a context that is lost on purpose, as that of a disposed application is. */
const EXPECTED = /CONTEXT_LOST_WEBGL|too many errors, no more errors will be reported/;

/** `stuck.ts` reads internals, which have other names in the build. */
const internals = {
  name: 'internals',
  enforce: 'post',
  transform: (code, id) => (id.endsWith('/soak/stuck.ts') ? shorten(code, findInternalNames()) : null),
};

let built;

/** From the build, as users get it, but not minified, so that a stack can be read. */
async function buildPage() {
  const files = await bundle(
    { page: join(import.meta.dirname, 'page.ts') },
    {
      plugins: [internals],
      build: { minify: false },
    },
  );
  files.set(
    '/page.html',
    files.get('/page.html').replace('<body>', '<body style="margin: 0; overflow: hidden">'),
  );
  for (const name of readdirSync(GAME_FILES)) files.set(`/res/${name}`, readFileSync(join(GAME_FILES, name)));
  return files;
}

/** Runs `use` on a new page that has `window.soak`. It fails too if the page reports an error or a warning. */
export async function withPage(browser, use, { expected = EXPECTED, ...options } = {}) {
  const files = await (built ??= buildPage());
  const { page, problems } = await open(await browser(), 'about:blank', {
    viewport: { width: 200, height: 200 },
    ...options,
  });
  const site = await serve(files);
  try {
    page.setDefaultTimeout(180_000);
    await page.goto(`${site.url}/page.html`);
    await page
      .waitForFunction(() => window.soak, null, { polling: 100 })
      .catch((error) => problems.push(error.message));
    const result = problems.length > 0 ? null : await use(page);
    const unexpected = [...new Set(problems)].filter((text) => !EXPECTED.test(text) && !expected.test(text));
    if (unexpected.length > 0) throw new Error(`The page reported:\n${unexpected.slice(0, 10).join('\n')}`);
    return result;
  } finally {
    await page.close();
    site.close();
  }
}
