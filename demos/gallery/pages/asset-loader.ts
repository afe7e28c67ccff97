import { example } from '../examples/asset-loader';
import source from '../examples/asset-loader?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'AssetLoader',
  group: 'Display',
  summary: 'A picture from a file, a tile or a texture, fitted to a box.',
  keywords: 'image picture scale',
  example,
  source,
  properties(knobs, picture) {
    knobs.choice(picture, 'scaleMode', ['showAll', 'noBorder', 'exactFit', 'noScale']);
    knobs.number(picture, 'width', 60, 300);
    knobs.number(picture, 'height', 60, 220);
  },
});
