import { type DisplayObject, Event, KeyboardEvent, MouseEvent } from 'multiplane';
import {
  Control,
  defineProperties,
  type Semantics,
  type Size,
  type SkinPainter,
} from 'multiplane/ui';

export class Rating extends Control {
  declare value: number;
  declare dotSize: number;

  static {
    defineProperties<Rating>(this, {
      value: { initial: 0, flag: 'state' },
      dotSize: { initial: 24 },
    });
  }

  protected override focusable = true;

  protected override measure(): Size {
    return { width: (this.dotSize + 8) * 5, height: this.dotSize + 8 };
  }

  protected override paint(painter: SkinPainter): void {
    const { accent, track, textDisabled } = this.theme.tokens;
    const size = this.dotSize;
    for (let i = 0; i < 5; i++) {
      const fill = i >= this.value ? track : this.effectiveEnabled ? accent : textDisabled;
      painter.box(i * (size + 8) + 4, 4, size, size, { fill, cornerRadius: size / 2 });
    }
  }

  protected override handleEvent(event: Event): void {
    if (event instanceof MouseEvent && event.type === 'click') {
      const share = event.localX / this.width;
      this.#choose(Math.ceil((this.direction === 'rtl' ? 1 - share : share) * 5));
    } else if (event instanceof KeyboardEvent && event.type === 'keyDown') {
      const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (step === undefined) return;
      event.preventDefault();
      this.#choose(Math.min(Math.max(this.value + step, 0), 5));
    }
  }

  protected override describe(): Semantics {
    return { role: 'slider', name: 'Rating', value: this.value, minValue: 0, maxValue: 5 };
  }

  #choose(value: number): void {
    if (value === this.value) return;
    this.value = value;
    this.dispatchEvent(new Event('change'));
  }
}

export function example(parent: DisplayObject): Rating {
  const rating = parent.addChild(new Rating());
  rating.value = 3;
  return rating;
}
