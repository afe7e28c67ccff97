import { messageOf } from '../files/file-error';
import { readJsonObject, type JsonObject } from '../files/json';
import { sniff } from '../files/sniff';
import type { Source } from '../files/source';
import type { XmlElement } from '../files/xml';

/** A failure is one of the network, so that the load can be tried again. */
export function importCode<Module>(source: Source, module: Promise<Module>): Promise<Module> {
  return module.catch((cause: unknown) => {
    throw source.error(`the code that reads it did not load (${messageOf(cause)}).`, {
      code: 'network',
      cause,
    });
  });
}

/** @param wanted - What the file should be, such as `a Tiled tileset`. */
export async function readDocument(source: Source, wanted: string): Promise<XmlElement | JsonObject> {
  const bytes = await source.bytes();
  const kind = sniff(bytes);
  if (kind === 'json') return readJsonObject(source, wanted);
  if (kind !== 'xml') throw source.wrongKind(bytes, wanted);
  return (await importCode(source, import('../files/xml'))).readXml(source);
}
