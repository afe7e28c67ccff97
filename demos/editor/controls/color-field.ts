import { Color } from 'multiplane';
import { Button, Callout, ColorPicker, setSemantics, type SkinPainter } from 'multiplane/ui';
import { formatColor, parseColor, readTypedColor } from './colors';
import { CommitInput } from './commit-input';
import { MIXED, type Binding, type Field } from './field';
import { iconButton, row, wide } from './parts';

const SWATCHES = [0xffffff, 0xe8435c, 0xff8239, 0xffcb52, 0x4cc9a6, 0x3f8fe0, 0x9b6cf0];

class Swatch extends Button {
  shown: string | null = null;

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const [x, y, side] = [4, 4, this.height - 8];
    const border = { width: 1, color: new Color(1, 1, 1, 0.22) };
    if (this.shown === null) return painter.box(x, y, side, side, { border, cornerRadius: 3 });
    const [rgb, alpha] = parseColor(this.shown);
    const half = side / 2;
    if (alpha < 1)
      for (const at of [0, half])
        painter.box(x + at, y + at, half, half, { fill: 0x8a93a8, cornerRadius: 2 });
    painter.box(x, y, side, side, { fill: Color.fromHex(rgb, alpha), cornerRadius: 3 });
    painter.box(x, y, side, side, { border, cornerRadius: 3 });
  }
}

function pick(swatch: Swatch, binding: Binding<string | null>): void {
  const run = {};
  const [selectedColor, selectedAlpha] = parseColor(swatch.shown ?? '#ffffff');
  const picker = Object.assign(new ColorPicker(), {
    showAlpha: true,
    swatches: SWATCHES,
    selectedColor,
    selectedAlpha,
  });
  picker.on('change', () =>
    binding.write(() => formatColor(picker.selectedColor, picker.selectedAlpha), run),
  );
  const callout = new Callout(picker);
  setSemantics(callout, { name: binding.name });
  callout.on('close', () => callout.dispose());
  callout.show(swatch, { side: 'start', closeOnAnchor: true });
}

/** A swatch that opens a picker, and the colour's code. With `mayBeNone`, an empty code or a button takes the colour away. */
export function colorField(binding: Binding<string | null>, mayBeNone = false): Field {
  const swatch = Object.assign(new Swatch(), { variant: 'icon', width: 26, height: 26 });
  setSemantics(swatch, { name: `Pick ${binding.name.toLowerCase()}`, hasPopup: 'dialog' });
  swatch.on('trigger', () => pick(swatch, binding));
  const code = new CommitInput((text) => {
    const color = readTypedColor(text);
    if (color !== null || (mayBeNone && text.trim() === '')) binding.write(() => color);
  });
  setSemantics(code, { name: binding.name });
  const clear = iconButton('minus', `Remove ${binding.name.toLowerCase()}`, () => {
    swatch.focus();
    binding.write(() => null);
  });
  return {
    control: row([swatch, wide(code), clear], { gap: 2 }),
    refresh() {
      const value = binding.read();
      const color = value === MIXED ? null : value;
      if (color !== swatch.shown) swatch.setInvalid('state');
      swatch.shown = color;
      code.prompt = value === MIXED ? 'Mixed' : 'None';
      code.show(color?.slice(1).toUpperCase() ?? '');
      clear.visible = mayBeNone && value !== null;
    },
  };
}
