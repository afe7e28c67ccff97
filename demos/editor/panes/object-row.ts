import { MouseEvent, type Event } from 'multiplane';
import { ItemRenderer, type SkinPainter } from 'multiplane/ui';
import { ICONS } from '../icons';
import type { Id } from '../model/content';
import type { Model } from '../model/model';
import { labelOf } from '../model/objects';
import { toggle } from '../model/operations';
import { COLORS } from '../theme';

const SWITCH = 22;

/** A row of the scene's tree. Its lock and its eye show under the pointer, or while they are set. The keys have commands for both. */
export class ObjectRow extends ItemRenderer<Id> {
  readonly #model: Model;
  #id: Id = 0;
  #isLocked = false;
  #isHidden = false;

  constructor(model: Model) {
    super();
    this.#model = model;
    Object.assign(this, { iconSize: 14, gap: 7 });
    this.setPadding(2, SWITCH * 2 + 6, 2, 6);
  }

  show(id: Id): void {
    const { content } = this.#model;
    const object = content.data(id);
    const isShown = content.pathTo(id).every((each) => content.data(each).visible);
    [this.#id, this.#isLocked, this.#isHidden] = [id, object.locked, !object.visible];
    this.text = labelOf(object);
    this.icon = ICONS[object.type === 'shape' ? object.shape : object.type];
    this.textColor = isShown ? this.theme.tokens.text : 0x8a93a8;
    this.setInvalid('state');
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const isOver = /hover|down/i.test(this.currentState);
    const [x, y] = [this.width - SWITCH * 2 - 2, (this.height - 14) / 2];
    if (isOver || this.#isLocked)
      painter.icon(this.#isLocked ? ICONS.locked : ICONS.unlocked, x, y, 14, COLORS.muted);
    if (isOver || this.#isHidden)
      painter.icon(this.#isHidden ? ICONS.hidden : ICONS.shown, x + SWITCH, y, 14, COLORS.muted);
  }

  protected override handleEvent(event: Event): void {
    const fromEnd = event instanceof MouseEvent ? (this.width - 6 - event.localX) / SWITCH : Infinity;
    if (fromEnd >= 2 || event.type !== 'click' || (event as MouseEvent).pointerType === 'touch')
      return super.handleEvent(event);
    // The tree would select the row.
    event.stopPropagation();
    const [key, label] =
      fromEnd < 1
        ? (['visible', this.#isHidden ? 'Show' : 'Hide'] as const)
        : (['locked', this.#isLocked ? 'Unlock' : 'Lock'] as const);
    this.#model.edit(label, (edit) => toggle(edit, key, [this.#id]));
  }
}
