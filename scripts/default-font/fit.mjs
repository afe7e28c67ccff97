// Redraws TrueType contours with as few lines and cubic curves as keep their shape.

/** How far the new outline may stray from the old, in units. */
const TOLERANCE = 0.75;

/** A handle along an axis is this many-eths of its curve's span on that axis. */
const HANDLE_STEPS = 16;

/** How a curve leaves or reaches a point. A line has a kind of its own. */
export const [ALONG_X, ALONG_Y, FREE] = [0, 1, 2];
export const LINE = 9;

const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const lengthOf = ([x, y]) => Math.hypot(x, y);

function pointOn(points, t) {
  if (points.length === 1) return points[0];
  return pointOn(
    points.slice(1).map((point, i) => points[i].map((value, axis) => value + (point[axis] - value) * t)),
    t,
  );
}

const sample = (points, count) => Array.from({ length: count + 1 }, (_, i) => pointOn(points, i / count));

/** How far the furthest of some points is from a line through others. */
function strayOf(points, line) {
  const distance = (point, a, b) => {
    const [along, from] = [minus(b, a), minus(point, a)];
    const t = Math.min(
      Math.max((from[0] * along[0] + from[1] * along[1]) / (lengthOf(along) ** 2 || 1), 0),
      1,
    );
    return Math.hypot(from[0] - along[0] * t, from[1] - along[1] * t);
  };
  return Math.max(
    ...points.map((point) => Math.min(...line.slice(1).map((b, i) => distance(point, line[i], b)))),
  );
}

const kindOf = ([x, y]) =>
  Math.abs(y) < Math.abs(x) / 25 ? ALONG_X : Math.abs(x) < Math.abs(y) / 25 ? ALONG_Y : FREE;

/** The handles that could be stored for a tangent, each as its numbers and its offset. */
function handles(tangent, span) {
  const kind = kindOf(tangent);
  return Array.from({ length: 14 }, (_, i) => {
    const share = (i + 2) / HANDLE_STEPS;
    if (kind !== FREE)
      return {
        kind,
        numbers: [i + 2],
        offset: span.map((value, axis) => (axis === kind ? value * share : 0)),
      };
    const offset = tangent.map(
      (value) => Math.round((value / lengthOf(tangent)) * lengthOf(span) * share * 0.7) + 0,
    );
    return { kind, numbers: offset, offset };
  });
}

/** Returns one step that stands for several segments, or null if none is near enough. */
function fitStep(segments, from, to) {
  const points = segments.flatMap((segment) => sample(segment, 4));
  const span = minus(to, from);
  if (strayOf(points, [from, to]) <= TOLERANCE + (segments.length === 1 && segments[0].length === 2 ? 1 : 0))
    return { kind: LINE, span, numbers: [] };
  const last = segments.at(-1);
  let best = { stray: segments.length === 1 ? Infinity : TOLERANCE };
  for (const first of handles(minus(segments[0][1], segments[0][0]), span)) {
    for (const second of handles(minus(last.at(-1), last.at(-2)), span)) {
      const curve = [
        from,
        from.map((value, axis) => value + first.offset[axis]),
        minus(to, second.offset),
        to,
      ];
      const stray = strayOf(points, sample(curve, 12));
      if (stray < best.stray)
        best = {
          stray,
          kind: first.kind * 3 + second.kind,
          span,
          numbers: [...first.numbers, ...second.numbers],
        };
    }
  }
  return best.span ? { kind: best.kind, span, numbers: best.numbers } : null;
}

/** Whether the outline has a corner or an extreme between two segments. Those stay, as they carry the design. */
function isLandmark(before, after) {
  const [a, b] = [minus(before.at(-1), before.at(-2)), minus(after[1], after[0])];
  return kindOf(b) !== FREE || (a[0] * b[0] + a[1] * b[1]) / (lengthOf(a) * lengthOf(b)) < 0.97;
}

/** @param segments - Each is the two or three points of a line or a quadratic curve. The first starts at x = 0. */
export function fitContour(segments) {
  const round = (point) => point.map((value) => Math.round(value) + 0);
  const steps = [];
  let from = round(segments[0][0]);
  for (let start = 0; start < segments.length;) {
    let end = start + 1;
    while (end < segments.length && !isLandmark(segments[end - 1], segments[end])) end++;
    let step;
    while (!(step = fitStep(segments.slice(start, end), from, round(segments[end - 1].at(-1))))) end--;
    start = end;
    // The contour closes by itself, and a notch of a unit is not seen.
    if (step.kind === LINE && (start === segments.length || lengthOf(step.span) <= 1)) continue;
    steps.push(step);
    from = round(segments[end - 1].at(-1));
  }
  return steps;
}
