import type { Drawable } from '../display/drawable';
import { Layers } from '../display/layers';
import type { MapLayer } from './map-layer';

/** The display object of one layer. What is added to it is drawn over the layer's own picture, and scrolls with it. */
export class MapLayerView extends Layers {
  readonly layer: MapLayer;
  /** Draws the tiles or the image: set its `color`, `smooth` or shaders. Null for objects and groups. */
  readonly content: Drawable | null;

  private constructor(layer: MapLayer, content: Drawable | null) {
    super();
    this.layer = layer;
    this.content = content;
    if (content !== null) this.addChild(content);
  }

  /** @internal */
  static create(layer: MapLayer, content: Drawable | null): MapLayerView {
    return new MapLayerView(layer, content);
  }

  /** Sorts what has been added, with the layer's tile objects. Its `content` stays behind them. */
  override ysort(layer?: number): void {
    super.ysort(layer);
    if (this.content?.parent === this) this.under(this.content);
  }
}
