import { Graphics } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { expect, it } from 'vitest';
import { createApp, frame } from '../support/scene';
import { SHEET, sheets } from '../support/shape-sheets';

it.each([false, true])(
  'draws turned and scaled shapes alike on both backends (smoothEdges %s)',
  async (smoothEdges) => {
    const apps = [await createApp(SHEET), await createApp({ ...SHEET, backend: 'software' })];
    for (const [name, draw] of Object.entries(sheets)) {
      const pictures = [];
      for (const app of apps) {
        app.scene.removeChildren();
        draw(Object.assign(new Graphics(app.scene), { smoothEdges, x: 9.3, rotation: 0.13, scaleX: 0.9 }));
        pictures.push(await frame(app));
      }
      // A corner that is near a tie may snap the other way.
      expect(
        comparePictures(...pictures, { tolerance: 3, maxDifferentPixels: 20 })?.message,
        name,
      ).toBeUndefined();
      expect(apps[0].stats).toEqual(apps[1].stats);
      expect(apps[0].stats.drawCalls).toBe(1);
    }
  },
);
