import { Application } from 'multiplane';
import { ArrayCollection, Collection, GridView, GridViewColumn } from 'multiplane/ui';
import { seededRandom } from '../support/random.mjs';
import { cellText, COLUMN_WIDTH, COLUMNS, HEIGHT, play, ROW_HEIGHT, WIDTH } from './grid-workload.mjs';

let grid;
let keys, items, compare;

window.jobs = {
  async build(rows) {
    if (grid === undefined) {
      const app = await Application.create({ parent: document.body, width: WIDTH, height: HEIGHT });
      grid = new GridView(app.scene);
      grid.setSize(WIDTH, HEIGHT);
      grid.setPadding(0);
      grid.fixedScrollBars = grid.autoHideScrollBars = false;
      grid.columns = Array.from(
        { length: COLUMNS },
        (_, i) => new GridViewColumn(`Column ${i}`, (row) => cellText(row, i), COLUMN_WIDTH),
      );
    }
    grid.dataProvider = new (class extends Collection {
      length = rows;
      get = (index) => index;
    })();
  },

  play: (options) => play((row) => (grid.scrollY = row * ROW_HEIGHT), options),

  firstRow: () => Math.floor(grid.scrollY / ROW_HEIGHT),

  makeKeys(count, kind) {
    const random = seededRandom(8);
    keys = Array.from({ length: count }, () =>
      kind === 'numbers' ? random() * 1e6 : random().toString(36).slice(2, 10),
    );
    compare = kind === 'numbers' ? (a, b) => a - b : (a, b) => (a < b ? -1 : a > b ? 1 : 0);
    items = new ArrayCollection(keys.map((key) => ({ key })));
  },

  sortItems: () => void items.sortBy((item) => item.key, { compare }),

  sortKeys: () => void keys.sort(compare),

  sortsAgree: () => keys.every((key, index) => key === items.get(index).key),
};
