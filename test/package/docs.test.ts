// Every `ts` block of the manual is a whole program. Each is compiled against the built types and run.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encode } from 'fast-png';
import { expect, it, onTestFinished } from 'vitest';
import { createConsumer, root } from '../support/consumer';
import { bundle, launch, open, serve } from '../support/site.mjs';

const consumer = createConsumer();
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const read = (page) => readFileSync(join(root, page), 'utf8');

/** A line that ends in `// → value` claims that its expression equals that value. */
function withClaimsChecked(code) {
  const checked = code.replace(/^( *)(.+); \/\/ → (.+)$/gm, '$1deepStrictEqual($2, $3);');
  return checked === code ? code : `import { deepStrictEqual } from 'node:assert';\n${checked}`;
}

const examples = pages.flatMap((page) =>
  Array.from(read(page).matchAll(/^```ts\n(.*?)^```/gms), ([, code], i) => {
    const kind = code.includes("from 'vitest'")
      ? 'test'
      : /\bApplication\.create/.test(code)
        ? 'page'
        : 'script';
    const name = `${page.replace(/\W/g, '-')}-${i + 1}`;
    consumer.write(`${name}.${kind}.ts`, withClaimsChecked(code));
    return { name, kind, file: `${name}.${kind}.ts` };
  }),
);
const ofKind = (kind) => examples.filter((example) => example.kind === kind);
const hero = encode({ width: 32, height: 32, channels: 3, data: new Uint8Array(32 * 32 * 3).fill(200) });
consumer.write('hero.png', hero);
consumer.write('res/hero.png', hero);

it('compiles every example in strict mode', () => {
  expect(consumer.tsc(examples.map(({ file }) => file))).toEqual({ status: 0, output: '' });
});

it('runs the examples that are for Node', () => {
  const scripts = ofKind('script').map(({ name, file }) => `it('${name}', () => import('./${file}'));`);
  consumer.write('scripts.test.js', `import { it } from 'vitest';\n${scripts.join('\n')}`);
  const { status, output } = consumer.vitest();
  expect(status, output).toBe(0);
  expect(output).toContain(`Test Files  ${ofKind('test').length + 1} passed`);
});

it('runs the examples that are for a browser, and each of them draws', async () => {
  const input = Object.fromEntries(ofKind('page').map(({ name, file }) => [name, consumer.path(file)]));
  const site = await serve(
    (await bundle(input, { root: consumer.folder })).set('/hero.png', hero).set('/res/hero.png', hero),
  );
  const browser = await launch();
  onTestFinished(() => browser.close().then(site.close));
  for (const name of Object.keys(input)) {
    const { page, problems } = await open(browser, 'about:blank');
    await page.addInitScript(() => {
      const { drawElements } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.drawElements = function (...args) {
        window.drew = true;
        drawElements.apply(this, args);
      };
    });
    await page.goto(`${site.url}/${name}.html`);
    await page.waitForFunction(() => window.drew);
    expect(problems, name).toEqual([]);
    await page.close();
  }
});

it('links only to files that exist', () => {
  const links = pages.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!http|#)([^)#]+)/g), ([, target]) =>
      join(root, dirname(page), target),
    ),
  );
  expect(links.length).toBeGreaterThan(5);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
