import { Tile } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { expect, it } from 'vitest';
import { kinds } from '../support/kinds/tiles';
import { seededRandom } from '../support/random.mjs';
import { backend, createApp, frame, quarters } from '../support/scene';

it.each(kinds)('draws an edited $Kind.name like a fresh one', async ({ make, edit, clone }) => {
  const [app, fresh] = [await createApp({ background: 0x304050 }), await createApp({ background: 0x304050 })];
  const random = seededRandom(11);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const tiles = [quarters(8), quarters(12), Tile.fromColor(0xffa040, 9, 7, 0.7)];
  const tools = {
    random,
    pick,
    tile: () => pick(tiles),
    between: (low, high) => low + random() * (high - low),
  };
  const pictures = new Set();
  const rounds = backend === 'webgl' ? 2 : 25;
  for (let round = 0; round < rounds; round++) {
    app.scene.removeChildren();
    const object = app.scene.addChild(make(tools));
    for (let step = 0; step < 25; step++) {
      for (let i = 0; i <= step % 3; i++) edit(object, tools);
      const copy = fresh.scene.addChild(clone(object));
      copy.color = object.color;
      const picture = await frame(app);
      expect(comparePictures(picture, await frame(fresh))?.message, `${round}.${step}`).toBeUndefined();
      pictures.add(picture.data.join());
      copy.remove();
    }
  }
  expect(pictures.size).toBeGreaterThan(rounds * 6);
});
