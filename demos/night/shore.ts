import {
  AmbientFilter,
  Bitmap,
  BloomFilter,
  ColorMatrix,
  DisplayObject,
  type Point,
  type Tile,
} from 'multiplane';
import { chance, LAMPS, type Art } from './art';

const FIREFLIES = 14;

/** The matrix for a darkness from 0, which is day, to 1. */
export function nightMatrix(darkness: number): ColorMatrix {
  return ColorMatrix.adjust({ saturation: -0.6 * darkness, gain: { color: 0x090d33, alpha: darkness } });
}

/** Everything above the water. */
export class Shore extends DisplayObject {
  readonly ambient: AmbientFilter;
  readonly bloom = new BloomFilter(1, 1, 90);

  readonly #lamps: { light: Bitmap; halo: Bitmap }[];
  readonly #swarmLight: Bitmap;
  readonly #fireflies: Bitmap[];

  constructor(art: Art, parent: DisplayObject) {
    super();
    new Bitmap(art.sky, this);
    const town = new Bitmap(art.town, this);
    const lights = new DisplayObject(this);
    town.filter = this.ambient = new AmbientFilter(lights);
    // The windows never change, so their bloom is worked out once.
    new Bitmap(art.windows, this).filter = this.bloom;

    const shine = (tile: Tile, on: DisplayObject, place = {}): Bitmap =>
      Object.assign(new Bitmap(tile, on), { blendMode: 'add', ...place });
    this.#lamps = LAMPS.map(({ x, y }) => ({
      light: shine(art.light, lights, { x, y: y + 22 }),
      halo: shine(art.halo, this, { x, y }),
    }));
    this.#swarmLight = shine(art.light, lights, { scaleX: 1.25, scaleY: 1.25 });
    this.#fireflies = Array.from({ length: FIREFLIES }, () => shine(art.spark, this));
    parent.addChild(this);
  }

  /** Flickers the lamps, and gathers the fireflies around a point. `time` is in seconds. */
  animate(time: number, swarm: Point): void {
    this.#lamps.forEach(({ light, halo }, n) => {
      const flame = Math.sin(time * 9 + n * 2) * Math.sin(time * 2.3 + n) + 0.5 * Math.sin(time * 23 + n * 5);
      light.alpha = 0.88 + 0.07 * flame;
      light.setScale(1 + 0.02 * flame);
      halo.alpha = 0.42 + 0.07 * flame;
    });
    this.#swarmLight.setPosition(swarm.x, swarm.y);
    this.#fireflies.forEach((firefly, n) => {
      const sway = (seed: number): number =>
        Math.sin(time * (0.5 + chance(n, seed)) + n * seed) * (14 + n * 3);
      firefly.setPosition(swarm.x + sway(1), swarm.y + sway(2));
      firefly.setScale(0.65 + 0.3 * Math.sin(time * 3 + n));
    });
  }
}
