import { Bitmap, Clipboard, Sprite, type DisplayObject } from 'multiplane';
import { Bin, BIN_WIDTH } from './bin';
import type { Print } from './print';

/** The format in which a drag from the tray carries its Print. */
export const PRINT_FORMAT = 'print';

export const TRAY_HEIGHT = 108;

const GAP = 12;
const THUMBNAIL = 78;
/** A tray that would make its thumbnails smaller than this has two rows. */
const SMALLEST_SLOT = 56;

/** The tray's tab stops come after those of any photo. */
const FIRST_TAB_INDEX = 1e9;

/** A bar of thumbnails to drag or click onto the table, with the bin at its end. */
export class Tray extends Sprite {
  readonly bin = new Bin(this);

  readonly #thumbnails: { readonly button: Sprite; readonly face: Bitmap; readonly print: Print }[];

  constructor(prints: readonly Print[], onPick: (print: Print) => void, parent: DisplayObject) {
    super(parent);
    this.bin.tabIndex = FIRST_TAB_INDEX + prints.length;
    this.#thumbnails = prints.map((print, i) => {
      const button = new Sprite(this);
      Object.assign(button, { buttonMode: true, cursor: 'grab', tabIndex: FIRST_TAB_INDEX + i });
      button.on('click', () => onPick(print));
      button.on('rollOver', () => (button.rotation = -0.07));
      button.on('rollOut', () => (button.rotation = 0));
      button.on('mouseDown', () => {
        const image = new Bitmap(print.tileFor(1));
        image.setScale(0.5);
        image.alpha = 0.85;
        button.doDrag(new Clipboard({ [PRINT_FORMAT]: print }), {
          image,
          allowedActions: ['copy'],
          threshold: 4,
        });
      });
      return { button, face: new Bitmap(null, button), print };
    });
  }

  layOut(width: number, resolution: number): void {
    const room = Math.max(width - BIN_WIDTH - GAP * 3, SMALLEST_SLOT);
    const rows = room / this.#thumbnails.length < SMALLEST_SLOT ? 2 : 1;
    const columns = Math.ceil(this.#thumbnails.length / rows);
    const [across, down] = [Math.min(room / columns, THUMBNAIL + GAP * 2), (TRAY_HEIGHT - GAP) / rows];
    this.graphics.clear().beginFill(0x12152b, 0.94).drawRect(0, 0, width, TRAY_HEIGHT);
    this.graphics.beginFill(0x2b3058).drawRect(0, 0, width, 1);
    this.bin.setPosition(width - GAP - BIN_WIDTH / 2, TRAY_HEIGHT / 2);
    this.#thumbnails.forEach(({ button, face, print }, i) => {
      const scale = Math.min(THUMBNAIL, across - 6, down - 5) / Math.max(print.width, print.height);
      face.tile = print.tileFor(scale * resolution);
      button.setScale(scale);
      button.setPosition(
        GAP + ((i % columns) + 0.5) * across,
        GAP / 2 + (Math.floor(i / columns) + 0.5) * down,
      );
    });
  }
}
