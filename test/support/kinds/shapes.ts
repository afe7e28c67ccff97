import { Gradient, Graphics, Interactive, Mesh, Sprite } from 'multiplane';

/** The calls that each object has had, as neither kind can be read back. */
const calls = new WeakMap();

function call(object, name, ...args) {
  calls.set(object, [...(calls.get(object) ?? []), [name, ...args]]);
  object[name](...args);
  return object;
}

const repeatCalls = (from, fresh) => calls.get(from).reduce((to, args) => call(to, ...args), fresh);

const COLORS = [0xffffff, 0xff8040, 0x40c0ff, 0x60e080];

function paint({ between, pick }) {
  const stops = [pick(COLORS), { offset: between(0.3, 0.7), color: pick(COLORS), alpha: 0.5 }, pick(COLORS)];
  const spread = pick(['pad', 'reflect']);
  return pick([
    pick(COLORS),
    pick(COLORS),
    Gradient.linear(0, 0, between(8, 20), between(-8, 8), stops, { spread }),
    Gradient.radial(8, 8, between(8, 16), stops, { spread, focus: { x: between(4, 12), y: 8 } }),
  ]);
}

function editGraphics(graphics, tools) {
  const { tile, between, pick } = tools;
  const places = (count) => Array.from({ length: count }, () => between(-4, 20));
  const options = { join: pick(['miter', 'round', 'bevel']), cap: pick(['butt', 'round', 'square']) };
  const edits = [
    [
      ['beginFill', paint(tools), pick([1, 0.6])],
      ['drawPolygon', places(10)],
    ],
    [
      ['beginTileFill', ...places(2), 1, 2, tile().clone()],
      ['drawRect', ...places(4)],
    ],
    [
      ['lineStyle', between(0, 4), paint(tools), pick([1, 0.6]), options],
      ['lineTo', ...places(2)],
    ],
    [['drawRoundedRect', ...places(5)]],
    [['drawPieInner', ...places(2), 9, 4, between(0, 6), between(-7, 7)]],
    [
      ['beginFill', pick(COLORS)],
      ['drawCircle', 8, 8, 9],
      ['beginHole'],
      ['drawRect', ...places(4)],
      ['endHole'],
    ],
    [
      ['beginPath', pick(['nonzero', 'evenodd'])],
      ['drawEllipse', ...places(2), 9, 5, between(0, 3)],
    ],
    [
      ['setColor', pick(COLORS)],
      ['lineTo', ...places(2)],
    ],
    [['cubicCurveTo', ...places(6)]],
    [['closePath']],
    [['clear'], ['drawRect', ...places(4)]],
    [],
  ];
  const edit = pick(edits);
  if (edit.length === 0) graphics.smoothEdges = !graphics.smoothEdges;
  return edit.reduce((to, args) => call(to, ...args), graphics);
}

function meshGeometry({ between, pick }) {
  const positions = [0, 0, 16, 0, 0, 16, 16, 16, 8, 24].map((value) => value + between(-4, 4));
  const indices = [0, 1, 2, 1, 3, 2, 2, 3, 4].slice(0, pick([3, 6, 9]));
  return { positions, indices, colors: Array.from({ length: 5 }, () => pick(COLORS)) };
}

export const kinds = [
  {
    Kind: Graphics,
    make(tools) {
      const graphics = call(new Graphics(), 'beginFill', paint(tools), 0.8);
      graphics.smoothEdges = tools.random() < 0.5;
      return editGraphics(call(graphics, 'drawRoundedRect', 0, 0, 16, 12, tools.between(0, 6)), tools);
    },
    edit: editGraphics,
    clone: (from) => Object.assign(repeatCalls(from, new Graphics()), { smoothEdges: from.smoothEdges }),
  },
  {
    Kind: Sprite,
    make(tools) {
      const sprite = new Sprite();
      call(call(sprite.graphics, 'beginFill', paint(tools)), 'drawCircle', 8, 8, 7);
      return sprite;
    },
    edit: (sprite, tools) => editGraphics(sprite.graphics, tools),
    clone(from) {
      const sprite = new Sprite();
      repeatCalls(from.graphics, sprite.graphics).smoothEdges = from.graphics.smoothEdges;
      return sprite;
    },
  },
  {
    Kind: Interactive,
    make: ({ pick }) => Object.assign(new Interactive(14, 9), { backgroundColor: pick(COLORS) }),
    edit: (area, { between, pick }) =>
      Object.assign(area, pick([{ width: between(0, 20) }, { backgroundColor: pick([null, ...COLORS]) }])),
    clone: ({ width, height, backgroundColor }) =>
      Object.assign(new Interactive(width, height), { backgroundColor }),
  },
  {
    Kind: Mesh,
    make: (tools) => call(new Mesh(undefined, tools.tile()), 'setGeometry', meshGeometry(tools)),
    edit(mesh, tools) {
      const { tile, between, pick, random } = tools;
      const vertex = pick([0, 1, 2, 3, 4]);
      pick([
        () => (mesh.tile = pick([null, tile()])),
        () => call(mesh, 'setGeometry', meshGeometry(tools)),
        () => call(mesh, 'setVertexPosition', vertex, between(-4, 24), between(-4, 24)),
        () => call(mesh, 'setVertexColor', vertex, pick(COLORS), random()),
        () => call(mesh, 'setUvs', [random(), random()], vertex),
      ])();
    },
    clone: (from) => repeatCalls(from, new Mesh(undefined, from.tile)),
  },
];
