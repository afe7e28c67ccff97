import type { DisplayObject } from 'multiplane';
import {
  ArrayCollection,
  DisplayObjectRecycler,
  ItemRenderer,
  ListView,
  setSemantics,
  type ListViewItemState,
} from 'multiplane/ui';

export interface Track {
  name: string;
  seconds: number;
}

export function example(parent: DisplayObject): ListView<Track> {
  const moods = ['Quiet', 'Golden', 'Frozen', 'Hidden', 'Restless', 'Distant', 'Burning'];
  const places = ['harbour', 'forest', 'tower', 'caves', 'market'];
  const tracks = Array.from({ length: 35 }, (_, i) => ({
    name: `${moods[i % 7]} ${places[i % 5]}`,
    seconds: 95 + ((i * 47) % 160),
  }));

  const list = new ListView<Track>(parent);
  list.setSize(260, 270);
  list.dataProvider = new ArrayCollection(tracks);
  list.reorderableRows = true;
  list.itemRendererRecycler = DisplayObjectRecycler.withClass(
    ItemRenderer,
    (renderer, { text, data }: ListViewItemState<Track>) => {
      renderer.text = text;
      renderer.secondaryText = `${Math.floor(data.seconds / 60)} min ${data.seconds % 60} s`;
      renderer.accessoryIcon = 'grip';
    },
  );
  list.selectedIndex = 1;
  setSemantics(list, { name: 'Soundtrack' });
  return list;
}
