import { Skeleton, type Animation, type DisplayObject } from 'multiplane';
import { clamp } from '../common/clamp';
import { ease, type Kit } from './kit';

export type Move = 'idle' | 'walk' | 'run' | 'push' | 'jump' | 'fall' | 'cheer';

type Poses = Parameters<Skeleton['createTimeline']>[1][string]['poses'];

/** Two steps. A negative angle swings a limb forwards. */
function gait(
  duration: number,
  reach: number,
  lean: number,
  arms?: number,
): { duration: number; repeatCount: number; poses: Poses } {
  const stride = (front: string, back: string): Poses[number] => ({
    [`${front}Thigh`]: -reach,
    [`${front}Shin`]: 0,
    [`${back}Thigh`]: reach,
    [`${back}Shin`]: reach * 0.7,
    [`${front}Arm`]: arms ?? reach * 1.2,
    [`${back}Arm`]: arms ?? -reach * 1.2,
    hip: { y: reach / 25 },
    belly: lean,
    chest: lean / 2,
  });
  const pass = (lifted: string): Poses[number] => ({
    [`${lifted}Shin`]: reach * 1.3,
    hip: { y: -reach / 14 },
    chest: -lean / 3,
  });
  const [quarter, half] = [duration / 4, duration / 2];
  const poses = {
    0: stride('near', 'far'),
    [quarter]: pass('far'),
    [half]: stride('far', 'near'),
    [half + quarter]: pass('near'),
  };
  return { duration, repeatCount: Infinity, poses };
}

/** Wick, a candle in a scarf, who faces right with his feet at the origin. */
export class Figure extends Skeleton {
  readonly moves: Animation;
  readonly flame: DisplayObject;

  /** How far the wind of his running has lifted the scarf, 0..1, and the draught of a jump. */
  #wind = 0;
  #draught = 0;

  constructor(kit: Kit, parent: DisplayObject) {
    super();
    this.addBone('hip', { from: [0, -18] });
    this.addBone('belly', { parent: 'hip', to: [0, -42] });
    this.addBone('chest', { parent: 'belly', to: [0, -67] });
    this.flame = this.addBone('flame', { parent: 'chest', to: [0, -88] });
    this.addBone('flameTip', { parent: 'flame', to: [0, -114] });
    this.addBone('scarf', { parent: 'belly', from: [-18, -28], to: [-36, -28] });
    this.addBone('scarfTip', { parent: 'scarf', to: [-55, -28] });
    for (const [side, x] of [
      ['far', 8],
      ['near', -8],
    ] as const) {
      this.addBone(`${side}Thigh`, { parent: 'hip', from: [x, -20], to: [x, -11] });
      this.addBone(`${side}Shin`, { parent: `${side}Thigh`, to: [x, 0] });
      this.addBone(`${side}Arm`, { parent: 'belly', from: [x * 2.5, -31], to: [x * 2.5, -19] });
    }

    const skin = (name: string, bones: string[], x = 0, y = 0): void => {
      const tile = kit.atlas.get(name);
      const cells = name === 'scarf' ? { columns: 5, rows: 1 } : { columns: 1, rows: 5 };
      this.addSkin({
        tile: tile.sub(0, 0, tile.width, tile.height),
        x: x + tile.dx,
        y: y + tile.dy,
        bones,
        ...cells,
      });
    };
    skin('scarf', ['scarf', 'scarfTip']);
    skin('arm', ['farArm'], 20, -31);
    skin('leg', ['farThigh', 'farShin'], 8);
    skin('leg', ['nearThigh', 'nearShin'], -8);
    skin('flame', ['flame', 'flameTip'], 0, -68);
    skin('body', ['belly', 'chest']);
    skin('arm', ['nearArm'], -20, -31);
    this.attach(kit.sprite('collar'), 'belly');
    this.attach(kit.sprite('face'), 'chest');
    this.attach(Object.assign(kit.sprite('eyes', undefined, 5, -49), { name: 'eyes' }), 'chest');
    this.addChild(this.getBone('hip'));

    this.moves = this.#createMoves();
    this.moves.play('idle');
    this.#flicker();
    parent.addChild(this);
  }

  /** The flame and the scarf follow the air, whatever the clip. Speeds are shares of a run. */
  blow(across: number, down: number, dt: number): void {
    this.#wind = ease(this.#wind, Math.min(Math.abs(across), 1), 9, dt);
    this.#draught = ease(this.#draught, clamp(down, -1, 1), 12, dt);
    this.flame.angle = -42 * this.#wind;
    // The scarf's bone points back, a quarter turn from the belly's.
    this.getBone('scarf').angle = -90 - 62 * (1 - this.#wind) + 40 * this.#draught;
  }

  #createMoves(): Animation {
    const forever = { repeatCount: Infinity };
    return this.createTimeline('moves', {
      idle: {
        ...forever,
        duration: 1600,
        poses: {
          0: { nearArm: 14, farArm: -14 },
          800: { belly: { y: 2, angle: -2 }, chest: 4, nearArm: 24, farArm: -24 },
        },
      },
      walk: gait(560, 28, 3),
      run: gait(360, 58, 9),
      push: gait(620, 34, 5, -100),
      jump: {
        duration: 120,
        poses: {
          0: {
            nearThigh: 40,
            nearShin: 20,
            farThigh: -70,
            farShin: 25,
            nearArm: 50,
            farArm: -140,
            belly: -3,
            chest: -5,
          },
        },
      },
      fall: {
        ...forever,
        duration: 260,
        poses: {
          0: { nearThigh: 22, farThigh: -30, farShin: 25, nearArm: 120, farArm: -140, chest: 6 },
          130: { nearThigh: 8, farThigh: -14, nearArm: 145, farArm: -115 },
        },
      },
      cheer: {
        ...forever,
        duration: 520,
        poses: {
          0: { hip: { y: 3 }, nearArm: 80, farArm: -80, chest: 6 },
          260: { hip: { y: -22 }, nearArm: 150, farArm: -150, nearThigh: 30, farThigh: -30, chest: -8 },
        },
      },
    });
  }

  /** A timeline of its own, which goes on through every move. */
  #flicker(): void {
    const poses: Record<number, Poses[number]> = {
      2000: { eyes: { scaleY: 1 } },
      2070: { eyes: { scaleY: 0.1 } },
      2160: { eyes: { scaleY: 1 } },
    };
    [10, -12, 6, -8, 14, -6, 9, -14, 5, -10, 12, -7].forEach((angle, i) => {
      poses[i * 190] = { flameTip: { angle, scaleX: 1 + angle / 90 }, scarfTip: angle * 1.8 };
    });
    this.createTimeline('life', { flicker: { duration: 2280, repeatCount: Infinity, poses } }).play(
      'flicker',
    );
  }
}
