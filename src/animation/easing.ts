import { describeValue } from '../geom/checks';

const PLAIN = ['LINEAR', 'STEP', 'FLAT', 'SMOOTH', 'BSPLINE', 'BEZIER', 'HERMITE'] as const;
const FAMILIES = [
  'QUADRATIC',
  'CUBIC',
  'QUARTIC',
  'QUINTIC',
  'SINE',
  'EXPONENTIAL',
  'CIRCULAR',
  'ELASTIC',
  'OVERSHOOT',
  'BOUNCE',
] as const;
const FORMS = ['IN', 'OUT', 'IN_OUT', 'OUT_IN'] as const;

/** How a value goes from one key to the next. */
export type CurveType =
  | 'LINEAR'
  | 'STEP'
  | 'FLAT'
  | 'SMOOTH'
  | 'BSPLINE'
  | 'BEZIER'
  | 'HERMITE'
  | `${'QUADRATIC' | 'CUBIC' | 'QUARTIC' | 'QUINTIC' | 'SINE' | 'EXPONENTIAL' | 'CIRCULAR' | 'ELASTIC' | 'OVERSHOOT' | 'BOUNCE'}_${'IN' | 'OUT' | 'IN_OUT' | 'OUT_IN'}`;

/** An easing's code is its index here. Each family has four, from `FIRST_FAMILY` on. */
const NAMES: readonly CurveType[] = /* @__PURE__ */ (PLAIN as readonly CurveType[]).concat(
  /* @__PURE__ */ FAMILIES.flatMap((family) => FORMS.map((form) => `${family}_${form}` as const)),
);
const FIRST_FAMILY = 7;

/** Carries a number in and out of the calls of each frame. As an argument or a result, it would be allocated. */
export const cell: Float64Array = /* @__PURE__ */ new Float64Array(1);

export function easingCode(type: CurveType): number {
  const code = NAMES.indexOf(type);
  if (code >= 0) return code;
  throw new RangeError(
    `Unknown curve ${describeValue(type)}. Use ${PLAIN.join(', ')}, or one of ${FAMILIES.join(', ')} ` +
      `with _${FORMS.join(', _')}.`,
  );
}

/** Eases the progress in `cell`, which it first limits to 0..1. */
export function easeCell(code: number): void {
  const progress = cell[0];
  if (!(progress > 0 && progress < 1)) cell[0] = progress >= 1 ? 1 : 0;
  else if (code >= FIRST_FAMILY) easeInFamily((code - FIRST_FAMILY) >> 2, (code - FIRST_FAMILY) & 3);
  else if (code === 1) cell[0] = 0;
  // Between two keys alone, the splines are straight, or flat at both ends if they take tangents.
  else if (code === 2 || code > 4) cell[0] = progress * progress * (3 - 2 * progress);
}

/** Every form is made of its family's `IN`: turned about its middle for `OUT`, and halved for the pairs. */
function easeInFamily(family: number, form: number): void {
  const paired = form > 1;
  const half = paired && cell[0] >= 0.5 ? 1 : 0;
  const turned = (form & 1) !== half;
  const along = paired ? cell[0] * 2 - half : cell[0];
  const t = turned ? 1 - along : along;
  let eased = t;
  if (t === 0 || t === 1) {
    // Where the halves meet, the exponentials would miss by a little.
  } else if (family < 4) {
    for (let power = 0; power <= family; power++) eased *= t;
  } else if (family < 6 || family === 7) {
    // Taylor series, written out here because a call that is not inlined would allocate its argument.
    const turns = family === 4 ? t / 4 : (t - 1) / (form === 2 ? 0.45 : 0.3);
    const angle = (turns - Math.round(turns)) * 2 * Math.PI;
    let cos = 1;
    for (let n = family === 5 ? 0 : 26; n > 0; n -= 2) cos = 1 - cos * ((angle * angle) / (n * (n - 1)));
    let growth = 1;
    for (let n = family === 4 ? 0 : 40; n > 0; n--) growth = 1 + growth * ((10 * (1 - t)) / n);
    eased = family === 4 ? 1 - cos : cos / growth;
  } else if (family === 6) {
    eased = 1 - Math.sqrt(1 - t * t);
  } else if (family === 8) {
    const overshoot = paired ? 2.5949095 : 1.70158;
    eased = t * t * ((overshoot + 1) * t - overshoot);
  } else {
    // Four arcs. On this scale they peak at 0, 1.5, 2.25 and 2.625, and each is half as wide as the last.
    const place = (1 - t) * 2.75;
    const radius = place < 1 ? 1 : place < 2 ? 0.5 : place < 2.5 ? 0.25 : 0.125;
    const fromPeak = place - 3 * (1 - radius);
    eased = radius * radius - fromPeak * fromPeak;
  }
  if (turned) eased = 1 - eased;
  cell[0] = paired ? (eased + half) / 2 : eased;
}
