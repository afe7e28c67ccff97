// What both grids show: 12 of 20 columns, and 18 rows under a header.

export const [WIDTH, HEIGHT, ROW_HEIGHT, COLUMN_WIDTH, COLUMNS] = [1200, 608, 32, 100, 20];

const WORDS = ['Open', 'Shipped', 'Pending', 'Returned', 'On hold', 'Paid', 'Late'];

export function cellText(row, column) {
  const mixed = Math.imul(row + 1, 2654435761 + column * 40503) >>> 8;
  if (column % 4 === 0) return String(row + column);
  return column % 4 === 1
    ? WORDS[mixed % WORDS.length]
    : column % 4 === 2
      ? `${mixed % 9000}.${mixed % 97}`
      : `R-${mixed % 99991}`;
}

/** Scrolls once in each frame, by 7 pixels or to a far row, and returns the last row that it went to. */
export async function play(scrollToRow, { rows, jumps, frames, round }) {
  let row = 0;
  for (let frame = round * frames; frame < (round + 1) * frames; frame++) {
    await new Promise(requestAnimationFrame);
    row = jumps ? (frame * 104_729) % (rows - 30) : rows / 2 + (frame * 7) / ROW_HEIGHT;
    scrollToRow(row);
  }
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  return Math.floor(row);
}
