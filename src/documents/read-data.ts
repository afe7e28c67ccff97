import type { JsonObject } from '../files/json';
import type { DocumentAsset, DocumentData, DocumentObject } from './document-data';
import { choice, describe, readKey, readKeys, type Rules } from './rules';
import {
  ASSET,
  DOCUMENT,
  FILTERS,
  FORMAT,
  MAX_ASSETS,
  MAX_DEPTH,
  MAX_FILTERS,
  MAX_OBJECTS,
  OBJECTS,
  VERSION,
} from './schema';

/** An object's use of an asset, which can be checked once that has loaded. */
export interface AssetUse {
  readonly json: JsonObject;
  readonly asset: string;
  readonly frame: string | null;
}

function listOf(json: JsonObject, key: string, limit: number): JsonObject[] {
  const { length } = json.list(key);
  if (length > limit) throw json.error(`it has ${length} ${key}, over the limit of ${limit}.`, 'limit');
  return json.objects(key);
}

/** Reads an object whose `type` says which keys it has. */
function readTyped(
  json: JsonObject,
  kinds: Readonly<Record<string, Rules>>,
  lists: string[],
): Record<string, unknown> {
  const type = readKey(json, 'type', choice(Object.keys(kinds))) as string;
  return { type, ...readKeys(json, kinds[type], ['type', ...lists]) };
}

function checkVersion(top: JsonObject): void {
  if (top.raw('format') !== FORMAT) {
    throw top.source.error(`it is JSON, but not a document: it does not say "format": "${FORMAT}".`);
  }
  const version = top.raw('version');
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw top.error(`"version" is ${describe(version)}. It must be a whole number, such as ${VERSION}.`);
  }
  if (version > VERSION) {
    throw top.source.error(
      `it is a document of version ${version}, and this multiplane reads up to version ${VERSION}. ` +
        'Update multiplane to open it.',
      { code: 'unsupported' },
    );
  }
}

function readAssets(top: JsonObject): DocumentAsset[] {
  const names = new Set<string>();
  return listOf(top, 'assets', MAX_ASSETS).map((json) => {
    const { name, type } = readKeys(json, ASSET, ['files']) as Omit<DocumentAsset, 'files'>;
    if (names.has(name)) throw json.error(`an earlier asset is also named ${describe(name)}. Rename one.`);
    names.add(name);
    const files = json.object('files');
    for (const path of new Set([name, ...files.keys()])) {
      const contents = files.raw(path);
      if (typeof contents !== 'string')
        throw files.error(`${describe(path)} is ${describe(contents)}. It must be a file's bytes in base64.`);
    }
    return { name, type, files: files.value as DocumentAsset['files'] };
  });
}

function readObjects(top: JsonObject, uses: AssetUse[]): DocumentObject[] {
  let count = 0;
  const readList = (parent: JsonObject, key: string, depth: number): DocumentObject[] => {
    const { length } = parent.list(key);
    if ((count += length) > MAX_OBJECTS)
      throw top.source.error(`it has more objects than the limit of ${MAX_OBJECTS}.`, { code: 'limit' });
    if (length > 0 && depth > MAX_DEPTH)
      throw parent.error(`its objects are nested over the limit of ${MAX_DEPTH} levels.`, 'limit');
    return parent.objects(key).map((json) => {
      const isGroup = json.raw('type') === 'group';
      const object = Object.assign(
        readTyped(json, OBJECTS, isGroup ? ['filters', 'children'] : ['filters']),
        {
          filters: listOf(json, 'filters', MAX_FILTERS).map((filter) => readTyped(filter, FILTERS, [])),
          ...(isGroup && { children: readList(json, 'children', depth + 1) }),
        },
      ) as unknown as DocumentObject;
      if ('asset' in object) uses.push({ json, asset: object.asset, frame: object.frame });
      return object;
    });
  };
  return readList(top, 'objects', 1);
}

/** Checks all that can be checked without decoding the assets. */
export function readData(top: JsonObject): { data: DocumentData; uses: AssetUse[] } {
  checkVersion(top);
  const uses: AssetUse[] = [];
  const data = {
    format: FORMAT,
    version: VERSION,
    ...readKeys(top, DOCUMENT, ['format', 'version', 'assets', 'objects']),
    assets: readAssets(top),
    objects: readObjects(top, uses),
  } as unknown as DocumentData;
  return { data, uses };
}
