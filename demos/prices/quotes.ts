/** The body of a price message. Its first five fields are also headers, for selectors to read. */
export interface Quote {
  symbol: string;
  sector: string;
  price: number;
  /** In percent, from the opening price. */
  change: number;
  volume: number;
  name: string;
  /** The latest prices, oldest first. */
  trend: number[];
}

/** The body of a chat message. */
export interface Remark {
  from: string;
  text: string;
}

export const ROUND_MS = 500;

const COMPANIES: readonly (readonly [symbol: string, name: string, sector: string, open: number])[] = [
  ['ACME', 'Acme Anvils', 'Industry', 142],
  ['AERO', 'Aerolith Airships', 'Travel', 58],
  ['BEAN', 'Bean & Burr', 'Food', 23],
  ['BOLT', 'Boltwright', 'Industry', 76],
  ['CIRR', 'Cirrus Compute', 'Tech', 311],
  ['DYNA', 'Dynamo Tidal', 'Energy', 44],
  ['FERN', 'Fernhill Farms', 'Food', 17],
  ['GLOW', 'Glowworm Grid', 'Energy', 95],
  ['HALO', 'Halo Optics', 'Tech', 188],
  ['KELP', 'Kelp Kitchen', 'Food', 9],
  ['LOOM', 'Loom Robotics', 'Tech', 254],
  ['NOMA', 'Nomad Rail', 'Travel', 67],
  ['PIXL', 'Pixel Foundry', 'Tech', 121],
  ['SOLA', 'Solano Solar', 'Energy', 36],
];

/** Repeatable noise from -1 to 1, which changes course once for each unit of `at`. */
function noise(seed: number, at: number): number {
  const corner = (whole: number): number => {
    let bits = Math.imul(whole ^ Math.imul(seed, 0x9e3779b1), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 15), 0xc2b2ae35);
    return (bits ^ (bits >>> 13)) / 2 ** 31;
  };
  const whole = Math.floor(at);
  return corner(whole) + (corner(whole + 1) - corner(whole)) * (at - whole);
}

const toCents = (value: number): number => Math.round(value * 100) / 100;

/** Prices depend on the time alone, so one page can take the feed over from another with no jump. */
export function quotesAt(time: number): Quote[] {
  const now = Math.floor(time / ROUND_MS);
  return COMPANIES.map(([symbol, name, sector, open], i) => {
    const percentAt = (round: number): number =>
      3.5 * noise(i, round / 90) + 0.9 * noise(i + 100, round / 11) + 0.25 * noise(i + 200, round / 2);
    const trend = Array.from({ length: 40 }, (_, k) => open * (1 + percentAt(now - 39 + k) / 100));
    const volume = Math.round(5200 + 3600 * noise(i + 300, now / 40) + 400 * noise(i + 400, now));
    return {
      symbol,
      name,
      sector,
      price: toCents(trend[39]),
      change: toCents(percentAt(now)),
      volume,
      trend,
    };
  });
}

/** On a broker, anyone can send anything. */
export function isQuote(body: unknown): body is Quote {
  const { symbol, name, sector, price, change, volume, trend } = Object(body) as Quote;
  return (
    [symbol, name, sector].every((text) => typeof text === 'string') &&
    Array.isArray(trend) &&
    [price, change, volume, ...trend].every(Number.isFinite)
  );
}

export function isRemark(body: unknown): body is Remark {
  const { from, text } = Object(body) as Remark;
  return typeof from === 'string' && typeof text === 'string';
}

export const signed = (percent: number): string =>
  `${percent < 0 ? '−' : '+'}${Math.abs(percent).toFixed(2)}%`;
