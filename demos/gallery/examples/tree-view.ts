import type { DisplayObject } from 'multiplane';
import { ArrayHierarchicalCollection, setSemantics, TreeView } from 'multiplane/ui';

export interface Part {
  name: string;
  children?: Part[];
}

export function example(parent: DisplayObject): TreeView<Part> {
  const parts = (...names: string[]): Part[] => names.map((name) => ({ name }));
  const tree = new TreeView<Part>(parent);
  tree.setSize(260, 290);
  tree.dataProvider = new ArrayHierarchicalCollection<Part>([
    {
      name: 'World',
      children: [
        { name: 'Hero', children: parts('Sword', 'Lantern') },
        { name: 'Village', children: parts('Well', 'Inn', 'Mill') },
        ...parts('Sky'),
      ],
    },
    { name: 'Interface', children: parts('Health', 'Map') },
    { name: 'Camera' },
  ]);
  tree.reorderableRows = true;
  tree.selectedLocation = [0, 0, 1];
  setSemantics(tree, { name: 'The scene' });
  return tree;
}
