import { parse, relative, resolve } from 'node:path';
import type { Resource } from '../assets/resource';
import { ResourceLoader } from '../assets/resource-loader';
import { FileError } from '../files/file-error';
import { Color } from '../geom/color';
import { Rectangle } from '../geom/rectangle';
import type { GameMap } from '../maps/game-map';
import { LocalFileSystem } from '../node/local-file-system';
import type { Subject } from './subject';
import { UsageError } from './usage-error';

/** The area of a level, or of all the levels of the first world. */
function areaOf(map: GameMap, levelName: string | undefined): Rectangle {
  if (levelName !== undefined) return map.getLevel(levelName).bounds;
  return (map.worlds.at(0)?.levels ?? [])
    .map(({ x, y, bounds }) => new Rectangle(x + bounds.x, y + bounds.y, bounds.width, bounds.height))
    .reduce((whole, area) => whole.union(area), new Rectangle());
}

function mapSubject(map: GameMap, levelName: string | undefined): Subject {
  const { x, y, width, height } = areaOf(map, levelName);
  return {
    width: Math.max(Math.ceil(width), 1),
    height: Math.max(Math.ceil(height), 1),
    background: new Color(0, 0, 0, 0),
    show({ scene }) {
      const view = (levelName === undefined ? map : map.getLevel(levelName)).createView(scene);
      view.parallax = false;
      view.setPosition(-x, -y);
    },
  };
}

/** Tells the two apart by their contents, and parses nothing, so that a damaged one gets its own reader's message. */
async function read(resource: Resource, file: string, levelName: string | undefined): Promise<Subject> {
  const text = await resource.toText().catch(() => '');
  if (/"format"\s*:\s*"multiplane-document"/.test(text)) {
    if (levelName !== undefined) throw new UsageError(`--level is for a map, and ${file} is a document.`);
    const document = await resource.toDocument();
    const { width, height, background } = document;
    return { width, height, background, show: ({ scene }) => document.create(scene) };
  }
  if (/\.(tm[xj]|ldtk)$/i.test(file) || /<map\b|"(tilewidth|jsonVersion|defs)"/.test(text))
    return mapSubject(await resource.toTileMap(), levelName);
  const advice = /"objects"\s*:/.test(text) ? ' A document must say "format": "multiplane-document".' : '';
  throw new Error(
    `${file} is not a saved document, a map of Tiled or LDtk, or a module (.js or .ts).${advice}`,
  );
}

/** Reads a saved document or a map. Its errors name files from the working directory. */
export async function openDataFile(file: string, levelName: string | undefined): Promise<Subject> {
  // A map may name files in any folder above its own.
  const { root } = parse(resolve(file));
  const loader = new ResourceLoader(new LocalFileSystem(root, { watch: false }));
  const resource = loader.load(relative(root, file));
  try {
    return await read(resource, file, levelName);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const typed = (path: string): string => relative('.', resolve(root, path));
    const { path, code, problem, place, askedBy } = error;
    throw new FileError(typed(path), code, problem, { place, askedBy: askedBy.map(typed) });
  }
}
