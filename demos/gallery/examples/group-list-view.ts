import type { DisplayObject } from 'multiplane';
import { ArrayHierarchicalCollection, GroupListView, setSemantics } from 'multiplane/ui';

export function example(parent: DisplayObject): GroupListView {
  const list = new GroupListView(parent);
  list.setSize(260, 270);
  list.dataProvider = new ArrayHierarchicalCollection<unknown>([
    { name: 'Weapons', children: ['Dagger', 'Longbow', 'Oak staff', 'Sling'] },
    { name: 'Potions', children: ['Antidote', 'Elixir', 'Night sight', 'Swiftness', 'Tonic'] },
    { name: 'Keys', children: ['Cellar key', 'Gate key', 'Rusty key'] },
    { name: 'Food', children: ['Apple', 'Bread', 'Cheese', 'Honey', 'Smoked fish'] },
  ]);
  list.selectedLocation = [0, 1];
  setSemantics(list, { name: 'Inventory' });
  return list;
}
