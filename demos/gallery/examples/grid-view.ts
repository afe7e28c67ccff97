import type { DisplayObject } from 'multiplane';
import { ArrayCollection, GridView, GridViewColumn, setSemantics } from 'multiplane/ui';

export interface Planet {
  name: string;
  kind: string;
  radius: number;
  moons: number;
}

export function example(parent: DisplayObject): GridView<Planet> {
  const grid = new GridView<Planet>(parent);
  setSemantics(grid, { name: 'Planets' });
  grid.layoutData = { percentWidth: 100 };
  grid.dataProvider = new ArrayCollection([
    { name: 'Mercury', kind: 'Rocky', radius: 2440, moons: 0 },
    { name: 'Venus', kind: 'Rocky', radius: 6052, moons: 0 },
    { name: 'Earth', kind: 'Rocky', radius: 6371, moons: 1 },
    { name: 'Mars', kind: 'Rocky', radius: 3390, moons: 2 },
    { name: 'Uranus', kind: 'Ice giant', radius: 25362, moons: 28 },
    { name: 'Neptune', kind: 'Ice giant', radius: 24622, moons: 16 },
  ]);
  grid.columns = [
    GridViewColumn.forField<Planet>('name', {
      headerText: 'Planet',
      validate: (text) => (text.trim() === '' ? 'A planet needs a name.' : null),
    }),
    GridViewColumn.forField<Planet>('kind', { headerText: 'Kind' }),
    GridViewColumn.forField<Planet>('radius', { headerText: 'Radius, km', textAlign: 'end' }),
    GridViewColumn.forField<Planet>('moons', { headerText: 'Moons', textAlign: 'end' }),
  ];
  grid.sortableColumns = grid.resizableColumns = grid.reorderableColumns = grid.editable = true;
  return grid;
}
