import { DisplayObject, FileError, type Application, type Resource, type ResourceLoader } from 'multiplane';
import { byId } from '../common/page';
import { showAtlas } from './atlas-exhibit';
import { disposeChildren, showFacts, type Exhibit } from './exhibit';
import type { Asset, Kind } from './library';
import { MapExhibit } from './map-exhibit';
import { showPicture } from './picture-exhibit';
import { mounted, nameOf, unmounted } from './shelf';
import { Viewport } from './viewport';

type Exhibitor = (viewport: Viewport, root: DisplayObject) => Exhibit;

const CODE: Record<Kind, (load: string) => string> = {
  map: (load) => `const map = await res${load}.toTileMap();\nmap.createView(scene);`,
  atlas: (load) =>
    `const atlas = await res${load}.toAtlas();\nconst tile = atlas.get(name);\nnew Bitmap(tile, scene);`,
  picture: (load) => `const frames = await res${load}.toFrames();\nnew Anim(frames, scene);`,
};

export const isMissing = (error: unknown): error is FileError =>
  error instanceof FileError && error.code === 'missing';

async function load(resource: Resource, kind: Kind): Promise<Exhibitor> {
  if (kind === 'atlas') return showAtlas.bind(null, await resource.toAtlas());
  if (kind === 'picture') return showPicture.bind(null, await resource.toFrames());
  const map = await resource.toTileMap();
  return (viewport, root) => new MapExhibit(map, viewport, root);
}

/** Shows one asset at a time, or why it cannot be shown. */
export class Stage {
  asset: Asset | null = null;
  /** Why the asset did not load, or its last update failed. */
  fault: Error | null = null;
  /** Counts the live updates of what is shown, whether they succeed or not. */
  updates = 0;
  readonly #loader: ResourceLoader;
  readonly #viewport: Viewport;
  readonly #root: DisplayObject;
  #exhibit: Exhibit | null = null;
  #resource: Resource | null = null;
  #unwatch?: () => void;
  #turn = 0;

  constructor(app: Application, loader: ResourceLoader) {
    const { scene } = app;
    this.#loader = loader;
    this.#root = new DisplayObject(scene);
    const viewport = (this.#viewport = new Viewport(scene));
    app.on('resize', () => this.#exhibit && viewport.refresh());
    app.on('update', () => {
      const pointer = viewport.pointer && scene.camera.screenToCamera(viewport.pointer.clone());
      const name = this.#exhibit?.update(pointer, app.time) ?? '';
      if (byId('pointed').textContent !== name) byId('pointed').textContent = name;
    });
    loader.on('error', ({ error }) => {
      this.updates++;
      this.fault = error;
    });
  }

  async open(asset: Asset): Promise<void> {
    const turn = ++this.#turn;
    this.#close();
    this.asset = asset;
    byId('title').textContent = nameOf(asset.path);
    byId('code').textContent = CODE[asset.kind](`\n  .load(${JSON.stringify(nameOf(asset.path))})\n  `);
    byId('stage').classList.toggle('clear', asset.kind === 'picture');
    byId('stage').ariaBusy = 'true';
    const resource = (this.#resource = this.#loader.load(mounted(asset.path)));
    try {
      const exhibitor = await load(resource, asset.kind);
      if (turn !== this.#turn) return;
      const exhibit = exhibitor(this.#viewport, this.#root);
      exhibit.refresh();
      this.#exhibit = exhibit;
      this.#viewport.fit();
      this.#unwatch = resource.watch(() => {
        this.updates++;
        this.fault = null;
        exhibit.refresh();
      });
    } catch (error) {
      if (turn !== this.#turn) return;
      this.fault = error as Error;
      const wanted = isMissing(error) ? `“${nameOf(error.path)}”` : 'a mended version';
      this.showTrouble(this.fault, `Drop ${wanted} here. Your other files are kept.`);
    }
    byId('stage').ariaBusy = 'false';
  }

  /** Takes in files that have changed, and tries again if the asset had failed. */
  async reload(): Promise<void> {
    if (this.asset !== null && this.#exhibit === null) return this.open(this.asset);
    await this.#loader.reload();
    byId('trouble').hidden = true;
    if (this.fault !== null)
      this.showTrouble(this.fault, 'The last good version is still shown. Drop a mended one to go on.');
  }

  showTrouble(error: Error, advice: string): void {
    byId('problem').textContent = isMissing(error) ? 'A file is missing' : 'This cannot be read';
    byId('fault').textContent = unmounted(error.message);
    byId('advice').textContent = advice;
    byId('trouble').classList.toggle('alone', this.#exhibit === null);
    byId('trouble').hidden = false;
  }

  #close(): void {
    this.#unwatch?.();
    disposeChildren(this.#root);
    this.#resource?.unload();
    this.#exhibit = this.fault = this.#viewport.pointer = null;
    byId('trouble').hidden = true;
    for (const id of ['tabs', 'controls']) byId(id).replaceChildren();
    showFacts({});
  }
}
