import {
  Bitmap,
  DisplayObject,
  Graphics,
  Sprite,
  Texture,
  Tile,
  type Application,
  type PointerEvent,
} from 'multiplane';
import { clamp } from '../common/clamp';
import { handleKeys, handlePointers } from './handling';
import { Photo } from './photo';
import type { Print } from './print';
import { Tray, TRAY_HEIGHT } from './tray';
import { paintWood } from './views';

const MAX_PHOTOS = 60;

/** The photos, the wood that they lie on, and the tray along its edge. */
export class Table {
  /** The wood and the photos: all that takes a drop. */
  readonly top: Sprite;

  readonly #app: Application;
  readonly #stock: readonly Print[];
  readonly #say: (message: string) => void;
  readonly #wood: Bitmap;
  readonly #pile: DisplayObject;
  readonly #outline: Graphics;
  readonly #tray: Tray;
  #width = 0;
  #height = 0;
  #made = 0;

  /** `stock` fills the tray, and `say` tells the user what has happened. */
  constructor(app: Application, stock: readonly Print[], say: (message: string) => void) {
    this.#app = app;
    this.#stock = stock;
    this.#say = say;
    this.top = new Sprite(app.scene);
    this.#wood = new Bitmap(Tile.fromTexture(Texture.fromImage(paintWood())), this.top);
    this.#pile = new DisplayObject(this.top);
    this.#outline = new Graphics(this.top);
    this.#outline.visible = false;
    this.#outline.smoothEdges = true;
    this.#tray = new Tray(stock, (print) => this.add(print), app.scene);
    this.#tray.bin.on('click', () => this.#takeBack());
    this.#layOut();
    app.on('resize', () => this.#layOut());
    app.on('update', ({ dt }) => {
      const { photos } = this;
      for (const photo of photos) photo.advance(dt, this.#width, this.#height, app.resolution);
      if (!photos.some(({ held }) => held)) this.#tray.bin.open = false;
    });
    for (const type of ['mouseMove', 'touchMove'] as const)
      app.scene.on(
        type,
        (event) => (this.#tray.bin.open = this.#isOverBin(event) && this.photos.some(({ held }) => held)),
      );
  }

  /** From the bottom of the pile to the top. */
  get photos(): Photo[] {
    return this.#pile.findAll((object) => (object instanceof Photo ? object : null));
  }

  /** Whether it shows that it would take what is being dragged. */
  set inviting(value: boolean) {
    this.#outline.visible = value;
  }

  /** Lays a photo down: at a point, or near the middle. Returns null, and says why, if there is no room. */
  add(print: Print, x = this.#width / 2, y = this.#height / 2): Photo | null {
    if (!this.#hasRoom()) return null;
    const photo = new Photo(print, this.#pile);
    // Raising a photo changes the tree's order, which Tab would otherwise follow.
    photo.tabIndex = this.#made++;
    photo.setPosition(x, y);
    photo.setScale(clamp(Math.min(this.#width / 1000, this.#height / 700), 0.5, 1.25));
    photo.rotation = 0.2 * Math.sin(this.#made * 2.4);
    handlePointers(photo, (event) => this.#isOverBin(event) && this.#discard(photo));
    handleKeys(photo);
    photo.on('clear', () => this.#discard(photo));
    photo.on('keyDown', ({ key }) => key === 'Backspace' && this.#discard(photo));
    this.#say(`Added “${print.name}”.`);
    return photo;
  }

  /** Lays a photo down at shares of the table's width and height. */
  deal(print: Print, across: number, down: number): void {
    this.add(print, across * this.#width, down * this.#height);
  }

  #hasRoom(): boolean {
    if (this.#pile.numChildren < MAX_PHOTOS) return true;
    this.#say(`The table is full, at ${MAX_PHOTOS} photos. Put some in the bin first.`);
    return false;
  }

  #isOverBin({ screenX, screenY }: PointerEvent): boolean {
    return this.#app.scene.getTargetAt(screenX, screenY) === this.#tray.bin;
  }

  #discard(photo: Photo): void {
    if (photo.held) return;
    // The keyboard carries on from the next photo down.
    if (photo.hasFocus) (this.photos.findLast((other) => other !== photo) ?? this.#tray.bin).focus();
    const oldest = this.#tray.bin.put(photo);
    oldest?.dispose();
    if (oldest !== undefined && !this.#stock.includes(oldest.print)) oldest.print.release();
    this.#say(`“${photo.print.name}” is in the bin. Click the bin to take it back.`);
  }

  #takeBack(): void {
    if (!this.#hasRoom()) return;
    const photo = this.#tray.bin.takeBack();
    if (photo === undefined) return this.#say('The bin is empty.');
    this.#pile.addChild(photo).setPosition(this.#tray.bin.x, this.#height);
    photo.flick((this.#width / 2 - photo.x) * 4, -this.#height * 2);
    this.#say(`“${photo.print.name}” is back.`);
  }

  #layOut(): void {
    const { scene, resolution } = this.#app;
    const [width, height] = [scene.width, Math.max(scene.height - TRAY_HEIGHT, 1)];
    for (const photo of this.photos)
      photo.setPosition((photo.x * width) / this.#width, (photo.y * height) / this.#height);
    [this.#width, this.#height] = [width, height];
    this.#wood.width = width;
    this.#wood.height = scene.height;
    this.#outline
      .clear()
      .lineStyle(3, 0xffd27a)
      .drawRoundedRect(8, 8, width - 16, height - 16, 12);
    this.#tray.y = height;
    this.#tray.layOut(width, resolution);
  }
}
