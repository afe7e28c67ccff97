import { DisplayObject } from '../display/display-object';
import { readJsonObject } from '../files/json';
import type { Format } from '../files/source';
import { Color } from '../geom/color';
import { readColor } from './colors';
import { createDocumentObject } from './create-object';
import type { DocumentData, SceneDocument } from './document-data';
import { EmbeddedAssets } from './embedded-assets';
import { readData } from './read-data';

class LoadedDocument implements SceneDocument {
  readonly data: DocumentData;
  readonly width: number;
  readonly height: number;
  readonly background: Color;
  #assets: EmbeddedAssets | null;

  constructor(data: DocumentData, assets: EmbeddedAssets) {
    this.data = data;
    this.width = data.width;
    this.height = data.height;
    this.background = data.background === null ? new Color(0, 0, 0, 0) : readColor(data.background);
    this.#assets = assets;
  }

  static dispose(document: LoadedDocument): void {
    document.#assets?.dispose();
    document.#assets = null;
  }

  create(parent: DisplayObject | null = null): DisplayObject {
    const assets = this.#assets;
    if (assets === null) throw new Error('This document has been unloaded. Load it again with toDocument.');
    const root = new DisplayObject();
    for (const object of this.data.objects)
      root.addChild(createDocumentObject(object, (asset, frame) => assets.getTile(asset, frame)));
    parent?.addChild(root);
    return root;
  }
}

export const documentFormat: Format<SceneDocument> = {
  async read(source) {
    const { data, uses } = readData(await readJsonObject(source, 'a document'));
    const assets = new EmbeddedAssets();
    try {
      await assets.load(source, data.assets);
      for (const use of uses) assets.check(use);
    } catch (error) {
      assets.dispose();
      throw error;
    }
    return new LoadedDocument(data, assets);
  },
  dispose: (document) => LoadedDocument.dispose(document as LoadedDocument),
};
