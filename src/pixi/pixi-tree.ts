import type { Container, Filter, Graphics, RenderGroup, RenderPipes } from 'pixi.js';
import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { isPaintedText, isView } from './kinds';

/** Visits a container and all below it, parents first. */
export function walk(node: Container, visit: (node: Container) => void): void {
  visit(node);
  for (const child of node.children) walk(child, visit);
}

export function enabledFilters({ filters }: Container): Filter[] {
  return filters?.filter(({ enabled }) => enabled) ?? [];
}

export function paddingOf(filters: readonly Filter[]): number {
  return filters.reduce((sum, { padding }) => sum + Math.max(padding | 0, 0), 0);
}

/** Returns the box that pixi.js measures, with the container's own transform. */
export function boundsOf(container: Container): Bounds {
  if (container.destroyed) return new Bounds();
  const { x, y, width, height } = container.getBounds();
  return width > 0 && height > 0 ? new Bounds().addRect(x, y, width, height) : new Bounds();
}

function transformOf(node: Container): Matrix {
  const { a, b, c, d, tx, ty } = node.getGlobalTransform();
  return new Matrix(a, b, c, d, tx, ty);
}

/** Adds to `box` what is drawn outside the bounds, and returns how far the branch's filters spread. */
function addOverhang(node: Container, box: Bounds): number {
  if (!node.visible) return 0;
  let spread = 0;
  for (const child of node.children) spread = Math.max(spread, addOverhang(child, box));
  if (isPaintedText(node) && node.style.padding > 0) {
    const { x, y, width, height } = node.bounds;
    const { padding } = node.style;
    box.addBounds(new Bounds().addRect(x, y, width, height).inflate(padding, padding), transformOf(node));
  }
  if (!node.filters?.length) return spread;
  const area = node.filterArea as Container['filterArea'] | null | undefined;
  if (area) box.addRect(area.x, area.y, area.width, area.height, transformOf(node));
  return spread + paddingOf(enabledFilters(node));
}

/** Returns the box that a container can draw in. */
export function extentOf(container: Container): Bounds {
  const box = boundsOf(container);
  if (container.destroyed) return box;
  const spread = addOverhang(container, box);
  return box.inflate(spread, spread);
}

/** Has pixi.js work out a container's draw calls and cached textures afresh. */
export function forgetInstructions(container: Container): void {
  walk(container, (node) => {
    const { renderGroup } = node;
    if (isView(node)) node['onViewUpdate']();
    if (renderGroup) renderGroup.structureDidChange = renderGroup.textureNeedsUpdate = true;
  });
}

function unloadGroup(group: RenderGroup): void {
  const batches = (group.instructionSet.renderPipes as RenderPipes | undefined)?.batch;
  // A renderer that has been destroyed has freed them itself.
  if (batches?.renderer) batches.destroyInstructionSet(group.instructionSet);
  if (!group.isCachedAsTexture) return;
  // This gives its texture back to the pool.
  group.disableCacheAsTexture();
  group.enableCacheAsTexture(group.textureOptions);
}

/** Frees what renderers have made for a container. It can still be drawn, and its textures are left alone. */
export function unload(container: Container): void {
  if (container.destroyed) return;
  walk(container, (node) => {
    if (isView(node)) node.unload();
    if (node.renderPipeId === 'graphics') (node as Graphics).context.unload();
    if (node.renderGroup) unloadGroup(node.renderGroup);
  });
  forgetInstructions(container);
}
