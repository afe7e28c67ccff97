import { Image } from 'konva/lib/shapes/Image';
import { startKonva, toCanvas } from '../engines/konva-start.mjs';
import { places, report, SIZE, TEXELS } from './still.mjs';

const { layer, context, render } = startKonva();
const shown = {
  image: toCanvas(TEXELS, SIZE),
  offsetX: SIZE / 2,
  offsetY: SIZE / 2,
  perfectDrawEnabled: false,
};
for (const place of places()) layer.add(new Image({ ...shown, ...place }));
render();
report(context, render);
