import { LINE_TEXELS } from '../../render/layout';

/** Draws each stray as a point, on the table that it belongs to. */
export const SCATTER_VERTEX: string = `#version 300 es
in uint aVertex;
uniform highp usampler2D uImage0;
flat out highp uvec4 vWords;

void main() {
  ivec2 at = ivec2(aVertex * 2u % ${LINE_TEXELS}u, aVertex * 2u / ${LINE_TEXELS}u);
  vWords = texelFetch(uImage0, at, 0);
  gl_Position = vec4(uintBitsToFloat(texelFetch(uImage0, at + ivec2(1, 0), 0).xy), 0.0, 1.0);
  gl_PointSize = 1.0;
}`;

export const SCATTER_FRAGMENT = `#version 300 es
flat in highp uvec4 vWords;
out highp uvec4 outColor;

void main() {
  outColor = vWords;
}`;
