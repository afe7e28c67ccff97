import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { KINDS } from './file-kinds';
import type { NameTree, TreeFile } from './name-tree';
import type { Settings } from './options';

const HEADER = '// Written by multiplane/plugin from the resource folder. Edits will be lost.';

const quote = (text: string): string => JSON.stringify(text);

function typeOf({ kinds, frames }: TreeFile): string {
  if (frames === undefined) return kinds.join(' & ') || 'ResourceFile';
  return `PackedAtlasFile<${frames.map(quote).join(' | ') || 'never'}>`;
}

function membersOf(tree: NameTree, indent: string): string[] {
  return [...tree].flatMap(([name, entry]) => {
    const key = `${indent}readonly ${/^[a-z_$][\w$]*$/i.test(name) ? name : quote(name)}`;
    if (entry instanceof Map) return [`${key}: {`, ...membersOf(entry, `${indent}  `), `${indent}};`];
    return [`${indent}/** \`${entry.path.replaceAll('*/', '*\\/')}\` */`, `${key}: ${typeOf(entry)};`];
  });
}

function declare(name: string, tree: NameTree): string {
  const kinds = Object.entries(KINDS).map(([kind, methods]) => {
    const picked = methods.map((method) => `'${method}'`).join(' | ');
    return `  export interface ${kind} extends ResourceFile, Pick<Resource, ${picked}> {}`;
  });
  return `${HEADER}
/* eslint-disable */
// prettier-ignore
declare module 'virtual:${name}' {
  import type { Atlas, FileSystem, LoadOptions, Resource, ResourceLoader, Tile } from 'multiplane';

  /** Makes a file system of the folder, wherever this build or server keeps it. */
  export function createFileSystem(): FileSystem;

  /**
   * Gives a loader's resources by name. Nothing is read until one is asked for a value.
   *
   * @param loader - The default is a new one, on \`createFileSystem()\`.
   */
  export function createResources(loader?: ResourceLoader): { res: Resources; loader: ResourceLoader };

  export interface ResourceFile extends Pick<Resource, 'path' | 'toBytes' | 'watch' | 'unload'> {}
${kinds.join('\n')}
  export interface PackedAtlasFile<Name extends string> extends JsonFile {
    toAtlas(options?: LoadOptions): Promise<PackedAtlas<Name>>;
  }

  /** An atlas whose frames are known. It is an Atlas too, which takes any string. */
  export interface PackedAtlas<Name extends string> extends Atlas {
    readonly names: readonly Name[];
    has(name: string): name is Name;
    get(name: Name): Tile;
  }

  export interface Resources {
${membersOf(tree, '    ').join('\n')}
  }
}
`;
}

/** Writes only if they differ, so that watchers of the file stay quiet. */
export async function writeDeclarations({ name, types }: Settings, tree: NameTree): Promise<void> {
  if (types === null) return;
  const text = declare(name, tree);
  const old = await readFile(types, 'utf8').catch(() => '');
  if (old.replaceAll('\r\n', '\n') === text) return;
  if (old !== '' && !old.includes(HEADER)) {
    throw new Error(
      `${types} was not written by multiplane/plugin, so it is kept. Give the option types another path.`,
    );
  }
  await mkdir(dirname(types), { recursive: true });
  await writeFile(types, text);
}
