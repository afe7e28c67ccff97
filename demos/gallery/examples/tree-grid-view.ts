import type { DisplayObject } from 'multiplane';
import {
  ArrayHierarchicalCollection,
  GridViewColumn,
  setSemantics,
  TreeGridView,
} from 'multiplane/ui';

export interface Asset {
  name: string;
  size?: number;
  children?: Asset[];
}

const sizeOf = ({ size = 0, children = [] }: Asset): number =>
  children.reduce((sum, child) => sum + sizeOf(child), size);

export function example(parent: DisplayObject): TreeGridView<Asset> {
  const files = (sizes: Record<string, number>): Asset[] =>
    Object.entries(sizes).map(([name, size]) => ({ name, size }));
  const grid = new TreeGridView<Asset>(parent);
  grid.layoutData = { percentWidth: 100 };
  grid.height = 322;
  grid.dataProvider = new ArrayHierarchicalCollection<Asset>([
    {
      name: 'art',
      children: [
        { name: 'heroes', children: files({ 'knight.png': 84, 'witch.png': 91 }) },
        ...files({ 'tiles.png': 412 }),
      ],
    },
    { name: 'music', children: files({ 'theme.ogg': 2310, 'battle.ogg': 1875 }) },
    ...files({ 'village.tmx': 38 }),
  ]);
  grid.columns = [
    new GridViewColumn<Asset>('Name', ({ name }) => name, { minWidth: 150 }),
    new GridViewColumn<Asset>(
      'Kind',
      ({ name, children }) => (children ? 'Folder' : name.slice(-3).toUpperCase()),
      90,
    ),
    new GridViewColumn<Asset>('Size in kB', sizeOf, { width: 116, textAlign: 'end' }),
  ];
  grid.sortableColumns = grid.resizableColumns = true;
  grid.selectedLocation = [0, 0, 1];
  setSemantics(grid, { name: 'Assets' });
  return grid;
}
