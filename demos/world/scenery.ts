import { TileGroup, type Tile } from 'multiplane';
import { CHERRY, HOUSES, MAPLE, OAK, PINE, SHADOW, SNOWY_PINE, STUMP } from './art';
import { hash, noise } from './noise';
import { CELL, GRASS, SAND, SHALLOWS, SIDE, WOODS, type Terrain } from './terrain';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

interface Prop extends Spot {
  readonly tile: Tile;
}

/** The share of tries that plant a tree, for each kind of ground. */
const FERTILITY = [0, 0, 0, 0, 0.2, 0.85, 0.2, 0.1];
const TRIES = 420_000;
/** How much of a tree or a house, from the ground up, is drawn behind those who walk past. */
const FOOT = 7;
/** How far away a tree can be felled, in cells. */
const REACH = 9;

const cellOf = (x: number, y: number): number => Math.floor(y / CELL) * SIDE + Math.floor(x / CELL);

function cellsAround(x: number, y: number, reach: number): number[] {
  const steps = Array.from({ length: reach * 2 + 1 }, (_, i) => (i - reach) * CELL);
  return steps.flatMap((dy) => steps.map((dx) => cellOf(x + dx, y + dy)));
}

function treeFor(kind: number, x: number, y: number): Tile {
  if (kind > WOODS) return SNOWY_PINE;
  const grove = noise(x / 150, y / 150, 9) + hash(x, y) * 0.3;
  if (kind === WOODS) return grove > 0.55 ? PINE : OAK;
  return grove > 0.9 ? CHERRY : grove < 0.42 ? MAPLE : OAK;
}

/** Villages and trees. Each is cut in two, so that one group goes under the walkers and one over them. */
export class Scenery {
  readonly shadows = new TileGroup(SHADOW);
  readonly feet = new TileGroup();
  readonly crowns = new TileGroup();
  /** The middle of each village, and its houses. */
  readonly villages: (Spot & { readonly houses: Spot[] })[] = [];

  readonly #terrain: Terrain;
  readonly #props: Prop[] = [];
  readonly #blocked = new Uint8Array(SIDE * SIDE);
  readonly #cleared = new Uint8Array(SIDE * SIDE);
  /** The index of the tree in each cell that has one. It is the same in all three groups. */
  readonly #trees = new Map<number, number>();

  constructor(terrain: Terrain) {
    this.#terrain = terrain;
    for (let i = 0; i < 40 * 40; i++) this.#settle(i % 40, Math.floor(i / 40));
    for (let i = 0; i < TRIES; i++) this.#plant(i);
    const halves = new Map<Tile, Tile[]>();
    this.shadows.setDefaultColor(0xffffff, 0.25);
    // From north to south and anywhere from east to west. The groups find an order that culls well.
    for (const { x, y, tile } of this.#props.sort((a, b) => a.y - b.y)) {
      const { width, height, dx, dy } = tile;
      const [crown, foot] = halves.get(tile) ?? [
        tile.sub(0, 0, width, height - FOOT, dx, dy),
        tile.sub(0, height - FOOT, width, FOOT, dx, -FOOT),
      ];
      halves.set(tile, [crown, foot]);
      const isHouse = HOUSES.includes(tile);
      this.shadows.addTransform(x + 2, y - 1, isHouse ? 2 : 1, 1, 0);
      this.feet.add(x, y, foot);
      const index = this.crowns.add(x, y, crown);
      if (!isHouse) this.#trees.set(cellOf(x, y), index);
    }
  }

  isWalkable(x: number, y: number): boolean {
    return this.#terrain.kindAt(x, y) >= SAND && this.#blocked[cellOf(x, y)] === 0;
  }

  /** Fells the nearest tree in reach of a point, and returns where it stood. */
  fell({ x, y }: Spot): Spot | null {
    const distance = (index: number): number =>
      Math.hypot(this.#props[index].x - x, this.#props[index].y - y);
    const [index] = cellsAround(x, y, REACH)
      .flatMap((cell) => this.#trees.get(cell) ?? [])
      .sort((a, b) => distance(a) - distance(b));
    if (index === undefined) return null;
    const tree = this.#props[index];
    this.#trees.delete(cellOf(tree.x, tree.y));
    this.#blocked[cellOf(tree.x, tree.y)] = 0;
    this.shadows.setTile(index, null);
    this.crowns.setTile(index, null);
    this.feet.setTile(index, STUMP);
    return tree;
  }

  /** Founds a village in one square of the world, if there is a meadow near the water. */
  #settle(column: number, row: number): void {
    const kindAt = this.#terrain.kindAt.bind(this.#terrain);
    for (let attempt = 0; attempt < 12; attempt++) {
      const x = Math.floor(column * 25 + 6 + hash(column, row, attempt) * 13) * CELL;
      const y = Math.floor(row * 25 + 6 + hash(row, column, attempt + 50) * 13) * CELL;
      const houses = [
        [-44, -20],
        [4, -38],
        [50, -12],
        [-36, 44],
        [34, 50],
      ]
        .map(([dx, dy]) => ({ x: x + dx, y: y + dy }))
        .filter((at) =>
          [-20, 20].every((dx) => kindAt(at.x + dx, at.y) >= GRASS && kindAt(at.x + dx, at.y) <= WOODS),
        );
      const byWater = [
        [-110, 0],
        [110, 0],
        [0, -120],
        [0, 120],
      ].some(([dx, dy]) => kindAt(x + dx, y + dy) < SHALLOWS);
      if (kindAt(x, y) !== GRASS || houses.length < 4 || !byWater) continue;
      this.villages.push({ x, y, houses });
      for (const cell of cellsAround(x, y + CELL, 4)) this.#cleared[cell] = 1;
      for (const house of houses) {
        this.#props.push({ ...house, tile: HOUSES[Math.floor(hash(house.x, house.y) * HOUSES.length)] });
        for (const dx of [-14, 0, 14])
          for (const dy of [-12, 0]) this.#blocked[cellOf(house.x + dx, house.y + dy)] = 1;
      }
      return;
    }
  }

  #plant(attempt: number): void {
    const x = Math.floor(hash(attempt, 1) * SIDE * CELL);
    const y = Math.floor(hash(attempt, 2) * SIDE * CELL);
    const kind = this.#terrain.kindAt(x, y);
    const cell = cellOf(x, y);
    if (hash(attempt, 3) >= FERTILITY[kind] || this.#blocked[cell] || this.#cleared[cell]) return;
    this.#blocked[cell] = 1;
    this.#props.push({ x, y, tile: treeFor(kind, x, y) });
  }
}
