import { DataEditor, GridCellKind } from '@glideapps/glide-data-grid';
import css from '@glideapps/glide-data-grid/dist/index.css?inline';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { cellText, COLUMN_WIDTH, COLUMNS, HEIGHT, play, ROW_HEIGHT, WIDTH } from './grid-workload.mjs';

let firstRow = 0;
let scroller;

window.jobs = {
  async build(rows) {
    document.head.append(Object.assign(document.createElement('style'), { textContent: css }));
    const properties = {
      width: WIDTH,
      height: HEIGHT,
      rows,
      rowHeight: ROW_HEIGHT,
      headerHeight: ROW_HEIGHT,
      smoothScrollX: true,
      smoothScrollY: true,
      theme: { baseFontStyle: '14px' },
      columns: Array.from({ length: COLUMNS }, (_, i) => ({ title: `Column ${i}`, width: COLUMN_WIDTH })),
      getCellContent([column, row]) {
        const data = cellText(row, column);
        return { kind: GridCellKind.Text, data, displayData: data, allowOverlay: false };
      },
      onVisibleRegionChanged: ({ y }) => void (firstRow = y),
    };
    createRoot(document.body.appendChild(document.createElement('div'))).render(
      createElement(DataEditor, properties),
    );
    while (!((scroller = document.querySelector('.dvn-scroller'))?.scrollHeight > HEIGHT))
      await new Promise(requestAnimationFrame);
  },

  play: (options) => play((row) => (scroller.scrollTop = row * ROW_HEIGHT), options),

  firstRow: () => firstRow,
};
