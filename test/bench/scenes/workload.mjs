// Builds and times a scene. Each contender has a page of its own, so this code meets only that one's classes.
//
// A scene is written once, against the small interface that the files in ../engines give. It returns its `world`, and
// `act(frame)`, which makes one frame's changes. It is `cumulative` if the picture depends on the frames before. If it
// returns `timed()`, that is measured in place of the frame.

import { seededRandom } from '../../support/random.mjs';
import { crowd, hover, rebuild } from './crowd.mjs';
import { blurred, labels, map, panels } from './drawables.mjs';
import { blends, characters, largeWorld, mixed, sorted } from './games.mjs';
import { finisher, HEIGHT, readPicture, WIDTH } from './stage.mjs';

const SCENES = {
  ...{ crowd, hover, rebuild },
  ...{ blurred, labels, map, panels },
  ...{ blends, characters, largeWorld, mixed, sorted },
};
const WARM_UP_SPRITES = 200;
/** 1% of so few would leave the loop that moves them cold. */
const WARM_UP_MOVES = 100;

/** Returns what the runner calls in the page. */
export function benchmark(createEngine) {
  let engine, row, finish, places, scene;
  let frame = 0;
  const buildScene = (settings) => SCENES[row.scene ?? 'crowd'](engine, { ...row, ...settings }, places);

  /** The runner looks for this name among the stacks that allocate. */
  function playFrames(frames) {
    for (let i = 0; i < frames; i++) {
      scene.act(++frame);
      engine.render();
    }
  }

  /** The canvas is shrunk behind the engine's back, which leaves its work the same and spares the rasteriser's. */
  function playUnseen(frames) {
    const { canvas } = engine.context;
    Object.assign(canvas, { width: 4, height: 4 });
    for (const end = frame + frames; frame < end;) {
      playFrames(1);
      scene.timed?.();
      if (frame % 100 === 0) finish();
    }
    Object.assign(canvas, { width: WIDTH, height: HEIGHT });
  }

  return {
    playUnseen,

    /** Also makes what is not the engine's, so that it can be left out of the memory figure. */
    async start(chosen, variant) {
      row = chosen;
      engine = await createEngine(variant, row);
      finish = finisher(engine.context);
      const random = seededRandom(1);
      const length = Math.max(row.count, WARM_UP_SPRITES);
      const [xs, ys] = [WIDTH, HEIGHT].map((side) => Float64Array.from({ length }, () => random() * side));
      places = { xs, ys };
      engine.render();
    },

    /**
     * Plays a small copy of the scene. Software GL draws only a few hundred large frames a minute, too few for the JIT
     * to reach code that runs once a frame, as it soon does in a real game.
     */
    warmUp(frames) {
      scene = buildScene({ count: row.warmUpCount ?? WARM_UP_SPRITES, moves: WARM_UP_MOVES });
      playUnseen(frames);
      engine.drop(scene.world);
      [scene, frame] = [null, 0];
      engine.render();
      finish();
    },

    build() {
      scene = buildScene();
      playFrames(1);
      finish();
    },

    /** Times at least `least` frames and at most `most`, and starts no more once `budget` milliseconds are spent. */
    async run({ least, most, budget }) {
      const samples = [];
      const end = performance.now() + budget;
      while (samples.length < least || (samples.length < most && performance.now() < end)) {
        await new Promise((resolve) => setTimeout(resolve));
        const start = performance.now();
        playFrames(1);
        const submitted = performance.now();
        finish();
        const finished = performance.now();
        const { timed } = scene;
        const hit = timed?.();
        const main = timed ? performance.now() - finished : submitted - start;
        samples.push({ main, whole: timed ? NaN : finished - start, hit, ...engine.stats?.() });
      }
      return samples;
    },

    play(frames) {
      playFrames(frames);
      finish();
    },

    /** The picture of a later frame, which is the same one for all, however many each has played. */
    picture(last) {
      while (scene.cumulative && frame < last - 1) scene.act(++frame);
      scene.act(last);
      (engine.repaint ?? engine.render)();
      return readPicture(engine.context);
    },
  };
}
