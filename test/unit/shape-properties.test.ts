import fc from 'fast-check';
import { Graphics } from 'multiplane';
import { expect, it, onTestFinished } from 'vitest';
import { createApp, frame } from '../support/scene';

const SIZE = 40;

/** A coarse grid gives repeated points and edges that overlap, and a fine one gives slivers. */
const corners = fc.oneof(
  ...[8, 0.01].map((step) => {
    const value = fc.noBias(fc.integer({ min: 0, max: 32 / step })).map((n) => 4 + n * step);
    return fc.array(fc.tuple(value, value), { minLength: 2, maxLength: 12 });
  }),
);

const edgesOf = (points) => points.map((point, i) => [...point, ...points[(i + 1) % points.length]]);

function distanceTo(edges, x, y) {
  const distances = edges.map(([x0, y0, x1, y1]) => {
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2) || 0;
    const share = Math.min(Math.max(along, 0), 1);
    return Math.hypot(x0 + (x1 - x0) * share - x, y0 + (y1 - y0) * share - y);
  });
  return Math.min(...distances);
}

/** By adding up angles, which has nothing in common with how the library counts. */
function windingOf(edges, x, y) {
  const angle = ([x0, y0, x1, y1]) =>
    Math.atan2((x0 - x) * (y1 - y) - (y0 - y) * (x1 - x), (x0 - x) * (x1 - x) + (y0 - y) * (y1 - y));
  return Math.round(edges.reduce((sum, edge) => sum + angle(edge), 0) / (2 * Math.PI));
}

/** `draw` paints white at half alpha, and returns the signed distance to the edge, positive inside. */
async function checkAgainstOracle(inputs, draw) {
  const app = await createApp({ width: SIZE, height: SIZE, background: 0 });
  const g = new Graphics(app.scene);
  let painted = 0;
  const property = fc.asyncProperty(fc.boolean(), inputs, async (smoothEdges, input) => {
    g.endFill().clear().smoothEdges = smoothEdges;
    const depthAt = draw(g, input);
    const { data } = await frame(app);
    const faults = [];
    for (let i = 0; i < SIZE * SIZE; i++) {
      const [x, y, red] = [(i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5, data[i * 4]];
      const depth = depthAt(x, y);
      const isClear = Math.abs(depth) > (smoothEdges ? 1.7 : 0.2);
      if (red > 129 || (isClear && Math.abs(red - (depth > 0 ? 128 : 0)) > 2))
        faults.push({ x, y, red, depth });
      if (Math.abs(depth) > 0.001 && g.containsPoint(x, y) !== depth > 0) faults.push({ x, y, depth });
      if (red > 0) painted++;
    }
    expect(faults).toEqual([]);
  });
  await fc.assert(property, { seed: 2026, numRuns: 120, endOnFailure: true });
  expect(painted).toBeGreaterThan(10_000);
}

it('fills and hits outlines that cross themselves by their rule, less their holes, and only once', () =>
  checkAgainstOracle(
    fc.tuple(corners, fc.constantFrom('nonzero', 'evenodd'), fc.option(corners, { freq: 2, nil: [] })),
    (g, [points, rule, hole]) => {
      g.beginFill(0xffffff, 0.5)
        .beginPath(rule)
        .drawPolygon(points.flat())
        .beginHole()
        .drawPolygon(hole.flat());
      const [edges, holeEdges] = [edgesOf(points), edgesOf(hole)];
      return (x, y) => {
        const winding = windingOf(edges, x, y);
        const inside = (rule === 'nonzero' ? winding : winding % 2) !== 0 && windingOf(holeEdges, x, y) === 0;
        return distanceTo([...edges, ...holeEdges], x, y) * (inside ? 1 : -1);
      };
    },
  ));

it('strokes and hits, once, all that is within half a width of a round line', () =>
  checkAgainstOracle(
    fc.tuple(corners, fc.integer({ min: 1, max: 14 }), fc.boolean()),
    (g, [points, width, closed]) => {
      g.lineStyle(width, 0xffffff, 0.5, { join: 'round', cap: 'round' });
      for (const [x, y] of points) g.lineTo(x, y);
      if (closed) g.closePath();
      const edges = edgesOf(points).slice(0, closed ? undefined : -1);
      return (x, y) => width / 2 - distanceTo(edges, x, y);
    },
  ));

it('draws, measures and hits degenerate and extreme shapes without an error', async () => {
  const app = await createApp({ width: 8, height: 8 });
  const arities = {
    lineTo: 2,
    moveTo: 2,
    curveTo: 4,
    cubicCurveTo: 6,
    arc: 5,
    arcTo: 5,
    closePath: 0,
    drawRect: 4,
    drawRoundedRect: 5,
    drawEllipse: 5,
    drawPie: 5,
    drawPieInner: 6,
    drawRectanglePie: 6,
  };
  const number = fc.constantFrom(0, 0, 1, 1, 2, 5, 1e-300, 1e-9, 1 + 1e-13, 1000);
  const call = fc.tuple(
    fc.constantFrom(...Object.keys(arities)),
    fc.array(number, { minLength: 6, maxLength: 6 }),
  );
  const style = fc.record({
    join: fc.constantFrom('miter', 'round', 'bevel'),
    cap: fc.constantFrom('butt', 'round', 'square'),
  });
  const scale = fc.constantFrom(1, 1, 0, 1e-4, -3);
  const property = fc.property(
    fc.array(call, { maxLength: 5 }),
    number,
    style,
    fc.boolean(),
    scale,
    (calls, width, options, smoothEdges, scaleX) => {
      const g = Object.assign(new Graphics(app.scene), { smoothEdges, scaleX });
      g.beginFill().lineStyle(width, 0, 1, options);
      for (const [name, args] of calls) g[name](...args.slice(0, arities[name]));
      app.step();
      const bounds = g.getBounds(g);
      expect(bounds.width + bounds.height).toBeLessThan(1e10);
      expect(!g.containsPoint(1.5, 0.5) || bounds.contains(1.5, 0.5)).toBe(true);
      g.dispose();
    },
  );
  fc.assert(property, { seed: 2026, numRuns: 150, endOnFailure: true });
});

it('draws the same bytes where sort asks its questions the other way round, as in Firefox', async () => {
  async function draw() {
    const app = await createApp({ width: SIZE, height: SIZE });
    for (let i = 0; i < 6; i++) {
      const shape = Object.assign(new Graphics(app.scene), { x: 9.3 + i, y: 2.6 + i, rotation: 0.3 * i });
      Object.assign(shape, { smoothEdges: true }).lineStyle(1 + i / 2, 0xffffff, 0.6);
      shape.beginFill(0x40c0ff, 0.5).drawRoundedRect(0, 0, 16, 12, i).drawRect(0, 0, 20, 6);
    }
    return (await frame(app)).data;
  }
  const usual = await draw();
  const { sort } = Array.prototype;
  onTestFinished(() => void (Array.prototype.sort = sort));
  Array.prototype.sort = function (compare) {
    return sort.call(this, compare && ((a, b) => -compare(b, a)));
  };
  expect(await draw()).toEqual(usual);
});
