import { Faults } from '../events/faults';
import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import type { Image, Rgba } from './backend';
import { blendOperation } from './blend-mode';
import type { ChunkBatch } from './chunk';
import { Culler } from './culler';
import type { FilterImage } from './filter-image';
import { FilterRun } from './filter-run';
import { Holdings } from './holdings';
import { coverOf, isShown, regionOf } from './layer-extent';
import { BlitList, PassBuilder } from './pass-builder';
import { placeRegion } from './place-region';
import type { RetainedScene } from './retained-scene';
import type { Section } from './section';
import type { Sight } from './sight';
import type { Surface } from './surface';
import { View } from './view';

/** Where a frame goes. */
export interface Destination {
  /** Null for the picture itself. */
  readonly target: Image | null;
  readonly clear: Rgba | null;
}

/** Turns a retained scene into passes: those of the layers that are in view and stale, and then one for each camera. */
export class Planner {
  readonly passes: PassBuilder[] = [];
  readonly blits: BlitList;

  readonly #scene: RetainedScene;
  readonly #culler: Culler;
  readonly #holdings: Holdings;
  /** Used over again, so that a frame with no layers allocates nothing. */
  readonly #viewPasses: PassBuilder[] = [];
  /** The surfaces that this plan has used, and pictures of theirs that it has since replaced. */
  readonly #used = new Set<Surface>();
  readonly #replaced: FilterImage[] = [];
  readonly #cover = new Bounds();
  #faults = new Faults();
  #time = 0;
  #passCount = 0;

  constructor(scene: RetainedScene) {
    this.#scene = scene;
    this.#culler = new Culler(scene.store);
    this.#holdings = new Holdings(scene, scene.section);
    this.blits = new BlitList(scene.store.tables.blits);
  }

  plan({ target, clear }: Destination, time: number, faults: Faults): void {
    const { views } = this.#scene.cameras;
    this.#faults = faults;
    this.#time = time;
    this.#passCount = this.blits.count = 0;
    this.#culler.reset();
    // With no camera there is still a background to clear.
    for (let i = 0; i < Math.max(views.length, 1); i++) {
      const pass = this.#passFor(views[i], i);
      pass.target = target;
      pass.clear = i === 0 ? clear : null;
      pass.opaque = target === null && clear?.[3] === 1;
      if (!pass.box.isEmpty()) this.#addSection(this.#scene.section, pass, this.#holdings);
      if (pass.draws.length > pass.drawCount) pass.draws.length = pass.drawCount;
      this.addPass(pass);
    }
    if (this.passes.length > this.#passCount) this.passes.length = this.#passCount;
    this.#holdings.commit();
    if (this.#used.size > 0) this.#used.clear();
    while (this.#replaced.length > 0) this.#scene.targets.give(this.#replaced.pop() as FilterImage);
  }

  addPass(pass: PassBuilder): void {
    this.passes[this.#passCount++] = pass;
  }

  /** Returns a layer's picture, with at least the pixels that are needed. Null means that there are none. */
  pictureOf(surface: Surface, needed: Bounds): FilterImage | null {
    const { targets } = this.#scene;
    const { section } = surface.layer;
    const region = regionOf(surface, needed, targets.maxSide);
    if (!region.intersects(needed)) return null;
    const inUse = this.#used.has(surface);
    this.#used.add(surface);
    surface.seenAt = this.#time;
    if (surface.drawnAt === section.version && surface.region.equals(region)) return surface.picture;

    if (surface.picture !== null && inUse) this.#replaced.push(surface.picture);
    else if (surface.picture !== null) targets.give(surface.picture);
    const { version } = section;
    surface.picture = null;
    surface.drawnAt = -1;
    surface.region.copyFrom(region);
    surface.busy = true;
    try {
      const content = targets.take(region.width, region.height);
      const pass = PassBuilder.onto(content, surface.view, region);
      this.#addSection(section, pass, surface.holdings);
      this.addPass(pass);
      surface.picture = new FilterRun(this, surface, content).run();
      surface.drawnAt = version;
      return surface.picture;
    } finally {
      surface.busy = false;
      surface.holdings.commit();
      // A filter may have removed its own object.
      if (!this.#scene.layers.all.has(surface.layer)) surface.dispose();
    }
  }

  dispose(): void {
    this.#holdings.dispose();
  }

  #passFor(view: View | undefined, index: number): PassBuilder {
    if (view === undefined) return new PassBuilder(View.blind(this.#scene.store.tables));
    if (this.#viewPasses[index]?.view !== view) this.#viewPasses[index] = new PassBuilder(view);
    const pass = this.#viewPasses[index];
    pass.box.copyFrom(view.box);
    pass.drawCount = pass.drawCalls = 0;
    return pass;
  }

  #addSection(section: Section, pass: PassBuilder, holdings: Holdings): void {
    const { chunks } = section;
    const { frame } = this.#scene.store.order;
    for (let c = 0; c < chunks.length; c++) {
      if (this.#culler.isFar(section, c, pass.view, pass.box)) continue;
      const { batches, hasPortals } = chunks[c];
      const sight = this.#culler.see(chunks[c], pass.view, pass.box, frame);
      if (sight.length === 0 && !hasPortals) continue;
      for (let b = 0; b < batches.length; b++) {
        const batch = batches[b];
        try {
          if (batch.layer === null) this.#addBatch(batch, sight, pass, holdings);
          else if (batch.layer.node.row?.layer === batch.layer)
            this.#addLayer(batch.layer.surfaceIn(pass.view), pass);
        } catch (error) {
          this.#faults.add(error);
        }
      }
    }
  }

  #addBatch(
    batch: ChunkBatch,
    { ranges, length, offset }: Sight,
    pass: PassBuilder,
    holdings: Holdings,
  ): void {
    let stages = null;
    for (let at = 0; at < length; at += 2) {
      const start = Math.max(ranges[at], batch.start);
      const end = Math.min(ranges[at + 1], batch.start + batch.count);
      if (start >= end) continue;
      if (batch.shaders.length > 0) stages ??= holdings.stages(batch.shaders);
      pass.add(batch, start + offset, end - start, stages);
    }
  }

  #addLayer(surface: Surface, pass: PassBuilder): void {
    const { layer, outer, alpha } = surface;
    if (!isShown(surface) || (alpha === 0 && layer.blendMode !== 'none')) return;
    const clip = layer.node.row?.parent?.clip?.index ?? 0;
    const seen = coverOf(surface, this.#cover).intersect(pass.box);
    if (seen.isEmpty()) return;
    const picture = this.pictureOf(surface, new Bounds().addBounds(seen, new Matrix().inverse(outer)));
    if (picture === null) return;
    const { matrix, smooth } = placeRegion(surface, picture, outer);
    const blend = blendOperation(layer.blendMode);
    pass.blit({ picture, matrix, alpha, blend, smooth, clip, area: null, stages: null }, this.blits);
  }
}
