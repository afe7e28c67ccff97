// The JavaScript of the virtual modules. It runs in the user's program, and imports only public entry points.

import { LIVE_CHANNEL } from '../files/live-channel';
import type { NameTree } from './name-tree';
import type { MadeFiles } from './picture-folder';

/** Part of a module, which exports `createFileSystem`. It has the package as `multiplane`. */
export type FileSystemCode = string;

/** A tree as it is sent: each name with a file's path, or a folder's own members. */
export type Members = [name: string, entry: string | Members][];

/** What the development server tells pages. */
export interface LiveMessage {
  /** Of the files that were made, changed or removed, from the server's root. */
  readonly addresses: readonly string[];
  readonly problems: readonly string[];
  /** Only if the names have changed. */
  readonly members?: Members;
}

const literal = (value: unknown): string => JSON.stringify(value);

export const moduleId = (name: string): string => `virtual:${name}`;
export const liveModuleId = (name: string): string => `virtual:${name}/live`;
export const liveEvent = (name: string): string => `multiplane:${name}`;

export function toMembers(tree: NameTree): Members {
  return Array.from(tree, ([name, entry]) => [name, entry instanceof Map ? toMembers(entry) : entry.path]);
}

/** Folders have no prototype, and members are defined and not assigned, so that any name is only a name. */
const FILL = `
function fill(folder, members, loader) {
  for (const [name, entry] of members) {
    const old = Object.getOwnPropertyDescriptor(folder, name)?.value;
    const member = typeof entry === 'string'
      ? { get: () => loader.load(entry) }
      : { value: fill(old ?? Object.create(null), entry, loader) };
    Object.defineProperty(folder, name, { ...member, enumerable: true, configurable: true });
  }
  return folder;
}`;

/** A name that has gone is no longer listed. It still works, as the running code may use it. */
const followNames = (name: string): string => `
const trees = new Set();
const loaders = new WeakMap();
function unlist(folder) {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(folder))) {
    Object.defineProperty(folder, name, { enumerable: false });
    if (value !== undefined) unlist(value);
  }
  return folder;
}
import.meta.hot?.on(${literal(liveEvent(name))}, (message) => {
  if (message.members === undefined) return;
  members = message.members;
  for (const tree of trees) {
    const res = tree.deref();
    if (res === undefined) trees.delete(tree);
    else fill(unlist(res), members, loaders.get(res));
  }
});`;

/** @param liveName - The plugin's name, if the module is for a page of the development server. */
export function resourcesModule(tree: NameTree, files: FileSystemCode, liveName?: string): string {
  const isLive = liveName !== undefined;
  return `import * as multiplane from 'multiplane';
${isLive ? `import ${literal(liveModuleId(liveName))};` : ''}
${files}
let members = ${literal(toMembers(tree))};
${FILL}
${isLive ? followNames(liveName) : ''}
export function createResources(loader = new multiplane.ResourceLoader(createFileSystem())) {
  if (typeof loader?.load !== 'function') {
    throw new TypeError('createResources takes a ResourceLoader, or nothing. For a file system, pass new ResourceLoader(files).');
  }
  const res = fill(Object.create(null), members, loader);
  ${isLive ? 'trees.add(new WeakRef(res));\n  loaders.set(res, loader);' : ''}
  return { res, loader };
}
`;
}

/** Passes the server's messages on to the LiveChannel. */
export function liveModule(name: string): string {
  return `const channel = (globalThis[Symbol.for(${literal(LIVE_CHANNEL)})] ??= new Set());
import.meta.hot?.on(${literal(liveEvent(name))}, ({ addresses, problems }) => {
  for (const problem of problems) console.error(problem);
  for (const address of addresses) {
    for (const listener of [...channel]) listener(new URL(address, import.meta.url).href);
  }
});
`;
}

/** Declares `unpack`, which makes a MemoryFileSystem of the files. */
function embed(files: MadeFiles): string {
  const encoded = Array.from(files, ([path, bytes]) => [path, Buffer.from(bytes).toString('base64')]);
  return `function unpack() {
  const files = new multiplane.MemoryFileSystem();
  for (const [path, encoded] of ${literal(encoded)}) {
    const text = atob(encoded);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    files.set(path, bytes);
  }
  return files;
}`;
}

export function embeddedFiles(files: MadeFiles): FileSystemCode {
  return `${embed(files)}
export const createFileSystem = () => unpack();`;
}

/**
 * It reads only the listed paths, so that a test does not pass on a file that a build would lack.
 *
 * @param packed - The atlases, which are not on the disk.
 */
export function localFiles(folder: string, paths: readonly string[], packed: MadeFiles): FileSystemCode {
  return `import { LocalFileSystem } from 'multiplane/node';
${embed(packed)}
export function createFileSystem() {
  const listed = new Set(${literal(paths)});
  const [disk, packed] = [new LocalFileSystem(${literal(folder)}), unpack()];
  return {
    read: (path, options) => (listed.has(path) ? disk : packed).read(path, options),
    watch: (path, onChange) => disk.watch(path, onChange),
  };
}`;
}

/**
 * Declares `base`. The address goes by way of an array, as Vite takes a string there for an asset to bundle.
 *
 * @param address - An expression, relative to the module.
 */
const baseAt = (address: string): string =>
  // Vite leaves import.meta empty in a classic script.
  `const base = new URL([${address}].join(''), import.meta.url ?? document.currentScript.src);`;

export function servedFiles(address: string): FileSystemCode {
  return `${baseAt(address)}
export const createFileSystem = () => new multiplane.HttpFileSystem(base);`;
}

export function pakFiles(address: string, path: string): FileSystemCode {
  return `${baseAt(address)}
export const createFileSystem = () =>
  new multiplane.PakFileSystem(new multiplane.HttpFileSystem(base), ${literal(path)}, { patches: 0 });`;
}

/** @param names - What each file is called on the server. Errors give the path that was asked for. */
export function renamedFiles(address: string, names: ReadonlyMap<string, string>): FileSystemCode {
  return `${baseAt(address)}
export function createFileSystem() {
  const names = new Map(${literal([...names])});
  const server = new multiplane.HttpFileSystem(base);
  return {
    url: (path) => (names.has(path) ? server.url(names.get(path)) : null),
    async read(path, options) {
      if (!names.has(path)) throw new multiplane.FileError(path, 'missing');
      try {
        return await server.read(names.get(path), options);
      } catch (error) {
        if (!(error instanceof multiplane.FileError)) throw error;
        throw new multiplane.FileError(path, error.code, error.problem, { cause: error.cause });
      }
    },
  };
}`;
}
