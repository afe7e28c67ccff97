import { DisplayObject, Particles, Tile } from 'multiplane';
import { expect, it } from 'vitest';
import { differences } from '../support/grids';
import { createApp, frame, quarters } from '../support/scene';

it.each([1, 45])('draws the same fountain after %s steps', async (steps) => {
  const app = await createApp({ width: 96, height: 96, background: 0x101828 });
  const fountain = new Particles(
    {
      tiles: [Tile.fromColor(0xffffff, 4, 4).center()],
      ...{ seed: 3, rate: 60, lifetime: [1000, 1500], direction: -Math.PI / 2, spread: 0.6 },
      ...{ speed: [130, 170], gravityY: 190, colorOverLife: [0xffffff, 0x40a0ff], alphaOverLife: [1, 1, 0] },
    },
    app.scene,
  );
  fountain.setPosition(48, 90);
  for (let i = 0; i < steps; i++) app.step(1500 / steps);
  await expect(app).toMatchSceneSnapshot('fountain');
});

it('keeps the picture of particles that stay behind, when another sync moves their emitter', async () => {
  const app = await createApp();
  const trail = new Particles({ tiles: [quarters()], speed: 0, space: 'parent' }, app.scene);
  trail.setPosition(4, 4);
  trail.burst(1);
  const before = await frame(app);
  const move = () => Object.assign(trail, { x: 20, rotation: Math.PI / 2, scaleX: -2, scaleY: 2 });
  app.scene.addChild(Object.assign(new DisplayObject(), { sync: move }));
  expect(differences(before, await frame(app))).toBe(0);
  trail.clear();
  expect(differences(before, await frame(app))).toBe(64);
});
