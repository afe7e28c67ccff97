import { Interactive, PointerEvent, Text, type KeyboardEvent } from 'multiplane';
import { setSemantics, type Semantics } from 'multiplane/ui';
import { clamp, type Range } from '../model/objects';
import { rounded } from '../model/placement';
import { COLORS } from '../theme';
import { evaluate } from './arithmetic';
import { CommitInput } from './commit-input';
import { MIXED, type Binding, type Field } from './field';

export interface NumberOptions {
  readonly range: Range;
  /** With `%`, 1 shows as 100. */
  readonly unit?: '%' | '°';
  readonly isWhole?: boolean;
  /** What 0 shows as. An empty text then means 0. */
  readonly zeroText?: string;
}

/** A number to type, to work out, to step with the arrows, or to scrub by its label. */
export class NumberField extends CommitInput implements Field {
  readonly control = this;
  readonly #binding: Binding<number>;
  readonly #options: NumberOptions;
  readonly #label: Text;
  readonly #grip = new Interactive(0, 0, this);
  #steps = {};

  constructor(label: string, binding: Binding<number>, options: NumberOptions) {
    super((text) => {
      const value = text.trim() === '' && options.zeroText ? 0 : evaluate(text);
      if (!Number.isNaN(value)) this.#write(() => value);
    });
    this.#binding = binding;
    this.#options = options;
    this.#label = Object.assign(new Text(label, this.#grip), { fontSize: 11, textColor: COLORS.muted });
    this.paddingLeft = Math.max(Math.ceil(this.#label.textWidth) + 15, 26);
    this.paddingRight = 2;
    this.maxChars = 60;
    this.#grip.cursor = 'ew-resize';
    this.#grip.on('mouseDown', (event) => this.#scrub(event));
    this.on('keyDown', (event) => this.#takeKey(event), { capture: true });
    setSemantics(this.#grip, { hidden: true });
  }

  refresh(): void {
    const value = this.#binding.read();
    const { unit = '', zeroText } = this.#options;
    const isBlank = value === MIXED || (value === 0 && zeroText !== undefined);
    const prompt = value === MIXED ? 'Mixed' : (zeroText ?? '');
    if (prompt !== this.prompt) this.prompt = prompt;
    this.show(isBlank ? '' : `${rounded(value * this.#scale)}${unit}`);
  }

  protected override layOut(width: number, height: number): void {
    super.layOut(width, height);
    Object.assign(this.#grip, { width: this.paddingLeft - 3, height });
    this.#label.setPosition(8, Math.round((height - this.#label.textHeight) / 2));
  }

  protected override describe(): Semantics {
    return { ...super.describe(), name: this.#binding.name };
  }

  get #scale(): number {
    return this.#options.unit === '%' ? 100 : 1;
  }

  /** `change` works in the units that show. */
  #write(change: (old: number) => number, run?: object): void {
    const { range, isWhole } = this.#options;
    const scale = this.#scale;
    this.#binding.write((old) => clamp(rounded(change(old * scale) / scale, isWhole ? 0 : 4), range), run);
    this.refresh();
  }

  #takeKey(event: KeyboardEvent): void {
    const way = Number(event.key === 'ArrowUp') - Number(event.key === 'ArrowDown');
    if (way === 0) return;
    event.preventDefault();
    this.commit();
    if (!event.repeat) this.#steps = {};
    this.#write((old) => old + way * (event.shiftKey ? 10 : event.altKey ? 0.1 : 1), this.#steps);
  }

  #scrub(press: PointerEvent): void {
    const run = {};
    const pixels = this.#options.range[1] * this.#scale <= 100 ? 3 : 1;
    let done = 0;
    press.stopPropagation();
    this.#grip.startCapture((event) => {
      if (!(event instanceof PointerEvent)) return;
      if (/^(mouseUp|touchEnd)$/.test(event.type)) {
        this.#grip.stopCapture();
        if (done === 0) this.focus();
        return;
      }
      const steps = Math.round((event.screenX - press.screenX) / pixels) - done;
      done += steps;
      if (steps !== 0) this.#write((old) => old + steps * (event.shiftKey ? 10 : 1), run);
    });
  }
}
