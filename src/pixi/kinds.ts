// Tells pixi.js' objects apart by their members, because its classes cannot be imported in Node.

import type { Container, Filter, Text, Texture, TextureSource, UniformGroup, ViewContainer } from 'pixi.js';

function has(value: unknown, key: string): boolean {
  return typeof value === 'object' && value !== null && key in value;
}

export const isFilter = (value: unknown): value is Filter =>
  has(value, 'blendRequired') && has(value, 'groups');
export const isContainer = (value: unknown): value is Container => has(value, 'enableRenderGroup');
export const isView = (value: unknown): value is ViewContainer => has(value, 'onViewUpdate');
export const isTexture = (value: unknown): value is Texture => has(value, 'isTexture');
export const isTextureSource = (value: unknown): value is TextureSource => has(value, 'uploadMethodId');
export const isUniformGroup = (value: unknown): value is UniformGroup => has(value, 'isUniformGroup');

/** Text that pixi.js paints into a texture of its own, at some resolution. */
export const isPaintedText = (node: Container): node is Text =>
  node.renderPipeId === 'text' || node.renderPipeId === 'htmlText';
