import type { Faults } from '../events/faults';
import type { Backend } from './backend';
import { sameMatrix } from './placement';
import type { RetainedScene } from './retained-scene';
import type { Row } from './row';
import { axisLengths } from './scale-watch';
import { View, type Lens } from './view';

/** Keeps a scene's views in step with its cameras. */
export class Cameras {
  /** The most pixels that any of them gives to one of the scene's units. */
  zoom = 1;
  /** The same before they zoom. */
  unit = 1;
  /** Whether any hides some of the scene's numbered layers. Each of those, a *band*, then has a row. */
  banded = false;

  readonly #scene: RetainedScene;
  readonly #bands = new Map<number, Row>();

  constructor(scene: RetainedScene) {
    this.#scene = scene;
  }

  get views(): readonly View[] {
    return this.#scene.store.rows.views;
  }

  update(lenses: readonly Lens[], backend: Backend): void {
    const scene = this.#scene;
    let same = lenses.length === this.views.length;
    for (let i = 0; same && i < lenses.length; i++) same = lenses[i] === this.views[i].lens;
    if (!same) this.#replaceViews(lenses, backend);

    let banded = false;
    let moved = !same;
    for (let i = 0; i < this.views.length; i++) {
      const view = this.views[i];
      const { matrix, box, showsBand } = view.lens;
      banded ||= showsBand !== null;
      if (!view.box.equals(box)) scene.root.row?.section.invalidate();
      moved ||= !sameMatrix(view.matrix, matrix);
      view.box.copyFrom(box);
      view.matrix.copyFrom(matrix);
    }
    if (moved) this.#moved();
    if (banded === this.banded) return;
    this.banded = banded;
    scene.remount(scene.root);
  }

  /** Asks each camera which bands it shows. */
  askBands(faults: Faults): void {
    if (!this.banded) return;
    for (const { lens, hiddenBands } of this.views) {
      for (const band of [...this.#bands.keys()]) {
        let hidden = false;
        faults.guard(() => (hidden = lens.showsBand?.(band) === false), band);
        if (hidden === hiddenBands.has(band)) continue;
        if (hidden) hiddenBands.add(band);
        else hiddenBands.delete(band);
        const { store, root, top } = this.#scene;
        store.rows.setViews(this.views, top);
        root.row?.section.moved();
      }
    }
  }

  rowOfBand(band: number, root: Row): Row {
    let row = this.#bands.get(band);
    if (row === undefined) {
      this.#bands.set(band, (row = this.#scene.store.rows.create(root, null)));
      row.band = band;
      row.gate = ({ hiddenBands }): boolean => !hiddenBands.has(band);
    }
    return row;
  }

  freeBands(): void {
    for (const row of this.#bands.values()) this.#scene.store.rows.free(row);
    this.#bands.clear();
    for (const view of this.views) view.hiddenBands.clear();
  }

  #moved(): void {
    const { store, top, recorder } = this.#scene;
    store.rows.markStale(top);
    let zoom = 0;
    let unit = 0;
    for (const { matrix, lens } of this.views) {
      const { x, y } = axisLengths(matrix);
      zoom = Math.max(zoom, x || 0, y || 0);
      unit = Math.max(unit, lens.unit.x, lens.unit.y);
    }
    if ((zoom === this.zoom && unit === this.unit) || zoom === 0) return;
    this.zoom = zoom;
    this.unit = unit;
    recorder.zoomChanged();
  }

  #replaceViews(lenses: readonly Lens[], backend: Backend): void {
    const { store, top, layers } = this.#scene;
    for (const view of this.views.filter(({ lens }) => !lenses.includes(lens))) {
      for (const layer of layers.all) layer.dropSurface(view);
      backend.release(view.rows);
      backend.release(view.clips);
    }
    const views = lenses.map(
      (lens) => this.views.find((view) => view.lens === lens) ?? new View(lens, store.tables),
    );
    views.forEach((view, index) => (view.index = index));
    store.rows.setViews(views, top);
  }
}
