import { Game, WEBGL } from 'phaser';
import { BACKGROUND, HEIGHT, WIDTH } from '../scenes/stage.mjs';

/** A game with no input, sound, stencil or multisampling, whose frames are stepped by hand. */
export async function startPhaser() {
  const scene = await new Promise((resolve) => {
    new Game({
      type: WEBGL,
      width: WIDTH,
      height: HEIGHT,
      backgroundColor: BACKGROUND,
      parent: null,
      banner: false,
      audio: { noAudio: true },
      input: { keyboard: false, mouse: false, touch: false, gamepad: false },
      render: { antialias: false, antialiasGL: false, roundPixels: false, stencil: false },
      scene: {
        create() {
          resolve(this);
        },
      },
    });
  });
  scene.game.loop.stop();
  return { game: scene.game, scene };
}
