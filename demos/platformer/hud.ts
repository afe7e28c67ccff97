import { DisplayObject, tween, type Bitmap } from 'multiplane';
import { Button, Label, OnScreenGamepad, setSemantics } from 'multiplane/ui';
import type { Kit } from './kit';
import type { Level } from './level';

const MARGIN = 24;

/** What lies over the game while it is played. */
export class Hud extends DisplayObject {
  readonly pad = new OnScreenGamepad(['A'], this);
  readonly pauseButton = new Button('', this);

  readonly #ember: Bitmap;
  readonly #count = new Label('', this);
  #shown = 0;

  constructor(kit: Kit) {
    super();
    this.#ember = kit.sprite('ember', this, MARGIN + 28, MARGIN + 32);
    Object.assign(this.#count, { x: MARGIN + 60, y: MARGIN, height: 64, fontSize: 32, bold: true });
    // Escape and Start do this for keys and gamepads, whose other buttons must stay the game's.
    Object.assign(this.pauseButton, { y: MARGIN, icon: kit.atlas.get('pause'), tabEnabled: false });
    setSemantics(this.pauseButton, { name: 'Pause' });
    Object.assign(this.pad.buttons[0], { icon: 'chevronUp', radius: 84 });
    this.pad.stick.radius = 96;
    this.pad.setPadding(40, 56);
  }

  show({ embers, allEmbers }: Level, width: number): void {
    this.pauseButton.x = width - MARGIN - this.pauseButton.width;
    this.#count.text = `${embers} / ${allEmbers}`;
    if (embers > this.#shown) tween(this.#ember, { scale: 1 }, { from: { scale: 1.7 }, duration: 300 });
    this.#shown = embers;
  }
}
