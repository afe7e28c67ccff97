import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { resolvePath } from '../files/paths';
import { checkKeys, describeValue } from '../geom/checks';
import { toPath } from '../node/to-path';

/** How a folder of pictures becomes an atlas. Sizes are in pixels. */
export interface PackOptions {
  /** From the project's root. The folders in it count too. */
  folder: string | URL;
  /**
   * The greatest width and height of a page. What does not fit goes on further pages.
   *
   * @defaultValue `2048`
   */
  maxSize?: number;
  /**
   * The clear gap between frames.
   *
   * @defaultValue `2`
   */
  padding?: number;
  /**
   * How far each frame's edge is repeated outwards, so that mipmaps and shaders meet no gap.
   *
   * @defaultValue `0`
   */
  extrude?: number;
  /**
   * Whether clear margins are left off the page. A frame draws the same either way.
   *
   * @defaultValue `true`
   */
  trim?: boolean;
}

export interface ResourcesOptions {
  /**
   * From the project's root, which is Vite's `root`, or else the working directory.
   *
   * @defaultValue `'res'`
   */
  folder?: string | URL;
  /** Names the module `virtual:NAME`, the address `NAME/`, and `NAME.pak`. The default is the folder's own name. */
  name?: string;
  /**
   * How a build carries the files: beside the code, inside it, or in one PAK.
   *
   * @defaultValue `'copy'`
   */
  mode?: 'copy' | 'embed' | 'pak';
  /**
   * Whether a build puts a hash of each file in its name, so that it can be cached for good. Only
   * the module's own file system then finds it.
   *
   * @defaultValue `false`
   */
  hashNames?: boolean;
  /** What to leave out, as in .gitignore. `!pattern` brings back what is left out by default. */
  exclude?: readonly string[];
  /** Folders of pictures to pack, by the path that each atlas gets among the resources, without an extension. */
  atlases?: Readonly<Record<string, string | URL | PackOptions>>;
  /** Where the types are written, or `false` for nowhere. The default is `virtual-NAME.d.ts`, in `src` if there is one. */
  types?: string | URL | false;
}

export interface PackSettings extends Required<PackOptions> {
  /** The atlas's path among the resources, without an extension. */
  readonly stem: string;
  readonly folder: string;
}

/** The options, checked and complete, with absolute paths. */
export interface Settings {
  readonly folder: string;
  readonly name: string;
  readonly mode: NonNullable<ResourcesOptions['mode']>;
  readonly hashNames: boolean;
  readonly exclude: readonly string[];
  readonly atlases: readonly PackSettings[];
  readonly types: string | null;
}

/** What editors leave beside the files that they save. */
const DROPPINGS = [
  '*~',
  '\\#*#',
  '~$*',
  '*___jb_*___',
  '*.sw[op]',
  '*.tmp',
  '*.bak',
  '*.orig',
  '*.crswap',
  '*.crdownload',
  '*.tiled-session',
];

const MAX_PAGE_SIZE = 8192;

function check(isSound: boolean, option: string, value: unknown, wanted: string): void {
  if (!isSound) throw new TypeError(`The option ${option} is ${describeValue(value)}. It must be ${wanted}.`);
}

const isPlace = (value: unknown): value is string | URL => typeof value === 'string' || value instanceof URL;

function locate(root: string, option: string, place: string | URL): string {
  check(isPlace(place) && place !== '', option, place, 'a path, or a file: URL');
  return typeof place === 'string' && !place.startsWith('file:') ? resolve(root, place) : toPath(place);
}

function settlePack(root: string, key: string, given: string | URL | PackOptions): PackSettings {
  const option = `atlases[${JSON.stringify(key)}]`;
  check(Boolean(given), option, given, 'a folder, or { folder }');
  const options = isPlace(given) ? { folder: given } : given;
  checkKeys(options, ['folder', 'maxSize', 'padding', 'extrude', 'trim'], `The option ${option}`);
  const { maxSize = 2048, padding = 2, extrude = 0, trim = true } = options;
  for (const [name, value, min, max] of [
    ['maxSize', maxSize, 1, MAX_PAGE_SIZE],
    ['padding', padding, 0, 256],
    ['extrude', extrude, 0, 256],
  ] as const) {
    const isSound = Number.isInteger(value) && value >= min && value <= max;
    check(isSound, `${option}.${name}`, value, `a whole number from ${min} to ${max}`);
  }
  check(typeof trim === 'boolean', `${option}.trim`, trim, 'true or false');
  const folder = locate(root, `${option}.folder`, options.folder);
  return { stem: resolvePath(key).replace(/\.json$/, ''), folder, maxSize, padding, extrude, trim };
}

export function settle(options: ResourcesOptions, root: string): Settings {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`Pass options such as { folder: 'res' }, not ${describeValue(options)}.`);
  }
  const keys = ['folder', 'name', 'mode', 'hashNames', 'exclude', 'atlases', 'types'];
  checkKeys(options, keys, "The resources plugin's options");
  const folder = locate(root, 'folder', options.folder ?? 'res');
  const { name = basename(folder), mode = 'copy', hashNames = false, exclude = [], atlases = {} } = options;
  check(
    typeof name === 'string' && /^[\w-]+$/.test(name),
    'name',
    name,
    'given in ASCII letters, digits, _ and -',
  );
  check(['copy', 'embed', 'pak'].includes(mode), 'mode', mode, "'copy', 'embed' or 'pak'");
  check(typeof hashNames === 'boolean', 'hashNames', hashNames, 'true or false');
  const isList = Array.isArray(exclude) && exclude.every((pattern) => typeof pattern === 'string');
  check(isList, 'exclude', exclude, "a list of patterns, as in ['*.psd']");
  const isRecord = typeof atlases === 'object' && atlases !== null && !Array.isArray(atlases);
  check(isRecord, 'atlases', atlases, "an object, as in { sprites: 'art/sprites' }");
  const { types = join(existsSync(join(root, 'src')) ? 'src' : '', `virtual-${name}.d.ts`) } = options;
  check(
    types === false || String(types).endsWith('.d.ts'),
    'types',
    types,
    'a path that ends in .d.ts, or false',
  );
  return {
    folder,
    name,
    mode,
    hashNames,
    exclude: [...DROPPINGS, ...exclude],
    atlases: Object.entries(atlases).map(([key, given]) => settlePack(root, key, given)),
    types: types === false ? null : locate(root, 'types', types),
  };
}
