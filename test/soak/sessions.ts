// The gallery and the game, under the random input of `inputs.mjs`.

import { HttpFileSystem, ResourceLoader } from 'multiplane';
import { getPopUpManager } from 'multiplane/ui';
import { PAGES } from '../../demos/gallery/catalogue';
import { Gallery } from '../../demos/gallery/gallery';
import { Game } from '../../demos/platformer/game';
import { Monkey } from './monkey';
import { createApp } from './scenes';
import {
  isComposing,
  refuse,
  requireClosable,
  requireNonePressed,
  requireReleased,
  requireRest,
  wait,
} from './stuck';

const DEMOS = {
  gallery(app, seed) {
    // Its one link to another page leads nowhere here.
    const gallery = new Gallery(app, {
      codeFont: null,
      navigate: (id) => gallery.show(id),
      copy: async () => {},
      leave() {},
    });
    const { scene, input } = app;
    let stages = [];
    return {
      begin(round) {
        const { id } = gallery.show(PAGES[(seed + round) % PAGES.length].id);
        app.step();
        stages = app.getAllByRole('region', { name: /^(Example|Properties)$/ });
        return `the page "${id}"`;
      },
      interesting: () =>
        [gallery, ...stages, ...stages, stages[0], stages[0], ...getPopUpManager(scene).popUps].filter(
          (branch) => branch.getScene(),
        ),
      check() {
        requireClosable(app);
        // The keys highlight a menu bar's title as the mouse does, and a caret blinks.
        scene.focus = null;
        wait(app, 1000);
        requireNonePressed(app);
        requireRest(app);
        input.click(app.getByRole('button', { name: /^Theme: / }));
        refuse({ 'the theme button, which does not answer a click': !app.queryByRole('menu') });
        input.press('Escape');
        input.move(-1, -1);
      },
    };
  },

  async game(app, _seed, files) {
    const game = await Game.start(app, new ResourceLoader(files));
    const { scene, input, actions } = app;
    const hero = () => game.level.hero.body;
    const moves = (key) => {
      const { x, y } = hero();
      input.keyDown(key);
      wait(app, 130);
      input.keyUp(key);
      return Math.abs(hero().x - x) + Math.abs(hero().y - y) > 1;
    };
    return {
      begin: () => `the state "${game.state}"`,
      interesting: () => [scene.getChildAt(1), ...getPopUpManager(scene).popUps],
      check() {
        requireNonePressed(app);
        refuse({
          'an action': ['left', 'right', 'down', 'jump', 'pause'].filter((name) => actions.isDown(name)),
        });
        for (let screens = 0; screens < 3 && game.state !== 'playing'; screens++) {
          input.click(app.getByRole('button', { name: /^(Play|Play again|Resume|Done)$/ }));
          wait(app, 400);
        }
        input.move(-1, -1);
        refuse({ 'a screen': game.state !== 'playing' || getPopUpManager(scene).hasModalPopUps });
        // He cannot be steered for a moment after he has been put out.
        refuse({
          'the hero': !Array.from({ length: 12 }).some((_, i) => moves(i % 2 ? 'ArrowLeft' : 'ArrowRight')),
        });
      },
    };
  },
};

/** With `isReal` it has a canvas, and the caller plays what `next` and `letGo` return through the browser. */
export async function startSession(name, seed, isReal, files = new HttpFileSystem('/res/')) {
  const size = { width: 1100, height: 700, resolution: 0.125 };
  const app = await (isReal
    ? createApp('webgl', { ...size, parent: document.body })
    : createApp('software', { ...size, paint: 'onCapture' }));
  const demo = await DEMOS[name](app, seed, files);
  const monkey = new Monkey(app, seed, demo.interesting, isReal);
  const pad = app.input.connectGamepad();

  function play([method, ...args]) {
    if (method === 'step' || method === 'resize') app[method](...args);
    else if (method === 'pad') pad[args[0]](...args.slice(1));
    else if (method === 'compose' && !app.scene.focus?.needsSoftKeyboard) return;
    else if (method !== 'commit' || isComposing(app)) app.input[method](...args);
  }

  return {
    begin: demo.begin,
    next: () => monkey.next(),
    letGo: () => monkey.letGo(),
    play,
    dispose: () => app.dispose(),
    check() {
      wait(app, 4000);
      requireReleased(app);
      demo.check();
    },
  };
}
