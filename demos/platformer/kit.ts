import { Bitmap, Curve } from 'multiplane';
import type { Application, Atlas, DisplayObject, GameMap, ResourceLoader, Sound } from 'multiplane';

const SOUNDS = [
  'music',
  'step',
  'jump',
  'land',
  'ember',
  'bounce',
  'drip',
  'fizzle',
  'lantern',
  'win',
] as const;
type SoundName = (typeof SOUNDS)[number];

/** Moves a value towards a goal, faster with a higher `rate`, and never past it. */
export const ease = (value: number, goal: number, rate: number, dt: number): number =>
  goal + (value - goal) / (1 + rate * dt);

/** Goes from 0 to 1 and back in each turn. */
export const swing = (turns: number): number => Curve.ease('SINE_IN_OUT', 1 - Math.abs((turns % 1) * 2 - 1));

/** The game's loaded files, and short ways to show and to play them. */
export class Kit {
  private constructor(
    readonly app: Application,
    readonly map: GameMap,
    readonly atlas: Atlas,
    readonly sounds: ReadonlyMap<SoundName, Sound>,
  ) {}

  static async load(app: Application, loader: ResourceLoader): Promise<Kit> {
    const [map, atlas, sounds] = await Promise.all([
      loader.load('level.tmx').toTileMap(),
      loader.load('sprites.xml').toAtlas(),
      Promise.all(SOUNDS.map(async (name) => [name, await loader.load(`${name}.wav`).toSound()] as const)),
    ]);
    return new Kit(app, map, atlas, new Map(sounds));
  }

  sprite(name: string, parent?: DisplayObject, x = 0, y = 0): Bitmap {
    return Object.assign(new Bitmap(this.atlas.get(name), parent), { x, y });
  }

  /** A light is a soft disc that is added to the picture, which costs far less than a filter over all of it. */
  light(parent: DisplayObject, x: number, y: number, radius: number, color: number, alpha: number): Bitmap {
    const light = this.sprite('glow', parent, x, y);
    light.setScale((radius * 2) / this.atlas.get('glow').width);
    light.blendMode = 'add';
    light.color = color;
    light.alpha = alpha;
    return light;
  }

  play(name: SoundName, options: { volume?: number; rate?: number; pan?: number } = {}): void {
    const loop = name === 'music';
    this.app.audio
      .group(loop ? 'music' : 'effects')
      .play(this.sounds.get(name) as Sound, { ...options, loop });
  }
}
