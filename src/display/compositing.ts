import { hostOf } from '../animation/host';
import { describeValue } from '../geom/checks';
import { PLAN } from '../render/node-extras';
import type { SceneNode } from '../render/scene-node';
import { USE, type Filter } from './filter';

/** Refuses a mask that could not be drawn without the object that it masks. */
function checkMask(node: SceneNode, mask: SceneNode): void {
  if (mask !== node && !node.isBelow(mask)) return;
  const cause = mask === node ? 'an object cannot mask itself' : 'it contains it';
  throw new Error(
    `${mask.toString()} cannot be the mask of ${node.toString()}, because ${cause}. Put the mask beside it.`,
  );
}

export function setFilter(node: SceneNode, filter: Filter | null): void {
  const old = (node.extras?.filter ?? null) as Filter | null;
  if (filter === old) return;
  if (filter !== null && filter?.[USE] === undefined) {
    const mend = Array.isArray(filter) ? ' For several, use new FilterGroup(filters).' : '';
    throw new TypeError(`filter must be a Filter or null, but got ${describeValue(filter)}.${mend}`);
  }
  for (const mask of filter?.[PLAN]().masks ?? []) checkMask(node, mask);
  node.ownExtras().filter = filter;
  filter?.[USE](true);
  old?.[USE](false);
  hostOf(node.owner).carry(filter, true);
  hostOf(node.owner).carry(old, false);
  node.restructure();
}

export function setMask(node: SceneNode, mask: SceneNode | null): void {
  if (mask === (node.extras?.mask ?? null)) return;
  if (mask !== null) checkMask(node, mask);
  const extras = node.ownExtras();
  extras.mask?.setClaim(extras.claim, false);
  extras.mask = mask;
  mask?.setClaim(extras.claim, true);
  node.restructure();
}

export function setFlattening(node: SceneNode, key: 'groupAlpha' | 'cacheAsBitmap', value: boolean): void {
  if (value === (node.extras?.[key] ?? false)) return;
  node.ownExtras()[key] = value;
  node.restructure();
}
