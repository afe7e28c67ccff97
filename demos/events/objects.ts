import { Bitmap, Gradient, Graphics, Sprite, type DisplayObject, type Scene } from 'multiplane';
import { paintTile } from '../common/filter-art';
import type { Phase } from './recorder';

/** The objects are laid out in a box of this size, which is scaled to fit. */
const WIDTH = 520;
const HEIGHT = 440;

/** As in the style sheet. */
const PHASE_COLORS: Record<Phase, number> = { capture: 0x6fd3ff, target: 0xffd27a, bubble: 0x8ff0b0 };

type Shape = readonly [x: number, y: number, width: number, height: number, radius: number];

function label(text: string, color: string, parent: DisplayObject): Bitmap {
  const tile = paintTile(
    text.length * 11,
    24,
    (brush) => {
      Object.assign(brush, {
        font: '600 17px ui-monospace, monospace',
        fillStyle: color,
        textAlign: 'center',
      });
      brush.fillText(text, text.length * 5.5, 18);
    },
    Math.ceil(devicePixelRatio * 1.4),
  );
  return new Bitmap(tile.setCenterRatio(), parent);
}

/** A named, rounded box. */
export class Plate extends Sprite {
  /** Shows the phase that an event is in here. */
  readonly light = new Graphics(this);

  readonly #shape: Shape;

  constructor(name: string, [x, y, ...size]: Shape, colors: number[], parent: DisplayObject) {
    super(parent);
    const [width, height] = size;
    const isLeaf = height < 140;
    this.name = name;
    this.#shape = [0, 0, ...size];
    this.setPosition(x, y);
    this.tabEnabled = this.doubleClickEnabled = true;
    this.buttonMode = isLeaf;
    this.graphics.smoothEdges = this.light.smoothEdges = true;
    this.graphics.lineStyle(1.5, 0xffffff, 0.16).beginFill(Gradient.linear(0, 0, 0, height, colors));
    this.graphics.drawRoundedRect(...this.#shape);
    label(name, '#eceefb', this).setPosition(
      isLeaf ? width / 2 : 24 + name.length * 5.5,
      isLeaf ? height / 2 : 30,
    );
  }

  shine(phase: Phase): void {
    const [, , width, height, radius] = this.#shape;
    const color = PHASE_COLORS[phase];
    this.light.clear().lineStyle(4, color).beginFill(color, 0.2);
    this.light.drawRoundedRect(2, 2, width - 4, height - 4, radius - 2);
  }
}

/** The nested objects, and the lights that follow an event through them. */
export class Objects {
  /** In the tree's order. */
  readonly plates: readonly Plate[];

  readonly #scene: Scene;
  readonly #sceneLight: Graphics;
  #lit: Graphics | null = null;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#sceneLight = new Graphics(scene);
    scene.name = 'scene';
    label('scene', '#a3a9cf', scene).setPosition(48, 28);
    const panel = new Plate('panel', [0, 0, WIDTH, HEIGHT, 26], [0x262b5c, 0x1b1f45], scene);
    const card = new Plate('card', [36, 64, 380, 310, 20], [0x3d3f8c, 0x2e3070], panel);
    const row = new Plate('row', [30, 62, 320, 160, 16], [0x5a54b8, 0x48449c], card);
    const yes = new Plate('yes', [24, 66, 126, 68, 14], [0x1b9a94, 0x13767c], row);
    const no = new Plate('no', [170, 66, 126, 68, 14], [0xd4568a, 0xa83c74], row);
    // It overlaps the card without being inside it, so its events do not pass through that.
    const badge = new Plate('badge', [356, 296, 120, 120, 60], [0xdd7f38, 0xb9542e], panel);
    this.plates = [panel, card, row, yes, no, badge];

    const fit = (): void => {
      const scale = Math.max(Math.min((scene.width - 48) / WIDTH, (scene.height - 76) / HEIGHT, 1.4), 0.1);
      panel.setScale(scale);
      panel.setPosition((scene.width - WIDTH * scale) / 2, (scene.height + 24 - HEIGHT * scale) / 2);
    };
    scene.on('resize', fit);
    fit();
  }

  /** Lights one object, or with null none. */
  shine(object: DisplayObject | null, phase: Phase = 'target'): void {
    const { width, height } = this.#scene;
    this.#lit = object instanceof Plate ? object.light : object && this.#sceneLight;
    if (object instanceof Plate) object.shine(phase);
    else this.#lit?.clear().lineStyle(8, PHASE_COLORS[phase]).drawRect(0, 0, width, height);
    if (this.#lit !== null) this.#lit.alpha = 1;
  }

  /** Dims the lights that the event has left behind. */
  fade(dt: number): void {
    for (const light of [this.#sceneLight, ...this.plates.map((plate) => plate.light)])
      if (light !== this.#lit) light.alpha = Math.max(light.alpha - dt * 5, 0);
  }
}
