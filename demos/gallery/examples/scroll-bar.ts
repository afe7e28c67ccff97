import { Color, type DisplayObject } from 'multiplane';
import { HScrollBar, Label, PillSkin, setSemantics } from 'multiplane/ui';

export function example(parent: DisplayObject): HScrollBar {
  const bar = new HScrollBar(parent);
  bar.width = 260;
  bar.maxValue = 300;
  bar.page = 100;
  bar.step = 10;
  bar.trackSkin = new PillSkin({ fill: Color.fromHex(0x7c8cf0, 0.2) });
  setSemantics(bar, { name: 'Timeline' });

  const status = new Label('', parent);
  bar.on('change', () => (status.text = `Frame ${Math.round(bar.value)}`));
  bar.value = 90;
  return bar;
}
