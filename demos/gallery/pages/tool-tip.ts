import { ToolTip } from 'multiplane/ui';
import { example } from '../examples/tool-tip';
import source from '../examples/tool-tip?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'ToolTip',
  group: 'Pop-ups',
  summary: 'A few words about any object. A screen reader has them as its description.',
  keywords: 'hint hover settooltip',
  example,
  source,
  states: () => ({ Shown: new ToolTip('Shows more of the map') }),
  keys: { Tab: 'Shows the tip of what it focuses', Escape: 'Hides it' },
});
