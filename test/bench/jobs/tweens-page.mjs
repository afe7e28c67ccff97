// Three libraries tween the same sprites. Those are in a hidden group, so that the time is the tweens' and not the drawing's.

import { Easing, Group, Tween } from '@tweenjs/tween.js';
import { gsap } from 'gsap';
import { Bitmap, DisplayObject, Tile, tween } from 'multiplane';
import { TestApplication } from 'multiplane/testing';

const STEP = 16;
const WARM_UP_FRAMES = 100;
const FRAMES = 100;

/** Each has a way to start a tween, and to move its clock to a time. */
const LIBRARIES = {
  multiplane: () => ({
    start: (sprite, goal, duration) => tween(sprite, goal, { duration, curve: 'QUADRATIC_IN_OUT' }),
    update() {},
  }),
  gsap() {
    gsap.ticker.remove(gsap.updateRoot);
    const begun = gsap.globalTimeline.time();
    return {
      start: (sprite, goal, duration) =>
        gsap.to(sprite, { ...goal, duration: duration / 1000, ease: 'power1.inOut' }),
      update: (time) => gsap.updateRoot(begun + time / 1000),
    };
  },
  tweenjs() {
    const group = new Group();
    return {
      start: (sprite, goal, duration) =>
        group.add(new Tween(sprite).to(goal, duration).easing(Easing.Quadratic.InOut).start(0)),
      update: (time) => group.update(time),
    };
  },
};

window.jobs = {
  async run(name, count) {
    const app = await TestApplication.create({ width: 8, height: 8, backend: 'webgl' });
    const hidden = Object.assign(new DisplayObject(app.scene), { visible: false });
    const tile = Tile.fromColor(0xffffff, 4, 4);
    const sprites = Array.from({ length: count }, () => new Bitmap(tile, hidden));
    const library = LIBRARIES[name]();
    sprites.forEach((sprite, i) =>
      library.start(sprite, { x: i % 800, y: i % 600, alpha: 0.5 }, 4000 + (i % 1000)),
    );
    const times = [];
    for (let frame = 1; frame <= WARM_UP_FRAMES + FRAMES; frame++) {
      const begun = performance.now();
      library.update(frame * STEP);
      app.step(STEP);
      if (frame > WARM_UP_FRAMES) times.push(performance.now() - begun);
    }
    return { times, sum: sprites.reduce((sum, { x, y, alpha }) => sum + x + y + alpha, 0) };
  },
};
