import { readJsonObject, type JsonObject } from '../files/json';
import type { Source } from '../files/source';
import { BmFont } from './bmfont';
import type { Descriptor } from './descriptor';
import { readAtlasGen } from './msdf-atlas-gen';

/** JSON that was converted from the XML keeps its nesting, such as `chars.char`, and has no list for just one. */
function listIn(root: JsonObject, plural: string, singular: string): JsonObject[] {
  if (!root.has(plural) || Array.isArray(root.raw(plural))) return root.objects(plural);
  const group = root.object(plural);
  return !group.has(singular) || Array.isArray(group.raw(singular))
    ? group.objects(singular)
    : [group.object(singular)];
}

function readBmFont(root: JsonObject): Descriptor {
  const font = new BmFont(root.source);
  for (const kind of ['info', 'common', 'distanceField'])
    if (root.has(kind)) font.add(kind, root.object(kind));
  const pages = root.raw('pages');
  if (Array.isArray(pages) && pages.every((name) => typeof name === 'string'))
    pages.forEach((name, id) => font.addPage(id, name));
  else for (const page of listIn(root, 'pages', 'page')) font.add('page', page);
  for (const char of listIn(root, 'chars', 'char')) font.add('char', char);
  for (const pair of listIn(root, 'kernings', 'kerning')) font.add('kerning', pair);
  return font.finish();
}

export async function readJsonFont(source: Source): Promise<Descriptor> {
  const top = await readJsonObject(source, 'a font');
  if (top.has('atlas') && (top.has('glyphs') || top.has('variants'))) return readAtlasGen(top);
  const root = top.has('chars') || !top.has('font') ? top : top.object('font');
  if (root.has('chars')) return readBmFont(root);
  throw source.error(
    'it is JSON with neither BMFont\'s "chars" nor msdf-atlas-gen\'s "glyphs", so it is not a font.',
  );
}
