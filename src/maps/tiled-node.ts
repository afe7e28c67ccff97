import { JsonObject } from '../files/json';
import type { Source } from '../files/source';
import type { XmlElement } from '../files/xml';
import type { Texture } from '../render/texture';
import { readDocument } from './map-document';
import { readColor } from './map-properties';

/** A part of one of Tiled's files. Its XML and its JSON mostly differ in how parts are nested. */
export type TiledNode = XmlElement | JsonObject;

export type DocumentKind = 'map' | 'tileset' | 'template';

export const isJson = (node: TiledNode): node is JsonObject => node instanceof JsonObject;

export function childOf(node: TiledNode, name: string): TiledNode | null {
  return isJson(node) ? node.object(name, null) : node.child(name);
}

export function childrenOf(node: TiledNode, tag: string, key: string): TiledNode[] {
  return isJson(node) ? node.objects(key) : node.all(tag);
}

/** Tiled 1.9 wrote `class` for what is otherwise `type`. */
export function classOf(node: TiledNode): string {
  return node.string('class', '') || node.string('type', '');
}

/** Old JSON does not say what it is. */
function kindOf(root: TiledNode): string {
  if (!isJson(root)) return root.name;
  if (root.has('layers') || root.has('orientation')) return 'map';
  if (root.has('object')) return 'template';
  return root.has('tilewidth') || root.has('source') ? 'tileset' : root.string('type', '');
}

export function checkKind(root: TiledNode, wanted: DocumentKind): TiledNode {
  const kind = kindOf(root);
  if (kind === wanted) return root;
  const other = isJson(root) ? 'JSON of another kind' : `XML with the root <${kind}>`;
  const found = ['map', 'tileset', 'template', 'world'].includes(kind) ? `a Tiled ${kind}` : other;
  throw root.source.error(
    `it is ${found}, not a Tiled ${wanted}${wanted === 'map' ? ' or an LDtk project' : ''}.`,
  );
}

export async function readTiledFile(source: Source, kind: DocumentKind): Promise<TiledNode> {
  return checkKind(await readDocument(source, `a Tiled ${kind}`), kind);
}

/** The picture of a tileset, a tile or an image layer. Null if it names none. */
export async function loadImage(owner: TiledNode): Promise<Texture | null> {
  const image = isJson(owner) ? owner : owner.child('image');
  if (image === null) return null;
  const path = image.string(isJson(image) ? 'image' : 'source', '');
  if (path === '' && !isJson(image) && image.child('data') !== null)
    throw image.error('its picture is inside the file. Save that as a file of its own.', 'unsupported');
  if (path === '') return null;
  const colorKey = readColor(image, isJson(image) ? 'transparentcolor' : 'trans')?.toHex();
  return owner.source.open(path).texture({ colorKey });
}
