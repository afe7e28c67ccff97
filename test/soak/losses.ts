// Loses the WebGL context at random moments, and compares what comes back with an application that never lost its own.

import { Bitmap, Filter, MemoryFileSystem, ResourceLoader } from 'multiplane';
import { contextOf } from '../support/context';
import { toolsFor } from '../support/kinds';
import { makeShader } from '../support/kinds/core';
import { makeFilter } from '../support/kinds/filters';
import { kinds as pixiKinds } from '../support/kinds/pixi';
import { MAP_FILES } from '../support/kinds/worlds';
import { createApp, empty, frame, KINDS, randomEdits, requireSame } from './scenes';

const pause = () => new Promise((resolve) => setTimeout(resolve));

/** Calls back between its two passes. */
class Tripwire extends Filter {
  #shader = makeShader();
  onDraw = null;

  draw(ctx, input) {
    const half = ctx.pass(this.#shader, input);
    this.onDraw?.();
    return ctx.pass(this.#shader, half);
  }
}

/** Has `action` run just before some later call to a context: the `count`th whose name passes `test`. */
function interceptor(gl) {
  let trap = null;
  for (const [name, { value }] of Object.entries(
    Object.getOwnPropertyDescriptors(WebGL2RenderingContext.prototype),
  )) {
    if (typeof value !== 'function' || name === 'constructor' || name === 'isContextLost') continue;
    gl[name] = (...args) => {
      if (trap?.test.test(name) && --trap.count <= 0) {
        const { action } = trap;
        trap = null;
        action();
      }
      return value.apply(gl, args);
    };
  }
  return (count, test, action) => (trap = action && { count, test, action });
}

/** Each does the same to both applications, and calls `lose` at its moment. For the steady one that does nothing. */
const MOMENTS = {
  'between frames': ({ lose }) => lose(),
  'in an update listener'({ app, lose }) {
    app.once('update', lose);
    app.step();
  },
  'inside a filter'({ app, lose, tools }) {
    const filter = Object.assign(new Tripwire(), { onDraw: lose });
    const inner = new Bitmap(
      tools.tile(),
      Object.assign(new Bitmap(tools.tile(), app.scene), {
        filter: makeFilter({ ...tools, mask: () => null }),
      }),
    );
    inner.filter = filter;
    app.step();
    filter.onDraw = null;
  },
  'at any call to WebGL'({ app, trap, tools }) {
    trap(tools.between(1, 60), /./);
    app.step();
  },
  'while a shader is compiled'({ app, trap, tools }) {
    trap(tools.between(1, 16), /Shader|Program|Uniform|Attrib/);
    new Bitmap(tools.tile(), app.scene).filter = makeFilter({ ...tools, mask: () => null });
    app.step();
  },
  async 'while loading'({ app, lose, trap, tools }) {
    const loader = new ResourceLoader(new MemoryFileSystem(MAP_FILES));
    const loading = Promise.all([loader.load('sheet.png').toTile(), loader.load('map.tmx').toTileMap()]);
    // Either while the files are decoded, or as their pixels go to the GPU.
    if (tools.random() < 0.5) lose();
    const [tile, map] = await loading;
    trap(tools.between(1, 4), /^tex(Sub)?Image/);
    map.createView(new Bitmap(tile, app.scene)).y = 8;
    app.step();
  },
  async 'during a capture'({ app, trap }) {
    trap(1, /readPixels/);
    await app.capture().catch((error) => {
      if (!error.message.includes('context is lost')) throw error;
    });
  },
};

/** Returns how many losses there were at each moment. */
export async function loseContexts(seed, scenes, lossesEach) {
  const [app, steady] = [await createApp('webgl'), await createApp('webgl')];
  const gl = app.canvas.getContext('webgl2');
  const extension = gl.getExtension('WEBGL_lose_context');
  const { restore } = contextOf(app);
  const intercept = interceptor(gl);
  const kinds = [...KINDS, ...pixiKinds];
  const names = Object.keys(MOMENTS);
  const counts = {};
  const note = (name) => (counts[name] = (counts[name] ?? 0) + 1);
  const lose = () => gl.isContextLost() || extension.loseContext();
  const nextLoss = () =>
    new Promise((resolve) => app.canvas.addEventListener('webglcontextlost', resolve, { once: true }));
  const sides = [
    { app, lose, trap: (count, test) => intercept(count, test, lose) },
    { app: steady, lose() {}, trap() {} },
  ];

  for (let scene = 0, turn = seed; scene < scenes; scene++) {
    const { random } = toolsFor(seed + scene);
    const kind = kinds[(seed + scene) % kinds.length];
    const editors = sides.map(({ app }) => randomEdits(app.scene, kind, seed + scene, { extremes: false }));
    const play = (frames) => {
      for (let i = 0; i < frames; i++) {
        editors.forEach((edit) => edit());
        sides.forEach(({ app }) => app.step());
      }
    };
    for (let loss = 0; loss < lossesEach; loss++, turn++) {
      const name = names[turn % names.length];
      const what = `Scene ${scene}, mostly of ${kind.Kind.name}, after a loss ${name}`;
      play(2);
      let lost = nextLoss();
      editors.forEach((edit) => edit());
      for (const side of sides) await MOMENTS[name]({ ...side, tools: toolsFor(turn) });
      note(gl.isContextLost() ? name : 'between frames');
      intercept(0, null, null);
      lose();
      // The page hears of a loss only in a later task, and frames go on before and after that.
      play(Math.floor(random() * 2));
      await lost.then(pause);
      play(Math.floor(random() * 2));
      if (random() < 0.25) {
        lost = nextLoss();
        sides[0].trap(1 + random() * 150, /./);
        await restore();
        intercept(0, null, null);
        if (gl.isContextLost()) {
          note('while it is being restored');
          await lost.then(pause);
        }
      }
      if (gl.isContextLost()) await restore();
      requireSame(await frame(app, 0), await frame(steady, 0), what);
    }
    sides.forEach(({ app }) => empty(app));
  }
  sides.forEach(({ app }) => app.dispose());
  return counts;
}
