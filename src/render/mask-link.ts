import type { Faults } from '../events/faults';
import { Matrix } from '../geom/matrix';
import { clamp01 } from '../geom/scalar';
import type { Layer } from './layer';
import { sameMatrix } from './placement';
import type { SceneNode } from './scene-node';

function layerOf(mask: SceneNode, masked: Layer): Layer | null {
  return mask.scene === masked.scene ? (mask.row?.layer ?? null) : null;
}

/** Whether a layer's picture is made from another's: as a part of it, as a mask, or through either. */
function needs(layer: Layer | null, other: Layer, seen = new Set<Layer>()): boolean {
  if (layer === null || layer === other || seen.has(layer)) return layer === other;
  seen.add(layer);
  const parts = layer.section.chunks.flatMap(({ batches }) => batches.map((batch) => batch.layer));
  return (
    layer.masks.some(({ node }) => needs(layerOf(node, layer), other, seen)) ||
    parts.some((part) => part?.node.extras?.hidden === false && needs(part, other, seen))
  );
}

/** Says why a mask cannot be used, and what to do, or returns null. */
function findFlaw(mask: SceneNode, masked: Layer): string | null {
  if (masked.node.isBelow(mask)) return 'it contains it. Put the mask beside it.';
  if (!mask.isBelow(masked.scene.root))
    return 'it is not in the same scene. Add it: it is hidden while it is a mask.';
  return needs(layerOf(mask, masked), masked)
    ? 'drawing it needs that object first. Take one mask out of the cycle.'
    : null;
}

/** One of a layer's masks, and how it was when last looked at. */
export class MaskLink {
  readonly node: SceneNode;
  /** From the mask's space to the layer's. */
  readonly matrix = new Matrix();
  alpha = 0;

  /** Undefined until it has been looked at. */
  #layer: Layer | null | undefined;
  #version = 0;
  #flaw: string | null = null;

  constructor(node: SceneNode) {
    this.node = node;
  }

  /** The mask's own layer. Null means that it covers nothing. */
  get source(): Layer | null {
    return this.#flaw === null && this.node.visible ? (this.#layer ?? null) : null;
  }

  /** Returns whether the mask has changed, or moved against what it masks. A flaw is reported once. */
  refresh(masked: Layer, faults: Faults): boolean {
    const { node } = this;
    const layer = layerOf(node, masked);
    // Only mounting makes a flaw, and that makes a new layer or a new link.
    const flaw = layer !== this.#layer || this.#flaw !== null ? findFlaw(node, masked) : null;
    if (flaw !== null && flaw !== this.#flaw) {
      faults.add(
        new Error(`${node.toString()} cannot be the mask of ${masked.node.toString()}, because ${flaw}`),
      );
    }
    // Through the nearest ancestor of both, so that moving them together changes not one bit.
    let common: SceneNode | null = masked.node;
    while (common !== null && !node.isBelow(common)) common = common.parent;
    const matrix = node
      .matrixTo(common, new Matrix())
      .concat(masked.node.matrixTo(common, new Matrix()).invert());
    const alpha = clamp01(node.alpha);
    const version = flaw === null ? (layer?.section.version ?? 0) : -1;
    const changed =
      !sameMatrix(matrix, this.matrix) ||
      alpha !== this.alpha ||
      layer !== this.#layer ||
      version !== this.#version;
    this.matrix.copyFrom(matrix);
    this.alpha = alpha;
    this.#layer = layer;
    this.#version = version;
    this.#flaw = flaw;
    return changed;
  }
}
