import Konva from 'konva/lib/Core';
import { Rect } from 'konva/lib/shapes/Rect';
import { BACKGROUND, HEIGHT, WIDTH } from '../scenes/stage.mjs';

/** One layer, with no hit canvas, that is drawn by hand. */
export function startKonva() {
  Object.assign(Konva, { autoDrawEnabled: false, angleDeg: false, pixelRatio: 1 });
  const size = { width: WIDTH, height: HEIGHT };
  const layer = new Konva.Layer({ listening: false, clearBeforeDraw: false });
  new Konva.Stage({ container: document.createElement('div'), ...size }).add(layer);
  layer.add(new Rect({ ...size, fill: `#${BACKGROUND.toString(16)}` }));
  const context = layer.getNativeCanvasElement().getContext('2d');
  const render = () => {
    // Resizing a canvas resets this.
    context.imageSmoothingEnabled = false;
    layer.drawScene();
  };
  return { layer, context, render };
}

export function toCanvas(texels, size) {
  const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size });
  canvas.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(texels), size), 0, 0);
  return canvas;
}
