import fc from 'fast-check';
import { FontFamily } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { ArrayCollection, GridView, GridViewColumn } from 'multiplane/ui';
import { expect, it, vi } from 'vitest';
import { ShapedText } from '../../src/text/shaped-text';
import { PlainLine } from '../../src/ui/lists/plain-line';
import { BMFONT_WRITERS, png } from '../support/font-files';
import { loadFont } from '../support/fonts';
import { differences } from '../support/grids';
import { loaderOf } from '../support/loading';

function loadBitmapFont() {
  const chars = Array.from('AVTo1.', (char, i) => ({
    ...{ id: char.charCodeAt(0), x: i * 4, y: 0, width: 4, height: 7 },
    ...{ xoffset: 0, yoffset: 1, xadvance: 4 + (i % 3), page: 0, chnl: 15 },
  }));
  const descriptor = BMFONT_WRITERS.json({
    info: { face: 'Dots', size: -8 },
    common: { lineHeight: 9, base: 8, packed: 0 },
    pages: ['page.png'],
    chars,
    kernings: [{ first: 65, second: 86, amount: -2 }],
  });
  const page = png(24, 7, (x, y) => [255, 255, 255, (x * x + y) % 3 === 0 ? 0 : 255]);
  return loaderOf({ 'dots.fnt': descriptor, 'page.png': page }).loader.load('dots.fnt').toFont();
}

async function setUp() {
  const app = await TestApplication.create({ width: 200, height: 300, paint: 'onCapture' });
  const grid = new GridView<string>(app.scene);
  grid.setSize(200, 300);
  grid.showHeader = false;
  return { app, grid };
}

it('paints plain cells with the pixels of the full engine', async () => {
  const [dots, inter] = await Promise.all([loadBitmapFont(), loadFont('latin')]);
  const fonts = [null, null, dots, new FontFamily({ regular: dots, fallbacks: [inter] }), inter];
  const { app, grid } = await setUp();
  const textOf = (characters: string) =>
    fc.string({ unit: fc.constantFrom(...characters), minLength: 1, maxLength: 12 });
  const text = fc.oneof(textOf('AVTo1.'), textOf('AVTo1. fiW-,jéŁÿ'), textOf('AV \t\xa0\xad\x7f\u0301א€'));
  const scene = fc.record({
    texts: fc.array(text, { minLength: 8, maxLength: 8 }),
    style: fc.record({
      font: fc.constantFrom(...fonts),
      fontSize: fc.constantFrom(8, 11.5, 14, 16, 23),
      bold: fc.boolean(),
      direction: fc.constantFrom('ltr', 'rtl'),
      rowHeight: fc.integer({ min: 20, max: 37 }),
      cellPadding: fc.constantFrom(0, 3.3, 10),
    }),
    column: fc.record({
      width: fc.integer({ min: 60, max: 150 }),
      textAlign: fc.constantFrom('start', 'center', 'end'),
      wordWrap: fc.boolean(),
    }),
    scale: fc.constantFrom(1, 1, 1.25, 0.93, 2),
  });
  await fc.assert(
    fc.asyncProperty(scene, async ({ texts, style, column, scale }) => {
      Object.assign(grid, style, { scaleX: scale, scaleY: scale, dataProvider: new ArrayCollection(texts) });
      const paintAfresh = () => {
        grid.columns = [Object.assign(new GridViewColumn('', (item: string) => item), column)];
        app.step();
        return app.capture();
      };
      const quick = await paintAfresh();
      const refusal = vi.spyOn(PlainLine.prototype, 'paint').mockReturnValue(false);
      const full = await paintAfresh();
      const refused = refusal.mock.calls.length;
      refusal.mockRestore();
      expect(refused).toBeGreaterThan(0);
      expect(differences(quick, full)).toBe(0);
    }),
    { seed: 8, numRuns: 60 },
  );
});

it('shapes nothing to show pairs of characters that it has seen', async () => {
  const { app, grid } = await setUp();
  grid.columns = [new GridViewColumn('', (item: string) => item)];
  grid.dataProvider = new ArrayCollection(
    Array.from({ length: 100 }, (_, i) => (i < 50 ? '1001' : '0100101')),
  );
  app.step();
  const before = await app.capture();
  const shape = vi.spyOn(ShapedText.prototype, 'shape');
  grid.scrollToIndex(90, 'start');
  app.step();
  expect(differences(before, await app.capture())).toBeGreaterThan(500);
  expect(shape).not.toHaveBeenCalled();
  shape.mockRestore();
});
