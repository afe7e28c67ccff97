import { Bitmap, Color, DisplayObject } from 'multiplane';
import type { Art } from './planes';

/** The galaxy's radius in its own space. */
const RADIUS = 400;

/** Each orbit is an ellipse, turned a little more than the one inside it. Where they crowd, arms appear. */
const FLATTENING = 0.66;
const TWIST = 5.2;

const GLOW: readonly Color[] = [0xfff0c2, 0xffb066, 0xff6f9f, 0x9a72ff, 0x4fb4ff].map((rgb) =>
  Color.fromHex(rgb),
);

/** Evenly spread numbers in 0..1, so that every count makes the same shape. */
function spread(index: number, step: number): number {
  return (0.5 + index * step) % 1;
}

function glowAt(distance: number, out: Color): Color {
  const at = Math.min(distance, 0.999) * (GLOW.length - 1);
  const [from, to, mix] = [GLOW[Math.floor(at)], GLOW[Math.floor(at) + 1], at % 1];
  return out.set(
    from.r + (to.r - from.r) * mix,
    from.g + (to.g - from.g) * mix,
    from.b + (to.b - from.b) * mix,
  );
}

class Plane extends Bitmap {
  readonly #distance: number;
  readonly #near: boolean;
  readonly #tilt: number;
  readonly #tiltCos: number;
  readonly #tiltSin: number;
  readonly #speed: number;
  #phase: number;

  constructor(index: number, art: Art, parent: DisplayObject) {
    super();
    this.#distance = 0.005 + 0.995 * spread(index, 0.8191725134) ** 0.72;
    this.#tilt = (this.#distance - 1) * TWIST + 0.2 + (spread(index, 0.5497004779) - 0.5) * 0.3;
    this.#tiltCos = Math.cos(this.#tilt);
    this.#tiltSin = Math.sin(this.#tilt);
    this.#phase = Math.random() * 2 * Math.PI;
    this.#speed = 0.09 / (0.2 + this.#distance);
    // Most are specks in the distance. The first few hundred, and a few more, fly close.
    this.#near = index < 150 || index % 700 === 0;
    this.setScale(this.#near ? 9 + 14 * Math.random() ** 2 : 3 + 2.5 * Math.random());
    this.alpha = this.#near ? 1 : 0.9 - 0.65 * this.#distance;
    this.wear(art);
    this.fly(0);
    parent.addChildAt(this, this.#near ? parent.numChildren : 0);
  }

  wear(art: Art): void {
    this.tile = this.#near ? art.large : art.small;
    if (art.tinted) glowAt(this.#distance * (this.#near ? 0.7 : 1), this.color);
    else this.color = 0xffffff;
  }

  fly(dt: number): void {
    const phase = (this.#phase += this.#speed * dt);
    const along = Math.cos(phase) * this.#distance * RADIUS;
    const across = Math.sin(phase) * this.#distance * RADIUS * FLATTENING;
    this.x = along * this.#tiltCos - across * this.#tiltSin;
    this.y = along * this.#tiltSin + across * this.#tiltCos;
    this.rotation = phase + this.#tilt + Math.PI / 2;
  }
}

/** A spiral of paper planes, each an ordinary Bitmap. */
export class Galaxy extends DisplayObject {
  readonly #planes: Plane[] = [];
  #art: Art;

  constructor(art: Art, parent: DisplayObject) {
    super();
    this.#art = art;
    parent.addChild(this);
  }

  get count(): number {
    return this.#planes.length;
  }

  set count(value: number) {
    const planes = this.#planes;
    while (planes.length > value) planes.pop()?.dispose();
    while (planes.length < value) planes.push(new Plane(planes.length, this.#art, this));
  }

  /** Changes every plane's picture, and frees the old one. */
  wear(art: Art): void {
    for (const plane of this.#planes) plane.wear(art);
    this.#art.small.texture.dispose();
    this.#art.large.texture.dispose();
    this.#art = art;
  }

  /** Centres it in an area, as large as looks good there. */
  fit(width: number, height: number): void {
    this.setPosition(width / 2, height / 2);
    this.setScale((width + height) / (4.3 * RADIUS));
  }

  /** Moves one plane in every `stride`. */
  fly(dt: number, stride = 1): void {
    const planes = this.#planes;
    for (let i = 0; i < planes.length; i += stride) planes[i].fly(dt);
  }
}
