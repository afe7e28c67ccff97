import {
  AmbientFilter,
  BloomFilter,
  BlurFilter,
  ColorMatrix,
  ColorMatrixFilter,
  DisplacementFilter,
  DropShadowFilter,
  GlowFilter,
  MaskFilter,
  OutlineFilter,
  Shader,
  ShaderFilter,
  type DisplayObject,
  type Filter,
} from 'multiplane';
import { ripples } from '../common/filter-art';

export type Value = number | boolean | string;
export type Values = Record<string, Value>;

/** A slider, or by its first value a switch, a colour or a list. */
export type Control =
  [first: number, min: number, max: number] | boolean | `#${string}` | { choices: string[] };

/** A kind of filter that can be stacked. */
export interface Kind {
  readonly name: string;
  /** The call that makes it, as code. */
  readonly code: string;
  make(spotlight: DisplayObject): Filter;
  /** One for each property of the filter. */
  readonly controls: Record<string, Control>;
  /** Controls that are not the filter's own properties, and the code and the work that they stand for. */
  readonly extra?: {
    readonly controls: Record<string, Control>;
    code(values: Values): string;
    apply(filter: Filter, values: Values): void;
  };
}

/** Those of the base class. */
export const COMMON: Record<string, Control> = {
  resolution: [1, 0.1, 1],
  smooth: false,
  autoBounds: true,
  boundsExtend: [0, -100, 100],
};

const blur = (radius: number): Record<string, Control> => ({
  radius: [radius, 0, 200],
  gain: [1, 0, 2],
  quality: [1, 0, 1],
  linear: [0, 0, 1],
});

function adjustment(hue: number, saturation: number, lightness: number): Kind['extra'] {
  return {
    controls: {
      hue: [hue, -3.14, 3.14],
      saturation: [saturation, -1, 1],
      contrast: [0, -1, 1],
      lightness: [lightness, -1, 1],
    },
    code: (values) =>
      `matrix = ColorMatrix.adjust({\n${Object.entries(values)
        .map(([key, value]) => `  ${key}: ${value},\n`)
        .join('')}})`,
    apply: (filter, values) => Object.assign(filter, { matrix: ColorMatrix.adjust(values) }),
  };
}

function mosaic(): Shader<{ cell: number }> {
  return new Shader({
    name: 'mosaic',
    uniforms: { cell: 8 },
    glsl: `vec4 shade(vec4 color) {
      vec2 middle = (floor(position / cell) + 0.5) * cell;
      return source(uv + (middle - position) / areaSize);
    }`,
  });
}

export const KINDS: Kind[] = [
  { name: 'Blur', code: 'new BlurFilter()', make: () => new BlurFilter(), controls: blur(20) },
  {
    name: 'Glow',
    code: 'new GlowFilter()',
    make: () => new GlowFilter(),
    controls: {
      color: '#ff5db1',
      alpha: [1, 0, 1],
      ...blur(140),
      gain: [1.2, 0, 2],
      smoothColor: true,
      knockout: false,
    },
  },
  {
    name: 'Shadow',
    code: 'new DropShadowFilter()',
    make: () => new DropShadowFilter(),
    controls: {
      distance: [16, 0, 60],
      angle: [1, -3.14, 3.14],
      color: '#05030f',
      alpha: [0.8, 0, 1],
      ...blur(30),
      smoothColor: true,
      knockout: false,
    },
  },
  {
    name: 'Outline',
    code: 'new OutlineFilter()',
    make: () => new OutlineFilter(),
    controls: { size: [5, 0, 30], color: '#ffffff', alpha: [1, 0, 1], quality: [0.3, 0, 1] },
  },
  {
    name: 'Bloom',
    code: 'new BloomFilter()',
    make: () => new BloomFilter(),
    controls: { power: [4, 0, 10], amount: [0.8, 0, 3], ...blur(100) },
  },
  {
    name: 'Colour',
    code: 'new ColorMatrixFilter()',
    make: () => new ColorMatrixFilter(),
    controls: {},
    extra: adjustment(2.2, 0.2, 0),
  },
  {
    name: 'Displace',
    code: 'new DisplacementFilter(ripples)',
    make: () => new DisplacementFilter(ripples(400, 400)),
    controls: {
      dispX: [8, -40, 40],
      dispY: [3, -40, 40],
      offsetX: [0, -200, 200],
      offsetY: [0, -200, 200],
      wrap: true,
    },
  },
  {
    name: 'Ambient',
    code: 'new AmbientFilter(spotlight)',
    make: (spotlight) => new AmbientFilter(spotlight),
    controls: {
      power: [1, 0, 4],
      invert: false,
      maskVisible: false,
      maskChannel: { choices: ['red', 'green', 'blue', 'alpha'] },
    },
    extra: adjustment(0, -0.8, -0.5),
  },
  {
    name: 'Mask',
    code: 'new MaskFilter(spotlight)',
    make: (spotlight) => new MaskFilter(spotlight),
    controls: { smoothAlpha: true, maskVisible: false },
  },
  {
    name: 'Shader',
    code: 'new ShaderFilter(mosaic)',
    make: () => new ShaderFilter(mosaic()),
    controls: { reach: [15, 0, 30] },
    extra: {
      controls: { cell: [8, 1, 30] },
      code: ({ cell }) => `shader.uniforms.cell = ${cell}`,
      apply: (filter, values) => Object.assign((filter as ShaderFilter).shader.uniforms, values),
    },
  },
];
