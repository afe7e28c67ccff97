// pixi.js draws only with WebGL, so these join only the scenes that ask for them.

import { DisplayObject } from 'multiplane';
import { PixiContainer, PixiFilter } from 'multiplane/pixi';
import { AlphaFilter, Container, Graphics } from 'pixi.js';
import { flag, kindWith } from './settings';

function source() {
  const container = new Container();
  container.addChild(new Graphics().rect(0, 0, 12, 8).fill(0xff8040));
  container.addChild(new Graphics().circle(8, 8, 6).fill(0x40c0ff));
  return container;
}

/** Holds a filter of pixi.js' out of reach of the edits to filters. */
class Faded extends DisplayObject {
  content = Object.assign(new PixiContainer(source(), this), {
    filter: new PixiFilter(new AlphaFilter({ alpha: 0.6 })),
  });
}

export const kinds = [
  kindWith(PixiContainer, {
    create: () => new PixiContainer(source()),
    settings: { smooth: flag },
    change: (object, { pick, between }) => (pick(object.source.children).x = between(0, 12)),
    copy: (from, to) => to.source.children.forEach((child, i) => (child.x = from.source.children[i].x)),
  }),
  {
    Kind: Faded,
    ownChildren: true,
    parts: [PixiFilter],
    make: () => new Faded(),
    edit: ({ content }, { between }) => (content.filter.source.alpha = between(0.3, 1)),
    clone(from) {
      const to = new Faded();
      to.content.filter.source.alpha = from.content.filter.source.alpha;
      return to;
    },
  },
];
