// Holds both backends, as built, to scenes recorded from Heaps.
//   node test/conformance/scenes.mjs <conformance folder>

import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle, launch, open, serve } from '../support/site.mjs';
import { play } from './play.mjs';

const folder = resolve(process.argv[2]);
const read = (path) => readFileSync(join(folder, path));
const load = (path) => import(pathToFileURL(join(folder, path)).href);

const { judgeScene, playScene } = await load('play-scene.mjs');
const { decodePng } = await load('png.mjs');
const { createArt } = await load('scenes/_art.mjs');
const records = JSON.parse(read('scenes/expected/values.json'));
const modules = readdirSync(join(folder, 'scenes')).filter((file) => file.endsWith('.mjs'));

const files = await bundle({ play: join(import.meta.dirname, 'play.mjs') });
for (const path of ['play-scene.mjs', 'compare.mjs', ...modules.map((file) => `scenes/${file}`)]) {
  files.set(`/cases/${path}`, read(path));
}
const site = await serve(files);
const browser = await launch();
const { page, problems } = await open(browser, `${site.url}/play.html`);

const backends = {
  software: (sceneCase) => play(sceneCase, 'software', { playScene, createArt }),
  webgl: (_, file, name) =>
    page.evaluate(
      async ([file, name]) => {
        const paths = [
          '/play.js',
          '/cases/play-scene.mjs',
          '/cases/scenes/_art.mjs',
          `/cases/scenes/${file}`,
        ];
        const [{ play }, { playScene }, { createArt }, topic] = await Promise.all(
          paths.map((path) => import(path)),
        );
        return play(topic.default[name], 'webgl', { playScene, createArt });
      },
      [file, name],
    ),
};

const tally = { passed: 0, failed: 0 };
for (const file of modules.filter((name) => !name.startsWith('_'))) {
  for (const [name, sceneCase] of Object.entries((await load(`scenes/${file}`)).default)) {
    const id = `${file.slice(0, -4)}.${name}`;
    for (const [backend, run] of Object.entries(backends)) {
      const result = await run(sceneCase, file, name);
      const expected = decodePng(read(`scenes/expected/${id}.png`));
      const faults = result.error ? [result.error] : judgeScene(sceneCase, result, expected, records[id]);
      faults.push(...problems.splice(0));
      if (faults.length > 0) console.log(`FAIL ${id} on ${backend}: ${faults.join('; ')}`);
      tally[faults.length > 0 ? 'failed' : 'passed']++;
    }
  }
}
await browser.close();
site.close();

console.log(`scenes: ${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed === 0 && tally.passed > 0 ? 0 : 1;
