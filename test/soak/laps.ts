// The work between two measurements of `leaks.mjs`.

import { Application, Bitmap, Shader } from 'multiplane';
import { kinds as pixiKinds } from '../support/kinds/pixi';
import { Churn, createShared, pause, SIZE } from './churn';
import { glCounts, startLedger } from './gl-ledger';
import { createApp, KINDS } from './scenes';

const EVERY_KIND = [...KINDS, ...pixiKinds];

const uniqueShader = (number) =>
  new Shader({ glsl: `vec4 shade(vec4 color) { return color / ${number + 1}.0; }` });

export function startChurn(seed) {
  startLedger();
  const shared = createShared(seed);
  const canvas = document.body.appendChild(document.createElement('canvas'));
  const watched = [];
  const watch = (thing, how) => watched.push([new WeakRef(thing), `${thing.constructor.name}, ${how}`]);
  let churn;
  let applications = 0;

  return {
    async frames(count) {
      churn ??= new Churn(
        await createApp('webgl', { width: SIZE, height: SIZE, parent: document.body }),
        seed,
        shared,
        watch,
      );
      for (let i = 0; i < count; i++) {
        churn.frame(EVERY_KIND);
        if (i % 10 === 0) await pause();
        if (i % 100 === 0) await churn.loadAndPlay();
      }
      await churn.dropAll();
    },

    /** They take turns: on a canvas of their own or on the page's, and running by themselves or given input. */
    async applications(count) {
      for (const end = applications + count; applications < end; applications++) {
        const options = {
          width: SIZE,
          height: SIZE,
          ...(applications % 2 ? { canvas } : { parent: document.body }),
        };
        const app = await (applications % 4 < 2 ? createApp('webgl', options) : Application.create(options));
        const own = new Churn(app, seed + applications * 3, shared, watch);
        new Bitmap(shared.tile, app.scene).addShader(uniqueShader(applications));
        for (let i = 0; i < 3; i++) own.frame(EVERY_KIND);
        await (applications % 5 === 0 ? own.loadAndPlay() : pause());
        app.dispose();
        watch(app, 'disposed');
        watch(app.scene, 'disposed');
      }
      await pause(150);
    },

    /** What has been dropped and is still there. Collect the garbage first. */
    survivors: () => watched.filter(([reference]) => reference.deref()).map(([, name]) => name),
    forget: () => void watched.splice(0),
    counts: () => ({
      ...glCounts(),
      ...(churn && { 'stats.textures': churn.app.stats.textures, 'stats.buffers': churn.app.stats.buffers }),
    }),
  };
}
