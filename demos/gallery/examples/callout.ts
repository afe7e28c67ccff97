import type { DisplayObject } from 'multiplane';
import {
  Button,
  Callout,
  Check,
  Label,
  LayoutGroup,
  setSemantics,
  VerticalLayout,
} from 'multiplane/ui';

export function example(parent: DisplayObject): Callout {
  const content = new LayoutGroup();
  content.layout = new VerticalLayout({ gap: 4 });
  const title = new Label('Show on the map', content);
  title.bold = true;
  new Check('Towns', content).selected = true;
  new Check('Trade routes', content);

  const callout = new Callout(content);
  setSemantics(callout, { labelledBy: title });

  const button = new Button('Filters', parent);
  button.on('trigger', () => callout.show(button, { side: 'bottom' }));
  return callout;
}
