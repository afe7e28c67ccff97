const UNITS = ['KiB', 'MiB', 'GiB', 'TiB'];

const BAR_WIDTH = 20;

/** A log gets a line for each tenth, but not for less than this many bytes. */
const LOG_STEP = 2 ** 23;

export function formatSize(bytes: number): string {
  let size = bytes;
  let unit = -1;
  for (; size >= 1024 && unit < UNITS.length - 1; unit++) size /= 1024;
  return unit < 0 ? `${size} B` : `${size.toFixed(1)} ${UNITS[unit]}`;
}

export function countFiles({ length }: readonly unknown[]): string {
  return `${length} ${length === 1 ? 'file' : 'files'}`;
}

/** Runs work of `total` bytes, and shows how far it is: as a bar on a terminal, and anywhere else as a few lines. */
export async function withProgress<Result>(
  label: string | null,
  total: number,
  work: (onBytes: (count: number) => void) => Promise<Result>,
): Promise<Result> {
  if (label === null) return work(() => {});
  const { stderr } = process;
  const isTerminal = stderr.isTTY && process.env.TERM !== 'dumb';
  const step = isTerminal ? total / 100 : Math.max(total / 10, LOG_STEP);
  let done = 0;
  let shown = 0;
  const show = (): void => {
    const fraction = total === 0 ? 1 : Math.min(done / total, 1);
    const text = `${Math.floor(fraction * 100)}% of ${formatSize(total)}`;
    const bar = '#'.repeat(fraction * BAR_WIDTH).padEnd(BAR_WIDTH, '-');
    // A line that wraps cannot be drawn over.
    const line = `${label} [${bar}] ${text}`.slice(0, (stderr.columns || 80) - 1);
    stderr.write(isTerminal ? `\r${line}\x1b[K` : `${label}: ${text}\n`);
    shown = done;
  };
  show();
  try {
    return await work((count) => {
      done += count;
      if (done > shown && (done - shown >= step || done === total)) show();
    });
  } finally {
    if (isTerminal) stderr.write('\r\x1b[K');
  }
}
