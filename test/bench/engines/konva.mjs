// Konva, with no listening and no perfect drawing, and with filtered groups cached.

import Konva from 'konva';
import { benchmark } from '../scenes/workload.mjs';
import { startKonva, toCanvas } from './konva-start.mjs';

const BLENDS = { alpha: 'source-over', add: 'lighter', multiply: 'multiply', screen: 'screen' };
const QUICK = { listening: false, perfectDrawEnabled: false };

/** Gives a node the properties that the scenes set, as Konva's are methods. */
class Handle {
  constructor(node, parent) {
    this.node = node;
    parent.node.add(node);
  }

  set x(value) {
    this.node.x(value);
  }

  set y(value) {
    this.node.y(value);
  }

  set rotation(value) {
    this.node.rotation(value);
  }

  set text(value) {
    this.node.text(value);
  }
}

window.bench = benchmark(async ({ culled }, row) => {
  const { layer, context, render } = startKonva();
  if (row.hasText) document.fonts.add(await new FontFace('Inter', 'url(/inter.ttf)').load());
  const recached = [];
  const group = (parent, settings) => new Handle(new Konva.Group({ listening: false, ...settings }), parent);
  const container = (parent) => group(parent);
  const sprite = (shown, parent) => new Handle(new Konva.Image(shown), parent);
  return {
    context,
    texture: (texels, size) => ({
      ...QUICK,
      image: toCanvas(texels, size),
      offsetX: size / 2,
      offsetY: size / 2,
    }),
    cut: ({ image }, size) =>
      [0, 1, 2, 3].map((i) => {
        // A canvas for each frame is quicker to draw than a crop.
        const frame = Object.assign(document.createElement('canvas'), { width: size, height: size });
        frame.getContext('2d').drawImage(image, -(i % 2) * size, -(i >> 1) * size);
        return { ...QUICK, image: frame };
      }),
    world: () => group({ node: layer }),
    container,
    group: container,
    sprite,
    part(shown, parent, isJoint) {
      const joint = isJoint ? group(parent) : null;
      const image = sprite(shown, joint ?? parent);
      return joint ?? image;
    },
    remove: ({ node }) => node.destroy(),
    drop({ node }) {
      recached.length = 0;
      node.destroy();
    },
    // Moving a group visits all that is in it, hidden or not, so what is out of view is taken out.
    show: culled && (({ node }, shown, parent) => (shown ? parent.node.add(node) : node.remove())),
    sortByY: ({ node }) => node.children.sort((a, b) => a.attrs.y - b.attrs.y),
    blend: ({ node }, mode) => node.globalCompositeOperation(BLENDS[mode]),
    clip: (x, y, width, height, parent) => group(parent, { x, y, clip: { x: 0, y: 0, width, height } }),
    filtered(kind, side, parent, fill, isStill) {
      const { Blur, Grayscale } = Konva.Filters;
      const badge = group(parent, { filters: [kind === 'blur' ? Blur : Grayscale], blurRadius: 8 });
      fill(badge);
      const area = { x: -side / 2, y: -side / 2, width: side, height: side, imageSmoothingEnabled: false };
      const cache = () => badge.node.cache(area);
      if (isStill) cache();
      else recached.push(cache);
      return badge;
    },
    label: (fontSize, _, parent) =>
      new Handle(
        new Konva.Text({ ...QUICK, fontFamily: 'Inter', fontSize, lineHeight: 1.2, fill: '#fff' }),
        parent,
      ),
    render() {
      for (const cache of recached) cache();
      render();
    },
  };
});
