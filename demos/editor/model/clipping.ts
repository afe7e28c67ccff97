// What is copied is itself a document, so it can be pasted in another tab, and is checked like any file.

import type { DocumentData, DocumentObject } from 'multiplane';
import { addAssets, assetNamesIn } from './assets';
import { ROOT, type Content, type Id } from './content';
import type { Edit } from './edit';
import type { Library } from './library';
import { withChanges } from './objects';
import { add } from './operations';
import { placementIn, toDocument } from './placement';

export const looksLikeDocument = (text: string): boolean => /^\s*\{[^]*"multiplane-document"/.test(text);

/** The objects, placed in the document's space, with the assets that they show. */
export function clip(content: Content, ids: readonly Id[]): DocumentData {
  const objects = content.outermost(ids).map((id) => {
    const object = content.pack(id);
    const isTop = content.item(id).parent === ROOT;
    return isTop ? object : withChanges(object, placementIn(content, ROOT, toDocument(content, id), object));
  });
  const used = new Set(objects.flatMap(assetNamesIn));
  return { ...content.sheet, assets: content.sheet.assets.filter(({ name }) => used.has(name)), objects };
}

/** Its assets have to be loaded. */
export function paste(edit: Edit, { assets, objects }: DocumentData, library: Library): void {
  const names = new Map(addAssets(edit, assets, library).map(({ name }, i) => [assets[i].name, name]));
  const relink = (object: DocumentObject): DocumentObject => {
    if (object.type === 'group') return { ...object, children: object.children.map(relink) };
    return 'asset' in object ? { ...object, asset: names.get(object.asset)! } : object;
  };
  add(edit, objects.map(relink));
}
