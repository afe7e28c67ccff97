export const milliseconds = (time) =>
  Number.isNaN(time) ? '' : time.toFixed(time < 1 ? 3 : time < 100 ? 2 : 0);

function printLine(name, cells, note = '') {
  console.log(`  ${name.padEnd(24)}${cells.map((cell) => cell.padStart(13)).join('')}  ${note}`.trimEnd());
}

export function printContenders(results, unfit) {
  printLine('', ['main thread', 'whole frame', 'differing']);
  for (const { name, main, whole, different, flat, dropped } of results) {
    const notes = [flat && 'flat', dropped && 'far behind: the best frame of its one round'].filter(Boolean);
    printLine(
      name,
      [milliseconds(main), milliseconds(whole), `${(different * 100).toFixed(2)}%`],
      notes.join(', '),
    );
  }
  if (unfit.length > 0) console.log(`  Left out: ${unfit.join('. ')}.`);
}

export function printVerdicts(verdicts) {
  for (const [line, holds] of verdicts) console.log(`  ${holds ? 'ok    ' : 'MISSED'} ${line}`);
}
