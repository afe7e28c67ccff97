import { readJsonObject, type JsonObject } from '../files/json';
import { sniff } from '../files/sniff';
import type { Source } from '../files/source';
import type { XmlElement } from '../files/xml';

/** @param wanted - What the file should be, such as `a Tiled tileset`. */
export async function readDocument(source: Source, wanted: string): Promise<XmlElement | JsonObject> {
  const bytes = await source.bytes();
  const kind = sniff(bytes);
  if (kind === 'json') return readJsonObject(source, wanted);
  if (kind !== 'xml') throw source.wrongKind(bytes, wanted);
  return (await import('../files/xml')).readXml(source);
}
