/** Four numbers. As a colour: red, green, blue and alpha, 0..1. */
export type Vec4 = readonly [number, number, number, number];

/** Gives the premultiplied colour at a place in a picture, where 0..1 spans it. */
export type Sampler = (u: number, v: number) => Vec4;

/** What the software form of a shader knows of a pixel. GLSL has the same, by the same names. */
export interface ShaderPixel {
  /** Premultiplied. It is what the shader before this one gave, or else `source(...uv)`. */
  readonly color: Vec4;
  /** 0..1 across the tile, or across a filter's area. */
  readonly uv: readonly [number, number];
  /** In the object's own space. */
  readonly position: readonly [number, number];
  /** How many texels `uv` spans. */
  readonly sourceSize: readonly [number, number];
  /** How far `uv` spans in the object's own space. */
  readonly areaSize: readonly [number, number];
  /** What would be drawn there with no shader, before the object's `alpha`. */
  readonly source: Sampler;
}

export interface UniformType {
  /** A GLSL type. A texture is a function there, which this calls `texture`. */
  readonly base: 'float' | 'bool' | 'vec2' | 'vec3' | 'vec4' | 'texture';
  /** 0 unless it is an array. */
  readonly length: number;
}

/** The part of a shader that never changes. */
export interface ShaderCode {
  readonly name: string;
  readonly glsl: string;
  readonly types: ReadonlyMap<string, UniformType>;
  /** Gives its GLSL with the names of a stage. It comes with the code, as only users' shaders need a parser for that. */
  readonly rename: (code: ShaderCode, stage: number) => string;
  /** Likewise, turns a compiler's log into an error. Null for our own shaders, which compile. */
  readonly explain: ((log: string, codes: readonly ShaderCode[]) => Error) | null;
  /** Equal for shaders that can share a program. */
  readonly key: string;
  readonly software: ((pixel: ShaderPixel, uniforms: never) => Vec4 | null) | null;
}
