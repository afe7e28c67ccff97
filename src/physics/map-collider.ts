import { checkKeys, checkNotNegative, describeValue } from '../geom/checks';
import type { MapObjectLayer, TileLayer } from '../maps/map-layer';
import type { MapLayerView } from '../maps/map-layer-view';
import type { Polygon } from '../paths/polygon';
import { BODY_KEYS, checkPlace, type PhysicsBodyOptions } from './body-plan';
import {
  classifyByProperties,
  shapesOfCells,
  shapesOfObjects,
  type Classifier,
  type MapColliderItem,
} from './map-shapes';
import { PhysicsBody } from './physics-body';
import type { PhysicsWorld } from './physics-world';
import { chain, fill, piecesOf, unite, type Piece } from './pieces';

export interface MapColliderOptions extends PhysicsBodyOptions {
  /**
   * Says what each cell or object is, or null to leave it out. By default all are solid, but for those with the
   * property `solid` false, and those with the property `oneWay` true or of the type `oneWay`.
   */
  classify?: (item: MapColliderItem) => 'solid' | 'oneWay' | null;
  /** It senses bodies and stops none, as for spikes or water. */
  ghost?: boolean;
  /** The default is 0.5. */
  friction?: number;
  restitution?: number;
}

type Layer = TileLayer | MapObjectLayer;

function checked(classify: Classifier): Classifier {
  return (item) => {
    const kind = classify(item);
    if (kind === null || kind === 'solid' || kind === 'oneWay') return kind;
    throw new TypeError(
      `classify returned ${describeValue(kind)}. It must return 'solid', 'oneWay' or null.`,
    );
  };
}

function piecesOfLayer(layer: Layer, classify: Classifier, ghost: boolean, scale: number): Piece[] {
  const { solid, oneWay } =
    layer.kind === 'tiles' ? shapesOfCells(layer, classify) : shapesOfObjects(layer, classify);
  const line = (points: Polygon): Piece[] => piecesOf({ type: 'terrain', points }, scale);
  const loop = (outline: Polygon): Piece[] => chain(outline, true, false, scale);
  if (ghost)
    return [
      ...fill(unite([...solid.areas, ...oneWay.areas]), scale),
      ...[...solid.lines, ...oneWay.lines].flatMap(line),
    ];
  // Each row of platforms keeps its top, even with another right above it.
  const rows = new Map<number, Polygon[]>();
  for (const area of oneWay.areas) {
    const top = area.reduce((least, value, at) => (at % 2 === 1 ? Math.min(least, value) : least), Infinity);
    if (rows.get(top)?.push(area) === undefined) rows.set(top, [area]);
  }
  const tops = [...rows.values()]
    .flatMap((areas) => unite(areas).flatMap(loop))
    .filter(({ sides }) => sides[2] > sides[0]);
  return [
    ...unite(solid.areas).flatMap(loop),
    ...solid.lines.flatMap(line),
    ...[...tops, ...oneWay.lines.flatMap(line)].map((piece) => ({ ...piece, oneWay: true })),
  ];
}

/** Changes when the layer is edited, or its file is. */
function stampOf(layer: Layer): [object, number] {
  if (layer.kind === 'objects') return [layer.objects, 0];
  return [layer.store, layer.store.version + (layer.values?.version ?? 0)];
}

/**
 * The tiles, int grid or objects of a map's layer, as one static body. Neighbours are merged into outlines, so there
 * are no seams to catch on. It follows `setTile`, `setValue` and live updates.
 */
export class MapCollider extends PhysicsBody {
  readonly #layer: Layer;
  readonly #classify: Classifier;
  readonly #surface: { friction: number; restitution: number };
  #stamp: [object, number];

  /** @param view - From a map view's `getLayer`. */
  constructor(world: PhysicsWorld, view: MapLayerView, options: MapColliderOptions = {}) {
    const kind = (view as Partial<MapLayerView> | null)?.layer?.kind;
    if (kind !== 'tiles' && kind !== 'objects') {
      const found = kind ? `the ${kind} layer "${view.layer.name}"` : describeValue(view);
      throw new TypeError(
        `A MapCollider takes a layer of tiles or objects from a view's getLayer, but got ${found}.`,
      );
    }
    checkPlace(world, view);
    checkKeys(
      options,
      ['classify', 'ghost', 'friction', 'restitution', ...BODY_KEYS],
      "A map collider's options",
    );
    const { ghost = false, friction = 0.5, restitution = 0 } = options;
    checkNotNegative(friction, 'friction');
    checkNotNegative(restitution, 'restitution');
    const layer = view.layer as Layer;
    const classify = checked(options.classify ?? classifyByProperties);
    const pieces = piecesOfLayer(layer, classify, ghost, world.pixelsPerMeter);
    super(world, view, {
      ...options,
      motion: 'placed',
      engineType: ghost ? 'dynamic' : 'static',
      isGhost: ghost,
    });
    this.#layer = layer;
    this.#classify = classify;
    this.#surface = { friction, restitution };
    this.#stamp = stampOf(layer);
    this.setPieces(pieces, this.#surface);
  }

  /** @internal */
  override beginFrame(ms: number): void {
    super.beginFrame(ms);
    const stamp = stampOf(this.#layer);
    if (this.disposed || (stamp[0] === this.#stamp[0] && stamp[1] === this.#stamp[1])) return;
    this.#stamp = stamp;
    this.setPieces(
      piecesOfLayer(this.#layer, this.#classify, this.isGhost, this.world.pixelsPerMeter),
      this.#surface,
    );
    this.engineBody.setAwake(true);
  }
}
