import type { Fixture } from 'planck';
import { Bounds } from '../geom/bounds';
import { checkKeys, checkNotNegative, describeValue } from '../geom/checks';
import type { MapLayerView } from '../maps/map-layer-view';
import { BODY_KEYS, checkPlace, type PhysicsBodyOptions } from './body-plan';
import { partOf } from './contacts';
import { cutEdge, spanIn } from './edge-cutting';
import {
  build,
  cornersAround,
  edgesIn,
  fillSquare,
  ghostSquareOf,
  patchesOf,
  type Build,
  type Layer,
} from './map-patches';
import { classifyByProperties, type CellReader, type Classifier, type MapColliderItem } from './map-shapes';
import { PhysicsBody } from './physics-body';
import type { PhysicsWorld } from './physics-world';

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

function checked(classify: Classifier): Classifier {
  return (item) => {
    const kind = classify(item);
    if (kind === null || kind === 'solid' || kind === 'oneWay') return kind;
    throw new TypeError(
      `classify returned ${describeValue(kind)}. It must return 'solid', 'oneWay' or null.`,
    );
  };
}

/** What a live update replaces. */
const contentOf = (layer: Layer): object => (layer.kind === 'objects' ? layer.objects : layer.store);

/**
 * The tiles, int grid or objects of a map's layer, as one static body. Neighbours are merged into outlines, so there
 * are no seams to catch on. It follows `setTile`, `setValue` and live updates.
 */
export class MapCollider extends PhysicsBody {
  readonly #layer: Layer;
  readonly #classify: Classifier;
  readonly #surface: { friction: number; restitution: number };
  /** Of a ghost. */
  readonly #squares = new Map<string, Fixture[]>();
  #cells: CellReader | null = null;
  /** What it was last built from. */
  #content: object | null = null;
  #tileVersion = 0;
  #valueVersion = 0;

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
    const built = build(layer, classify, ghost, world.pixelsPerMeter);
    super(world, view, {
      ...options,
      motion: 'placed',
      engineType: ghost ? 'dynamic' : 'static',
      isGhost: ghost,
    });
    this.#layer = layer;
    this.#classify = classify;
    this.#surface = { friction, restitution };
    this.#adopt(built);
  }

  /** @internal */
  override beginFrame(ms: number): void {
    super.beginFrame(ms);
    if (!this.active) return;
    const cells = this.#cells;
    if (contentOf(this.#layer) !== this.#content) return this.#rebuild();
    if (cells === null) return;
    const { store, values } = cells.layer;
    if (store.version === this.#tileVersion && (values?.edits.version ?? 0) === this.#valueVersion) return;
    const tileEdits = store.editsSince(this.#tileVersion);
    const valueEdits = values ? values.edits.since(this.#valueVersion) : [];
    if (tileEdits === null || valueEdits === null) return this.#rebuild();
    const edits = [...tileEdits, ...valueEdits];
    // First, so that a `classify` that throws does so once.
    this.#noteCurrent();
    if (this.isGhost) this.#refill(cells, edits);
    else for (const patch of patchesOf(cells, edits)) this.#mend(cells, patch);
  }

  #rebuild(): void {
    this.#noteCurrent();
    this.#adopt(build(this.#layer, this.#classify, this.isGhost, this.world.pixelsPerMeter));
  }

  #adopt({ cells, squares }: Build): void {
    for (const fixture of this.fixtures()) this.engineBody.destroyFixture(fixture);
    this.#cells = cells;
    this.#squares.clear();
    for (const [key, pieces] of squares) {
      const fixtures = this.addPieces(pieces, this.#surface);
      if (this.isGhost) this.#squares.set(key, fixtures);
    }
    this.#noteCurrent();
  }

  #noteCurrent(): void {
    const layer = this.#cells?.layer;
    this.#content = contentOf(this.#layer);
    this.#tileVersion = layer?.store.version ?? 0;
    this.#valueVersion = layer?.values?.edits.version ?? 0;
    this.reshapings++;
    if (this.isGhost) this.engineBody.setAwake(true);
  }

  #refill(cells: CellReader, edits: readonly [number, number][]): void {
    const squares = edits.map((cell) => ghostSquareOf(...cell));
    for (const [key, square] of new Map(squares.map((one) => [one.join(), one]))) {
      const pieces = fillSquare(cells, square, this.world.pixelsPerMeter);
      for (const fixture of this.#squares.get(key) ?? []) this.engineBody.destroyFixture(fixture);
      this.#squares.set(key, this.addPieces(pieces, this.#surface));
    }
  }

  /** Cuts a patch out of the outlines, and puts in what its cells give now. */
  #mend(cells: CellReader, patch: Bounds): void {
    const { engine, pixelsPerMeter: scale } = this.world;
    const edges = edgesIn(cells, patch, scale);
    const area = new Bounds();
    for (const [x, y] of cornersAround(patch, 0)) {
      const corner = this.engineBody.getWorldPoint({ x: x / scale, y: y / scale });
      area.addPoint(corner.x, corner.y);
    }
    const near: Fixture[] = [];
    const box = { lowerBound: { x: area.xMin, y: area.yMin }, upperBound: { x: area.xMax, y: area.yMax } };
    engine.queryAABB(box, (fixture) => near.push(fixture) > 0);
    for (const fixture of near) {
      const part = partOf(fixture);
      if (part.body.motion === 'simulated') part.body.engineBody.setAwake(true);
      const span = part.body === this ? spanIn(part, patch) : null;
      if (span === null) continue;
      edges.push(...cutEdge(part, 0, span[0], scale), ...cutEdge(part, span[1], 1, scale));
      this.engineBody.destroyFixture(fixture);
    }
    this.addPieces(edges, this.#surface);
  }
}
