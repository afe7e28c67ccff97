import { DisplayObject, Graphics, Text } from 'multiplane';
import { COLORS } from '../theme';
import { RULER, type View } from './view';

/** The least room between two numbers, in pixels. */
const SPACING = 64;

/** Along the top and the left of the viewport. */
export class Rulers extends DisplayObject {
  readonly #marks = new Graphics(this);
  readonly #labels: Text[] = [];

  refresh({ matrix, zoom, width, height }: View): void {
    const marks = this.#marks.clear();
    marks.beginFill(COLORS.pane).drawRect(0, 0, width, RULER).drawRect(0, RULER, RULER, height).endFill();
    marks
      .beginFill(COLORS.line)
      .drawRect(RULER - 1, RULER - 1, width, 1)
      .drawRect(RULER - 1, RULER, 1, height)
      .endFill();
    const decade = 10 ** Math.floor(Math.log10(SPACING / zoom));
    const step = [1, 2, 5, 10].map((times) => times * decade).find((each) => each * zoom >= SPACING)!;
    let used = 0;
    for (const isAcross of [true, false]) {
      const [origin, length] = isAcross ? [matrix.tx, width] : [matrix.ty, height];
      const gap = (step * zoom) / 5;
      for (let i = Math.ceil((RULER - origin) / gap); origin + i * gap < length; i++) {
        const [at, size] = [Math.round(origin + i * gap - 0.5), i % 5 === 0 ? 5 : 2];
        marks.beginFill(0x596178);
        if (isAcross) marks.drawRect(at, RULER - 1 - size, 1, size).endFill();
        else marks.drawRect(RULER - 1 - size, at, size, 1).endFill();
        if (i % 5 !== 0 || at < RULER + 10) continue;
        const label = (this.#labels[used++] ??= this.#createLabel());
        Object.assign(label, { text: String((i / 5) * step), visible: true, angle: isAcross ? 0 : -90 });
        label.setPosition(isAcross ? at : 1, isAcross ? 1 : at);
      }
    }
    for (const label of this.#labels.slice(used)) label.visible = false;
  }

  #createLabel(): Text {
    return Object.assign(new Text('', this), { fontSize: 10, textColor: 0x8a93a8, textAlign: 'center' });
  }
}
