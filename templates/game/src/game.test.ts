import { TestApplication } from 'multiplane/testing';
import 'multiplane/vitest';
import { expect, it } from 'vitest';
import createGame from './game.js';

async function start() {
  // Filling in pixels is the slow part of a frame, so leave it until a picture is asked for.
  const app = await TestApplication.create({ width: 640, height: 360, paint: 'onCapture' });
  const play = (frames: number): void => {
    for (let i = 0; i < frames; i++) app.step();
  };
  return { app, play, ...(await createGame(app)) };
}

it('collects the star that the balloon flies to', async () => {
  const { app, play, score } = await start();
  app.input.keyDown('ArrowRight');
  play(45);

  expect(score.text).toBe('Stars: 1 of 5');
  await expect(app).toMatchSceneSnapshot('first-star');
});

it('follows a finger', async () => {
  const { app, play, balloon } = await start();
  app.input.touchBegin(1, 160, 280);
  play(120);

  expect(balloon.x).toBeCloseTo(160);
  expect(balloon.y).toBeCloseTo(280);
});
