import { BatchElement, SpriteBatch, Tile } from 'multiplane';
import { expect, it } from 'vitest';
import { BLACK, BLUE, box, createApp, frame, GREEN, pixelAt, RED } from '../support/scene';

const square = (color) => Tile.fromColor(color, 4, 4);
const xs = (batch) => Array.from(batch.getElements(), ({ x }) => x);

it('adds on top or at the back, and takes an element from its old batch', async () => {
  const app = await createApp();
  const [first, second] = [new SpriteBatch(square(0xff0000), app.scene), new SpriteBatch(null, app.scene)];
  const red = first.alloc();
  app.step();
  const green = first.add(new BatchElement(square(0x00ff00)), true);
  expect(pixelAt(await frame(app), 0, 0)).toEqual(RED);
  second.add(green).t = square(0x0000ff);
  expect(pixelAt(await frame(app), 0, 0)).toEqual(BLUE);
  expect([green.batch === second, first.numElements]).toEqual([true, 1]);
  first.clear();
  green.visible = false;
  expect(pixelAt(await frame(app), 0, 0)).toEqual(BLACK);
  expect([red.batch, first.isEmpty()]).toEqual([null, true]);
});

it('honours rotation and scale only with hasRotationScale, whenever they were set', async () => {
  const app = await createApp();
  const batch = new SpriteBatch(square(0x00ff00), app.scene);
  const element = batch.alloc();
  app.step();
  Object.assign(element, { x: 8, scale: 2, rotation: Math.PI / 2 });
  expect([pixelAt(await frame(app), 1, 7), box(batch.getBounds())]).toEqual([BLACK, [8, 0, 12, 4]]);
  batch.hasRotationScale = true;
  expect([pixelAt(await frame(app), 1, 7), box(batch.getBounds())]).toEqual([GREEN, [0, 0, 8, 8]]);
});

it('updates elements only with hasUpdate, and lets update add and remove any', async () => {
  const app = await createApp();
  const batch = new SpriteBatch(square(0), app.scene);
  class Mover extends BatchElement {
    update(dt) {
      this.x += 10 * dt;
      this.act?.();
      return this.x < 100;
    }
  }
  const add = (x) => Object.assign(batch.add(new Mover(square(0))), { x });
  const [first, second] = [0, 10, 99, 30].map(add);
  app.step(1000);
  expect(xs(batch)).toEqual([0, 10, 99, 30]);
  batch.hasUpdate = true;
  first.act = () => {
    second.remove();
    add(50);
  };
  app.step(500);
  expect([xs(batch), second.x]).toEqual([[5, 35, 50], 10]);
});

it('names what is wrong with a bad element', () => {
  const batch = new SpriteBatch();
  expect(() => batch.alloc()).toThrow("A BatchElement's tile must be a Tile, but got null");
  expect(() => batch.add(square(0))).toThrow('holds BatchElements, but got an instance of Tile');
  batch.dispose();
  expect(() => batch.alloc(square(0))).toThrow('disposed');
});
