// Pages of the manual whose examples are files of a project: the blocks that have a name after their language.

import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createConsumer, root } from '../support/consumer';
import { launch, open, serve } from '../support/site.mjs';

const consumer = createConsumer();
const { write, path } = consumer;
for (const page of ['react-and-vue', 'snapshots-in-ci']) {
  const text = readFileSync(join(root, `docs/${page}.md`), 'utf8');
  for (const [, name, code] of text.matchAll(/^```\w+ (\S+)\n(.*?)^```/gms)) write(name, code);
}

describe('React and Vue', () => {
  const page = `
    import { Application, Text } from 'multiplane';
    import { createElement, StrictMode } from 'react';
    import { flushSync } from 'react-dom';
    import { createRoot } from 'react-dom/client';
    import { h, render } from 'vue';
    import { Score } from './Score.js';
    import { ScoreView } from './ScoreView.js';

    const [made, create] = [[], Application.create];
    Application.create = (options) => made[made.push(create.call(Application, options)) - 1];
    const [forReact, forVue] = [0, 1].map(() => document.body.appendChild(document.createElement('div')));
    const tree = createRoot(forReact);
    window.show = {
      React: (props) => flushSync(() => tree.render(props && createElement(StrictMode, null, createElement(Score, props)))),
      Vue: (props) => render(props && h(ScoreView, props), forVue),
    };
    window.report = async () => [
      (await Promise.all(made)).map((app) => (app.disposed ? 'disposed' : app.scene.find((each) => each instanceof Text)?.text)),
      document.querySelectorAll('canvas').length,
    ];`;
  let site;
  let browser;
  beforeAll(async () => {
    const options = { bundle: true, format: 'esm', jsx: 'automatic', write: false } as const;
    const define = {
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    };
    const { outputFiles } = await build({ entryPoints: [write('page.js', page)], define, ...options });
    const html = '<!doctype html><meta charset="utf-8"><body><script type="module" src="page.js"></script>';
    site = await serve(
      new Map([
        ['/', html],
        ['/page.js', outputFiles[0].text],
      ]),
    );
    browser = await launch();
  });
  afterAll(() => browser?.close().then(site.close));

  it('compile', () => {
    expect(consumer.tsc(['Score.tsx', 'ScoreView.ts'])).toEqual({ status: 0, output: '' });
  });

  it.each([
    // StrictMode mounts twice, and undoes the first while its application is being made.
    ['React', ['disposed']],
    ['Vue', []],
  ])('%s shows its props on one canvas, and leaves none, however soon it unmounts', async (name, extra) => {
    const { page, problems } = await open(browser, `${site.url}/`);
    onTestFinished(() => page.close());
    const show = (...steps) =>
      page.evaluate(([name, steps]) => steps.forEach(window.show[name]), [name, steps]);
    const report = () => expect.poll(() => page.evaluate(() => window.report()), { timeout: 60_000 });

    await show({ points: 1 });
    await report().toEqual([[...extra, '1 points'], 1]);
    await show({ points: 2 });
    await report().toEqual([[...extra, '2 points'], 1]);
    await show(null, { points: 3 }, null);
    await report().toEqual([[...extra, 'disposed', ...extra, 'disposed'], 0]);
    expect(problems).toEqual([]);
  });
});

it('runs snapshots in shards, whose merge tells of a changed picture and of obsolete baselines', () => {
  const suite = (file: string, red: number, ...tests: string[]) =>
    write(
      `${file}.test.js`,
      `import 'multiplane/vitest';
      import { expect, it } from 'vitest';
      const takes = (name) => () => expect({ width: 1, height: 1, data: Uint8Array.of(${red}, 0, 0, 255) }).toMatchSceneSnapshot(name);
      ${tests.join('\n')}`,
    );
  const baselines = () =>
    readdirSync(path('__snapshots__'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.png'))
      .map((file) => file.replace(/\.test.|\.png/g, ' ').trim())
      .sort();
  const fast = ['--no-isolate', '--maxWorkers=1', '--testTimeout=120000'];
  const inCi = () =>
    readFileSync(path('shards.sh'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => consumer.vitest([...line.split(' ').slice(3), ...fast], { CI: 'true' }));

  suite('a', 1, "it('1', takes('Kept'));", "it('2', takes('dropped'));");
  suite('b', 1, "it('1', takes('kept'));", "it('2', takes('skipped'));");
  suite('c', 1, "it('1', takes('changed'));");
  suite('d', 1, "it('1', takes('orphan'));");
  const written = consumer.vitest(fast);
  expect(written.status, written.output).toBe(0);

  suite('a', 1, "it('1', takes('Kept'));");
  suite('b', 1, "it('1', takes('kept'));", "it.skip('2', takes('skipped'));");
  suite('c', 2, "it('1', takes('changed'));");
  rmSync(path('d.test.js'));
  const [first, second, merge] = inCi();
  expect([first.status + second.status, merge.status]).toEqual([1, 1]);
  expect(merge.output).toContain('does not match the snapshot "changed"');
  expect(merge.output.replaceAll('\\', '/')).toContain(
    'deletes:\n  __snapshots__/a.test/dropped.png\n  __snapshots__/d.test/orphan.png\n\n',
  );
  expect(baselines()).toEqual(expect.arrayContaining(['a dropped', 'c changed.actual', 'c changed.diff']));

  // Obsolete baselines are enough to fail.
  expect(consumer.vitest(['a.test', ...fast], { CI: 'true' })).toMatchObject({
    status: 1,
    output: expect.stringContaining('Tests  1 passed'),
  });
  expect(consumer.vitest(['-u', ...fast]).status).toBe(0);
  expect(baselines()).toEqual(['a Kept', 'b kept', 'b skipped', 'c changed']);
  expect(existsSync(path('__snapshots__/d.test'))).toBe(false);
});
