// Random filters, for the tests that build random scenes.

import {
  AmbientFilter,
  BloomFilter,
  BlurFilter,
  Color,
  ColorMatrix,
  ColorMatrixFilter,
  DisplacementFilter,
  DropShadowFilter,
  FilterGroup,
  GlowFilter,
  MaskFilter,
  OutlineFilter,
  Shader,
  ShaderFilter,
} from 'multiplane';

const SHIFT = new Shader({
  name: 'shift',
  glsl: 'vec4 shade(vec4 color) { return mix(color, source(uv + vec2(2.0, 0.0) / areaSize).gbra, 0.5); }',
  software({ color, uv, areaSize, source }) {
    const [r, g, b, a] = source(uv[0] + 2 / areaSize[0], uv[1]);
    return [(color[0] + g) / 2, (color[1] + b) / 2, (color[2] + r) / 2, (color[3] + a) / 2];
  },
});

const between = (low, high) => (tools) => tools.between(low, high);
const oneOf =
  (...values) =>
  (tools) =>
    tools.pick(values);
const flag = oneOf(true, false);
const color = (tools) => new Color(tools.random(), tools.random(), tools.random());
const matrix = (tools) =>
  ColorMatrix.adjust({ hue: tools.between(0, 6), lightness: tools.between(-0.3, 0.1) });

// For each setting, what gives a random value of it.
const common = { enable: oneOf(true, true, true, false), smooth: flag, boundsExtend: oneOf(0, 0, 2) };
const blur = {
  radius: between(0, 6),
  gain: between(0.8, 1.2),
  quality: between(0, 1),
  linear: oneOf(0, 0.5, 1),
};
const glow = { ...blur, color, alpha: between(0.3, 1), smoothColor: flag, knockout: flag };
const masked = { mask: (tools) => tools.mask(), maskVisible: flag };

const KINDS = [
  { Kind: BlurFilter, settings: blur },
  { Kind: GlowFilter, settings: glow },
  { Kind: DropShadowFilter, settings: { ...glow, distance: between(0, 5), angle: between(-4, 4) } },
  { Kind: BloomFilter, settings: { ...blur, power: between(1, 3), amount: between(0, 1) } },
  {
    Kind: OutlineFilter,
    settings: { size: between(0, 3), color, quality: between(0, 1), alpha: between(0.3, 1) },
  },
  { Kind: ColorMatrixFilter, settings: { matrix } },
  { Kind: MaskFilter, settings: { ...masked, smoothAlpha: flag }, first: () => null },
  {
    Kind: AmbientFilter,
    settings: { ...masked, matrix, power: between(1, 2), invert: flag, maskChannel: oneOf('red', 'alpha') },
    first: () => null,
  },
  {
    Kind: DisplacementFilter,
    settings: {
      normalMap: (tools) => tools.tile(),
      dispX: between(-2, 2),
      dispY: between(-2, 2),
      wrap: flag,
      offsetX: between(-20, 20),
      offsetY: between(-20, 20),
    },
    first: (values) => values.normalMap,
  },
  { Kind: ShaderFilter, settings: { reach: between(2, 4) }, first: () => SHIFT },
  { Kind: FilterGroup, settings: { filters: (tools) => [makeFilter(tools), makeFilter(tools)] } },
].map((kind) => ({ ...kind, settings: { ...common, ...kind.settings } }));

export const FILTER_CLASSES = KINDS.map(({ Kind }) => Kind);

const kindOf = (filter) => KINDS.find(({ Kind }) => filter.constructor === Kind);

function build({ Kind, settings, first }, valueOf) {
  const values = Object.fromEntries(Object.keys(settings).map((key) => [key, valueOf(key)]));
  return Object.assign(new Kind(first?.(values)), values);
}

/** `tools.mask()` gives an object to use as a mask, or null. */
export function makeFilter(tools, kind = tools.pick(KINDS)) {
  return build(kind, (key) => kind.settings[key](tools));
}

export const everyFilter = (tools) =>
  KINDS.map((kind) => Object.assign(makeFilter(tools, kind), { enable: true }));

/** Changes one setting of a filter, or of a member of a group. */
export function editFilter(filter, tools) {
  if (filter instanceof FilterGroup && tools.random() < 0.6)
    return editFilter(tools.pick(filter.filters), tools);
  const { settings } = kindOf(filter);
  const key = tools.pick(Object.keys(settings));
  filter[key] = settings[key](tools);
}

/** `cloneOf` maps a mask to its clone. */
export function cloneFilter(filter, cloneOf) {
  return build(kindOf(filter), (key) => {
    if (key === 'filters') return filter.filters.map((member) => cloneFilter(member, cloneOf));
    return key === 'mask' && filter.mask !== null ? cloneOf(filter.mask) : filter[key];
  });
}
