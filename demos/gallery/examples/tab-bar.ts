import type { DisplayObject } from 'multiplane';
import { ArrayCollection, Label, setSemantics, TabBar } from 'multiplane/ui';

const TABS = [
  { text: 'Map', page: 'Three islands are charted' },
  { text: 'Quests', page: 'Find the lighthouse keeper' },
  { text: 'Crew', page: 'Eleven hands and a cat' },
  { text: 'Shop', page: 'Closed', enabled: false },
];

export function example(parent: DisplayObject): TabBar<(typeof TABS)[number]> {
  const tabs = new TabBar(new ArrayCollection(TABS), parent);
  tabs.width = 300;
  setSemantics(tabs, { name: 'Journal' });

  const page = new Label('', parent);
  const show = (): void => void (page.text = tabs.selectedItem?.page ?? '');
  tabs.on('change', show);
  show();
  return tabs;
}
