// Holds the reader of .animation files to files from gameplay3d games: their clips, or the error for one that is wrong.
//   node test/conformance/animations.mjs <formats folder>

import { deepStrictEqual, ok, rejects } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { DisplayObject, ResourceLoader } from 'multiplane';
import { LocalFileSystem } from 'multiplane/node';

const FRAME = 1000 / 60;

const folder = join(process.argv[2], 'animation');
const facts = JSON.parse(readFileSync(join(folder, 'facts.json'), 'utf8'));
const loader = new ResourceLoader(new LocalFileSystem(folder, { watch: false }));

async function check(path, { id, frameCount, clips }) {
  const loading = loader.load(path).toAnimation();
  const wrong = clips.find(({ begin, end }) => begin > end || end > frameCount);
  if (wrong) {
    return rejects(loading, (error) => {
      deepStrictEqual([error.name, error.path], ['FileError', path]);
      return /^line \d+$/.test(error.place) && error.message.includes(`clip "${wrong.name}"`);
    });
  }
  const expected = clips.map(({ name, begin, end, repeatCount = 1, speed = 1, loopBlendTime = 0 }) => ({
    id: name,
    begin,
    end,
    repeatCount: repeatCount === 'INDEFINITE' ? Infinity : repeatCount,
    speed,
    loopBlendTime,
  }));
  const file = await loading;
  deepStrictEqual([file.id, file.frameCount, file.clips], [id, frameCount, expected]);

  // Here x is the number of the frame that shows.
  const object = new DisplayObject();
  const animation = object.createAnimation('all', 'x', [0, frameCount * FRAME], [0, frameCount]);
  const played = animation.createClips(file).map((clip) => {
    const { id, repeatCount, speed, loopBlendTime } = clip;
    clip.repeatCount = 1;
    const [begin, end] = [0, clip.duration].map((time) => (clip.seek(time), Number(object.x.toFixed(6))));
    clip.stop();
    return { id, begin, end, repeatCount, speed, loopBlendTime };
  });
  deepStrictEqual(played, expected);
}

const onDisk = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.animation'));
const paths = new Set([...Object.keys(facts), ...onDisk.map((path) => path.replaceAll(sep, '/'))]);
let failed = 0;
for (const path of paths) {
  try {
    ok(path in facts, 'it has no facts');
    await check(path, facts[path]);
  } catch (error) {
    console.log(`FAIL ${path}: ${error.message}`);
    failed++;
  }
}
console.log(`animations: ${paths.size - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && paths.size > 0 ? 0 : 1;
