import { DisplayObject, Graphics, Point, type Bounds } from 'multiplane';
import { balloon } from './balloon';
import type { Ink } from './ink';
import * as landscape from './landscape';

type Painter = (g: Graphics, ink: Ink) => void;

/** Where the poster holds a copy of itself, and at what scale. */
const BANNER = { x: 636, y: 366, scale: 1 / 20 };

/** The point that every copy has in the same place. */
export const VANISHING_POINT = new Point(BANNER.x / (1 - BANNER.scale), BANNER.y / (1 - BANNER.scale));

function ropes(g: Graphics): void {
  g.lineStyle(0.8, 0x1b1747).moveTo(650, 352).lineTo(639, 366).moveTo(670, 352).lineTo(681, 366);
}

/** The whole illustration, with `copies` more of it nested in its banner. */
export class Poster extends DisplayObject {
  readonly #painters = new Map<Graphics, Painter>();
  readonly #copy: Poster | null = null;

  constructor(copies: number, parent?: DisplayObject) {
    super();
    const add = (name: string | null, paint: Painter, x = 0, y = 0, scale = 1): void => {
      const part = Object.assign(new Graphics(this), { name, x, y, scaleX: scale, scaleY: scale });
      this.#painters.set(part, paint);
    };
    add(null, landscape.sky);
    add('Sun', landscape.sun);
    add('Moon', landscape.moon);
    add('Clouds', landscape.clouds);
    add('Mountains', landscape.mountains);
    add(null, landscape.lake);
    add('Ripples', landscape.ripples);
    add('Boat', landscape.boat);
    add('Forest', landscape.forest);
    add('Birds', landscape.birds);
    add('Far balloon', (g) => balloon(g, 0xffd27a, 0xf2788a), 478, 214, 0.26);
    add('Blue balloon', (g) => balloon(g, 0x4cc9d8, 0xfff3dd), 858, 118, 0.42);
    add('Red balloon', (g) => balloon(g, 0xf0506e, 0xfff3dd), 660, 168, 1.06);
    if (copies > 0) {
      add(null, ropes);
      this.#copy = new Poster(copies - 1, this);
      this.#copy.setPosition(BANNER.x, BANNER.y);
      this.#copy.setScale(BANNER.scale);
    }
    parent?.addChild(this);
  }

  paint(ink: Ink): void {
    for (const [part, paint] of this.#painters) {
      part.smoothEdges = ink.smoothEdges;
      paint(part.endFill().clear(), ink);
    }
    this.#copy?.paint(ink);
  }

  /** Hides what is out of view or under a pixel, as a hidden Graphics is not tessellated again for a new zoom. */
  showOnly(view: Bounds): void {
    for (const part of this.#painters.keys()) {
      const bounds = part.getBounds();
      part.visible = bounds.intersects(view) && bounds.width > 1;
    }
    this.#copy?.showOnly(view);
  }

  /** Returns the topmost part at a point of the scene, or null. */
  partAt(x: number, y: number): Graphics | null {
    const isHit = (part: Graphics): boolean => {
      const local = part.globalToLocal(new Point(x, y));
      return part.visible && part.containsPoint(local.x, local.y);
    };
    return this.#copy?.partAt(x, y) ?? [...this.#painters.keys()].findLast(isHit) ?? null;
  }
}
