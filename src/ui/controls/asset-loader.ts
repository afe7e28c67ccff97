import type { Resource } from '../../assets/resource';
import type { ResourceLoader } from '../../assets/resource-loader';
import type { DisplayObject } from '../../display/display-object';
import { joinParent, nodeOf } from '../../display/tree-checks';
import { ErrorEvent } from '../../events/error-events';
import { Event } from '../../events/event';
import { describeValue } from '../../geom/checks';
import { NODE } from '../../render/scene-node';
import { Texture } from '../../render/texture';
import { Tile } from '../../render/tile';
import { defineProperties, oneOf, orNull } from '../base/properties';
import type { ListenerMethod } from '../base/typed-events';
import { Control } from '../core/control';
import type { Size } from '../core/validation';
import type { Semantics } from '../semantics/semantics';
import { GIVEN, type Described } from '../semantics/semantics-describe';
import { checkIcon, type Icon, type SkinPainter } from '../skins/skin-painter';
import type { ControlState } from '../skins/states';

/** A picture, or where to get one. A string is a path for a ResourceLoader, or an address relative to its root. */
export type AssetSource = Tile | Texture | Resource | string;

export interface AssetLoaderEvents {
  /** A picture that had to be loaded is here. */
  complete: Event;
  /** It cannot be loaded. This needs no listener. */
  ioError: ErrorEvent;
}

const RESOURCES: unique symbol = Symbol('resources');

type Provider = DisplayObject & { [RESOURCES]?: ResourceLoader | null };

/** What each file was last loaded as. A recycled cell can show that at once, where a promise would leave it blank for a frame. */
const lastTiles = /* @__PURE__ */ new WeakMap<Resource, Tile>();

/** Gives the AssetLoaders of a branch, which can be the scene or just one of them, the loader for their paths. */
export function setResourceLoader(branch: DisplayObject, loader: ResourceLoader | null): void {
  const node = nodeOf(branch, 'What setResourceLoader takes first');
  if (loader !== null && typeof (loader as Partial<ResourceLoader> | undefined)?.load !== 'function')
    throw new TypeError(
      `setResourceLoader takes a ResourceLoader or null, but got ${describeValue(loader)}.`,
    );
  (branch as Provider)[RESOURCES] = loader;
  for (const { owner } of node.branch()) if (owner instanceof AssetLoader) owner.setInvalid('data');
}

function loaderAbove(object: DisplayObject): ResourceLoader | null {
  let each: Provider | null = object;
  while (each !== null && !each[RESOURCES]) each = each.parent;
  return each?.[RESOURCES] ?? null;
}

function checkSource(source: AssetSource): AssetSource {
  const isKnown = typeof source === 'string' || source instanceof Tile || source instanceof Texture;
  if (isKnown || typeof (source as Partial<Resource>).toTile === 'function') return source;
  throw new TypeError(
    `source must be a Tile, a Texture, a Resource, a path or null, but got ${describeValue(source)}.`,
  );
}

/** Shows a picture, which it loads if need be. Screen readers pass over it, unless `setSemantics` gives it a name. */
export class AssetLoader extends Control {
  /** How the picture meets another size: it fits, it fills and is cropped, it stretches, or it is centred as it is. */
  declare scaleMode: 'showAll' | 'noBorder' | 'exactFit' | 'noScale';
  /** Shown in place of a picture that cannot be loaded. Starts as `'warning'`. */
  declare errorIcon: Icon | null;

  declare on: ListenerMethod<AssetLoaderEvents>;
  declare once: ListenerMethod<AssetLoaderEvents>;
  declare off: ListenerMethod<AssetLoaderEvents>;
  declare addEventListener: ListenerMethod<AssetLoaderEvents>;
  declare removeEventListener: ListenerMethod<AssetLoaderEvents>;

  static {
    defineProperties<AssetLoader>(this, {
      scaleMode: { initial: 'showAll', check: oneOf('showAll', 'noBorder', 'exactFit', 'noScale') },
      errorIcon: { initial: 'warning', check: orNull(checkIcon) },
    });
  }

  #source: AssetSource | null = null;
  #tile: Tile | null = null;
  #error: Error | null = null;
  /** The last request for this source, and the loader that its path was given to. */
  #request: { readonly abort: AbortController; readonly loader: ResourceLoader | null } | null = null;

  constructor(source: AssetSource | null = null, parent?: DisplayObject | null) {
    super();
    this.source = source;
    this.mouseEnabled = false;
    joinParent(this, parent);
  }

  /** Assigning another drops the old picture at once, and any answer that is still to come for it. `''` is as null. */
  get source(): AssetSource | null {
    return this.#source;
  }

  set source(value: AssetSource | null) {
    const source = (value ?? '') === '' ? null : checkSource(value as AssetSource);
    if (source === this.#source) return;
    this.#reset();
    this.#source = source;
    this.#tile =
      source instanceof Texture ? Tile.fromTexture(source) : source instanceof Tile ? source : null;
    this.#load();
  }

  /** The picture that it shows. */
  get tile(): Tile | null {
    return this.#tile;
  }

  get status(): 'empty' | 'loading' | 'loaded' | 'error' {
    if (this.#error !== null) return 'error';
    return this.#tile !== null ? 'loaded' : this.#source === null ? 'empty' : 'loading';
  }

  /** Why its status is `'error'`. */
  get error(): Error | null {
    return this.#error;
  }

  override get currentState(): ControlState {
    return this.#error !== null && this.effectiveEnabled ? 'error' : super.currentState;
  }

  override dispose(): void {
    this.source = null;
    super.dispose();
  }

  protected override onAdd(): void {
    super.onAdd();
    this.setInvalid('state');
  }

  protected override update(): void {
    this.#load(true);
  }

  protected override measure(availableWidth: number): Size {
    const [across, down] = [this.paddingLeft + this.paddingRight, this.paddingTop + this.paddingBottom];
    const side = this.#error !== null && this.errorIcon !== null ? this.theme.tokens.iconSize : 0;
    const { width, height } = this.#tile ?? { width: side, height: side };
    // With one side given, the other keeps the picture's proportions.
    const byHeight = this.explicitHeight === null ? 1 : (this.explicitHeight - down) / height;
    const byWidth = (availableWidth - across) / width;
    const wanted = this.explicitWidth === null ? Math.min(byHeight, byWidth) : byWidth;
    const scales = this.#tile !== null && this.scaleMode !== 'noScale' && width * height > 0;
    const scale = scales ? Math.max(wanted, 0) : 1;
    return { width: width * scale + across, height: height * scale + down };
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { paddingLeft: left, paddingTop: top, errorIcon, scaleMode } = this;
    const [width, height] = [this.width - left - this.paddingRight, this.height - top - this.paddingBottom];
    const { iconSize, textMuted, pixelArt } = this.theme.tokens;
    const tile = this.#tile;
    if (width <= 0 || height <= 0) return;
    if (this.#error !== null && errorIcon !== null) {
      const side = Math.min(iconSize, width, height);
      painter.icon(errorIcon, left + (width - side) / 2, top + (height - side) / 2, side, textMuted);
    }
    if (tile === null || tile.width * tile.height === 0 || tile.texture.disposed) return;
    const options = { smooth: this.smooth ?? !pixelArt, alpha: this.effectiveEnabled ? 1 : 0.4 };
    if (scaleMode === 'exactFit') return painter.tile(tile, left, top, width, height, options);
    const fits = [width / tile.width, height / tile.height];
    const scale =
      scaleMode === 'noScale' ? 1 : scaleMode === 'showAll' ? Math.min(...fits) : Math.max(...fits);
    const [across, down] = [Math.min(tile.width, width / scale), Math.min(tile.height, height / scale)];
    const part = tile.sub((tile.width - across) / 2, (tile.height - down) / 2, across, down);
    const [x, y] = [left + (width - across * scale) / 2, top + (height - down * scale) / 2];
    // The whole tile is watched, for a live update.
    painter.tile(tile, x, y, 0, 0);
    painter.tile(part, x, y, across * scale, down * scale, options);
  }

  protected override describe(): Semantics | null {
    return (this as Described)[GIVEN] ? { role: 'img', busy: this.status === 'loading' || null } : null;
  }

  #reset(): void {
    this.#request?.abort.abort();
    this.#request = this.#tile = this.#error = null;
    this.setInvalid('data');
  }

  /** Asks for its source, unless it has already. A path waits for a loader until the control is in a scene's layout. */
  #load(mustFindLoader = false): void {
    const source = this.#source;
    if (source === null || source instanceof Tile || source instanceof Texture) return;
    const loader = typeof source === 'string' ? loaderAbove(this) : null;
    if (this.#request !== null && (loader === null || loader === this.#request.loader)) return;
    if (typeof source === 'string' && loader === null && !(mustFindLoader && this[NODE].stage !== null))
      return;
    this.#reset();
    const abort = new AbortController();
    this.#request = { abort, loader };
    const fetch = async (): Promise<Tile> => {
      const resource = typeof source === 'string' ? loader?.load(source) : source;
      if (resource === undefined)
        throw new Error('It has no loader for a path. Call setResourceLoader(app.scene, loader).');
      const last = lastTiles.get(resource);
      if (last?.texture.disposed === false) this.#tile = last;
      const tile = await resource.toTile({ signal: abort.signal });
      lastTiles.set(resource, tile);
      return tile;
    };
    fetch().then(
      (tile) => abort.signal.aborted || this.#settle(tile, null),
      (error: unknown) =>
        abort.signal.aborted || this.#settle(null, error instanceof Error ? error : new Error(String(error))),
    );
  }

  #settle(tile: Tile | null, error: Error | null): void {
    if (tile !== this.#tile || error !== null) this.setInvalid('data');
    [this.#tile, this.#error] = [tile, error];
    if (error === null) this.dispatchEvent(new Event('complete'));
    else if (this.hasEventListener('ioError'))
      this.dispatchEvent(
        new ErrorEvent('ioError', `${String(this.#source)} cannot be shown: ${error.message}`),
      );
  }
}
