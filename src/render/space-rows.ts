import { Matrix } from '../geom/matrix';
import type { Clip } from './clips';
import type { Space, Zone } from './emission';
import type { RetainedScene } from './retained-scene';
import type { Row } from './row';
import type { SceneNode } from './scene-node';
import type { Lens } from './view';

const IDENTITY = /* @__PURE__ */ new Matrix();

/** The further rows of a node that stamps other objects, pushes zones, or draws for one camera at a time. */
export class SpaceRows {
  readonly #scene: RetainedScene;
  readonly #node: SceneNode;
  readonly #rows: { readonly row: Row; readonly isZone: boolean; readonly lens: Lens | null }[] = [];
  readonly #spaces = new Map<Space, Row>();
  readonly #zones = new Map<Zone, Clip>();
  #used = 0;

  constructor(scene: RetainedScene, node: SceneNode) {
    this.#scene = scene;
    this.#node = node;
  }

  rowFor(space: Space, ownEffect: Float32Array | null): Row {
    const known = this.#spaces.get(space);
    if (known !== undefined) return known;
    const { stamp, zone, lens } = space;
    const { rows } = this.#scene.store;
    const clip = this.#clipFor(zone);
    const row = this.#take(stamp === null, false, lens);
    if (stamp === null) rows.setLocal(row, IDENTITY, 1);
    else rows.setLocal(row, this.#fromScene(stamp.matrix), stamp.fades ? this.#node.alphaOnTarget() : 1);
    rows.setClip(row, clip);
    rows.setEffect(row, stamp === null ? ownEffect : stamp.effect);
    this.#spaces.set(space, row);
    return row;
  }

  /** Frees the rows that were not asked for since the last call. */
  finish(): void {
    this.#trim(this.#used);
    this.#used = 0;
    this.#spaces.clear();
    this.#zones.clear();
  }

  #clipFor(zone: Zone | null): Clip | null {
    if (zone === null) return (this.#node.row as Row).clip;
    let clip = this.#zones.get(zone);
    if (clip === undefined) {
      const { rows } = this.#scene.store;
      const within = zone.nested ? this.#clipFor(zone.previous) : null;
      const row = this.#take(zone.local, true, null);
      rows.setLocal(row, zone.local ? zone.matrix : this.#fromScene(zone.matrix), 1);
      this.#zones.set(zone, (clip = rows.addClip(row, within)));
    }
    return clip;
  }

  /** Takes a matrix that leads to the scene's space on to that of the layer around the node. */
  #fromScene(matrix: Matrix): Matrix {
    const { layer } = (this.#node.row as Row).section;
    return layer === null ? matrix : matrix.clone().concat(layer.node.matrixTo(null, new Matrix()).invert());
  }

  #take(local: boolean, isZone: boolean, lens: Lens | null): Row {
    const own = this.#node.row as Row;
    const parent = local ? own : (own.section.layer?.node.row ?? this.#scene.top);
    const old = this.#rows.at(this.#used);
    if (old?.row.parent !== parent || old.isZone !== isZone || old.lens !== lens) {
      this.#trim(this.#used);
      const row = this.#scene.store.rows.create(parent, null);
      const { band } = own;
      row.band = band;
      row.gate = (view) => !view.hiddenBands.has(band) && (lens === null || lens === view.lens);
      this.#rows.push({ row, isZone, lens });
    }
    return this.#rows[this.#used++].row;
  }

  #trim(count: number): void {
    for (const { row } of this.#rows.splice(count).reverse()) this.#scene.store.rows.free(row);
  }
}
