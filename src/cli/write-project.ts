import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, relative, resolve } from 'node:path';
import { runNpm } from './npm';
import { readOwnPackage } from './own-package';

export const TEMPLATES: readonly string[] = ['game', 'tool'];

/** What a folder may hold and still count as empty: a new repository, and what file managers leave. */
const HARMLESS = ['.git', '.DS_Store', 'Thumbs.db'];

const writeJson = (path: string, value: object): Promise<void> =>
  writeFile(path, `${JSON.stringify(value, null, 2)}\n`);

async function checkEmpty(folder: string): Promise<void> {
  const names = await readdir(folder).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code === 'ENOENT') return [];
    if (cause.code !== 'ENOTDIR') throw cause;
    throw new Error(`${folder} is a file, or is inside one. Name a new or empty folder.`, { cause });
  });
  const found = names.filter((name) => !HARMLESS.includes(name)).sort();
  if (found.length === 0) return;
  const some = `${found.slice(0, 3).join(', ')}${found.length > 3 ? ` and ${found.length - 3} more` : ''}`;
  throw new Error(`${folder} is not empty: it has ${some}. Name a new or empty folder. Nothing was changed.`);
}

/** The nearest thing to a folder's name that npm takes as a package's. */
function packageName(folder: string, template: string): string {
  const plain = basename(resolve(folder)).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return (
    plain
      .match(/[a-z\d]+/g)
      ?.join('-')
      .slice(0, 214) ?? template
  );
}

/**
 * Packs this very package into the project, and returns the dependency on that. Wherever the command came from, be it
 * a tarball, a git URL or npx's cache, the project then installs on any machine, with no build.
 */
async function vendorOwnPackage(project: string): Promise<string> {
  const { folder, manifest } = readOwnPackage();
  const copy = await mkdtemp(join(tmpdir(), 'multiplane-'));
  const name = `multiplane-${manifest.version}.tgz`;
  try {
    for (const file of [...manifest.files, 'LICENSE', 'README.md'])
      await cp(join(folder, file), join(copy, file), { recursive: true });
    // Packing would run the scripts that build it from a source which is not here.
    await writeJson(join(copy, 'package.json'), { ...manifest, scripts: undefined });
    runNpm('pack --loglevel error --pack-destination .', copy, { quiet: true });
    await cp(join(copy, name), join(project, 'vendor', name));
  } finally {
    await rm(copy, { recursive: true, force: true });
  }
  return `file:vendor/${name}`;
}

/** A path on the command line is from the working directory, and one in package.json is from the project. */
function dependencyOn(source: string, project: string): string {
  const path = source.replace(/^file:(?!\/\/)/, '');
  if (existsSync(path)) return `file:${relative(project, path).replaceAll('\\', '/')}`;
  if (/^(?![\w+]{2,}:).*\.tgz$/.test(path)) throw new Error(`There is no file ${path}, which --from names.`);
  return source;
}

async function fill(
  draft: string,
  folder: string,
  template: string,
  source: string | undefined,
): Promise<void> {
  const { folder: own, manifest } = readOwnPackage();
  const multiplane = source === undefined ? await vendorOwnPackage(draft) : dependencyOn(source, folder);
  for (const part of ['common', template]) await cp(join(own, 'templates', part), draft, { recursive: true });
  // npm leaves a file of this name out of a package.
  await rename(join(draft, 'gitignore'), join(draft, '.gitignore'));
  const { writeResourceTypes } = await import('../plugin/plugin');
  await writeResourceTypes({ folder: join(draft, 'res'), types: join(draft, 'src/virtual-res.d.ts') });
  const { typescript, vite, vitest } = manifest.devDependencies;
  await writeJson(join(draft, 'package.json'), {
    name: packageName(folder, template),
    private: true,
    type: 'module',
    engines: manifest.engines,
    scripts: { start: 'vite', test: 'vitest run', build: 'vite build && tsc' },
    dependencies: { multiplane },
    devDependencies: { typescript, vite, vitest },
  });
}

/** Writes a project in a new or empty folder. */
export async function writeProject(folder: string, template: string, source?: string): Promise<void> {
  await checkEmpty(folder);
  // Made elsewhere first, so that a failure has nothing of the user's to tidy up.
  const draft = await mkdtemp(join(tmpdir(), 'multiplane-'));
  try {
    await fill(draft, folder, template, source);
    await mkdir(folder, { recursive: true });
    for (const name of await readdir(draft))
      await cp(join(draft, name), join(folder, name), { recursive: true, force: false });
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
