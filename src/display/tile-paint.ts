import { Color } from '../geom/color';
import { Paint } from '../render/paint';
import { NODE, type SceneNode } from '../render/scene-node';
import type { DisplayObject } from './display-object';

/** The Paint of a TileContainer, which its tiles inherit. Having one is what marks a node as a container. */
export class ContainerPaint extends Paint {
  readonly #container: DisplayObject;

  constructor(container: DisplayObject) {
    super(container[NODE]);
    this.#container = container;
  }

  override colorChanged(): void {
    this.#container.invalidate();
  }
}

export function holdsTiles(node: SceneNode | null): boolean {
  return node?.paint instanceof ContainerPaint;
}

function isPlain({ color, colorAdd, colorMatrix, colorKey, smooth, tileWrap, shaders }: Paint): boolean {
  return (
    (color ?? colorAdd ?? colorMatrix ?? colorKey ?? smooth) === null && !tileWrap && shaders.length === 0
  );
}

function join<Value>(
  own: Value | null,
  outer: Value | null,
  both: (a: Value, b: Value) => Value,
): Value | null {
  return own === null || outer === null ? (own ?? outer) : both(own, outer);
}

function merge(node: SceneNode, own: Paint, outer: Paint): Paint {
  const paint = new Paint(node);
  paint.color = join(own.color, outer.color, (a, b) => new Color(a.r * b.r, a.g * b.g, a.b * b.b, a.a * b.a));
  paint.colorAdd = join(own.colorAdd, outer.colorAdd, (a, b) => new Color(a.r + b.r, a.g + b.g, a.b + b.b));
  paint.colorMatrix = join(own.colorMatrix, outer.colorMatrix, (a, b) => a.concat(b));
  paint.colorKey = own.colorKey ?? outer.colorKey;
  paint.smooth = own.smooth ?? outer.smooth;
  paint.tileWrap = own.tileWrap || outer.tileWrap;
  paint.shaders = own.shaders.length > 0 ? own.shaders : outer.shaders;
  return paint;
}

/** Returns a tile's Paint joined with its containers'. It makes a new one only if two of them have settings. */
export function inheritedPaint(node: SceneNode): Paint | null {
  let paint = node.paint;
  for (let above = node.parent; above?.paint instanceof ContainerPaint; above = above.parent) {
    if (isPlain(above.paint)) continue;
    paint = paint === null || isPlain(paint) ? above.paint : merge(node, paint, above.paint);
  }
  return paint;
}
