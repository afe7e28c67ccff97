import type { DisplayObject } from '../../display/display-object';
import type { RenderContext } from '../../display/render-context';
import { Interactive } from '../../input/interactive';
import type { QuadList } from '../../render/quad-list';
import { NODE } from '../../render/scene-node';
import type { ItemStatus } from '../collections/collection';
import { DESCRIBE, type Semantics } from '../semantics/semantics';
import type { Skin } from '../skins/skin';
import { SkinPainter } from '../skins/skin-painter';
import type { ControlState } from '../skins/states';
import type { ThemeTokens } from '../skins/tokens';
import type { VirtualRow } from './virtual-rows';

/** What all the rows of a view share. The view makes a new one when any of it changes. */
export interface RowLook {
  readonly skin: Skin | null;
  readonly lineColor: number | null;
  readonly tokens: Readonly<ThemeTokens>;
  readonly rtl: boolean;
  readonly enabled: boolean;
  readonly width: number;
}

/**
 * One row of a list or a grid. It paints the hover and the selection behind any renderer, and stands for the item to
 * screen readers. It is no control, which would cost several times as much to use over again.
 */
export abstract class DataRow<Item = unknown> extends Interactive implements VirtualRow {
  static override readonly retained: boolean = true;

  index = -1;
  isStale = true;
  item: Item | undefined;
  status: ItemStatus = 'loaded';
  selected = false;
  /** What it was last filled in for. */
  shownIndex = -1;
  /** Its height by the view's `rowHeight`, or null if that leaves it to the content. */
  givenHeight: number | null = null;
  look: RowLook | null = null;

  readonly #describe: (row: never) => Semantics | null;
  readonly #quads: QuadList[] = [];
  #state: ControlState = 'up';
  #hasRing = false;

  constructor(describe: (row: never) => Semantics | null) {
    super(0, 0);
    this.cursor = null;
    this.#describe = describe;
  }

  /** The renderers that it holds now. */
  abstract get renderers(): DisplayObject[];

  setLook(look: RowLook, state: ControlState, hasRing: boolean, height: number): void {
    if (look === this.look && state === this.#state && hasRing === this.#hasRing && height === this.height)
      return;
    [this.look, this.#state, this.#hasRing] = [look, state, hasRing];
    this.width = look.width;
    this.height = height;
    this.invalidate();
  }

  /** Has its semantics read again. */
  touch(): void {
    this[NODE].shapeChanged();
  }

  protected override draw(ctx: RenderContext): void {
    const { look, width, height } = this;
    if (look === null) return;
    const { pixelArt, borderWidth, focus, focusWidth } = look.tokens;
    const painter = SkinPainter.create(ctx, this.#quads, width, pixelArt);
    painter.mirrors = look.rtl;
    painter.skin(look.skin, 0, 0, width, height, this.#state);
    painter.box(0, height - borderWidth, width, borderWidth, { fill: look.lineColor });
    this.paint(painter, look);
    if (this.#hasRing) painter.box(0, 0, width, height, { border: { width: focusWidth, color: focus } });
  }

  protected paint(_painter: SkinPainter, _look: RowLook): void {}

  [DESCRIBE](): Semantics | null {
    return this.index < 0 ? null : this.#describe(this as never);
  }
}

/** How much of its room the placeholder of a row that is loading takes. It varies, so that scrolling shows. */
export function placeholderShare(index: number, column = 0): number {
  return 0.4 + ((index * 7 + column * 3) % 5) / 10;
}
