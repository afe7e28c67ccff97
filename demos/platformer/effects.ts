import { Particles, type DisplayObject } from 'multiplane';
import type { Kit } from './kit';
import { FLAME, FOAM, GOLD, WATER, WAX } from './palette';

type Settings = Omit<ConstructorParameters<typeof Particles>[0], 'tiles'> & { sprite: string };

const UP = -Math.PI / 2;

const LOOKS = {
  dust: {
    sprite: 'puff',
    direction: UP,
    spread: 3,
    speed: [40, 150],
    drag: 5,
    lifetime: [260, 460],
    size: [0.35, 0.75],
    sizeOverLife: [0.7, 1, 0],
    colors: [WAX],
    alphaOverLife: [0.7, 0.3],
  },
  sparks: {
    sprite: 'spark',
    speed: [120, 340],
    drag: 4,
    lifetime: [350, 700],
    size: [0.6, 1.3],
    sizeOverLife: [1, 0.8, 0],
    colorOverLife: [WAX, GOLD, FLAME],
  },
  splash: {
    sprite: 'puff',
    direction: UP,
    spread: 1.8,
    speed: [140, 340],
    gravityY: 1300,
    lifetime: [280, 480],
    size: [0.2, 0.45],
    sizeOverLife: [1, 1, 0],
    colors: [FOAM, WATER],
  },
  smoke: {
    sprite: 'puff',
    speed: [20, 110],
    drag: 3,
    gravityY: -260,
    lifetime: [500, 900],
    size: [0.6, 1.3],
    sizeOverLife: [0.5, 1, 1.3],
    colors: [WAX],
    alphaOverLife: [0.6, 0],
  },
  trail: {
    sprite: 'spark',
    direction: UP,
    spread: 1.2,
    speed: [20, 60],
    lifetime: [400, 800],
    size: [0.3, 0.6],
    sizeOverLife: [1, 0],
    colorOverLife: [GOLD, FLAME],
  },
  blaze: {
    sprite: 'spark',
    direction: UP,
    spread: 2.4,
    speed: [200, 620],
    drag: 1,
    gravityY: 260,
    lifetime: [900, 2000],
    size: [0.6, 1.6],
    sizeOverLife: [1, 1, 0],
    colorOverLife: [WAX, GOLD, FLAME],
  },
} satisfies Record<string, Settings>;

type Look = keyof typeof LOOKS;

/** One emitter for each look serves the whole level, as its particles stay where they were born. */
export class Effects {
  readonly #kit: Kit;
  readonly #parent: DisplayObject;
  readonly #emitters = new Map<Look, Particles>();

  constructor(kit: Kit, parent: DisplayObject) {
    this.#kit = kit;
    this.#parent = parent;
  }

  /** Returns the emitter of a look, moved to a place. */
  at(look: Look, x: number, y: number): Particles {
    let emitter = this.#emitters.get(look);
    if (emitter === undefined) {
      const { sprite, ...settings }: Settings = LOOKS[look];
      emitter = new Particles(
        { ...settings, tiles: [this.#kit.atlas.get(sprite)], space: 'parent' },
        this.#parent,
      );
      this.#emitters.set(look, emitter);
    }
    emitter.setPosition(x, y);
    return emitter;
  }
}
