import type { Plugin, ResolvedConfig } from 'vite';
import { writeDeclarations } from './declarations';
import { liveModule, liveModuleId, localFiles, moduleId, resourcesModule, servedFiles } from './module-code';
import { settle, type ResourcesOptions } from './options';
import { locateRoot, makeRelease, packAtlases } from './release';
import { ResourceFolder, type Listing } from './resource-folder';

/** A plugin for Rollup and Vite. Its hooks are left out of its type, so that it needs the types of neither. */
export interface ResourcesPlugin {
  readonly name: string;
}

async function scanAndDeclare(folder: ResourceFolder): Promise<Listing> {
  const listing = await folder.scan();
  await writeDeclarations(folder.settings, listing.tree);
  return listing;
}

function sourcesOf({ files, atlases }: Listing): string[] {
  return [...files.values(), ...atlases.flatMap(({ pictures }) => pictures)].map(({ realPath }) => realPath);
}

/** vitest has Vite prepare code as for a browser when it runs it in Node with a DOM, such as jsdom. */
function isVitestInNode({ plugins }: Pick<ResolvedConfig, 'plugins'>): boolean {
  const names = plugins.map(({ name }) => name);
  return names.some((name) => /^vitest(:project)?$/.test(name)) && !names.includes('vitest:browser');
}

/**
 * Gives a folder's files typed names in the module `virtual:res`, serves them with live updates
 * in development, and carries them into a build.
 */
export function resources(options: ResourcesOptions = {}): ResourcesPlugin {
  let folder = new ResourceFolder(settle(options, process.cwd()));
  let isServing = false;
  let builtModule = '';

  const plugin: Plugin = {
    name: 'multiplane:resources',

    config({ optimizeDeps }) {
      // Vite's scan does not look in virtual modules, and reloads the page for a package that it finds late.
      const isInstalled = import.meta.url.includes('/node_modules/');
      const isWanted = isInstalled && !optimizeDeps?.exclude?.includes('multiplane');
      return isWanted ? { optimizeDeps: { include: ['multiplane'] } } : null;
    },

    configResolved({ root, command }) {
      folder = new ResourceFolder(settle(options, root));
      isServing = command === 'serve';
    },

    async configureServer(server) {
      const { DevServer } = await import('./dev-server');
      new DevServer(server, folder, await scanAndDeclare(folder));
    },

    transformIndexHtml: {
      order: 'pre',
      handler() {
        const src = `/@id/__x00__${liveModuleId(folder.settings.name)}`;
        return isServing ? [{ tag: 'script', attrs: { type: 'module', src }, injectTo: 'head-prepend' }] : [];
      },
    },

    async buildStart() {
      if (isServing) return;
      // First, so that a watching build that fails below starts again at the mend.
      for (const path of folder.folders) this.addWatchFile(path);
      const listing = await scanAndDeclare(folder);
      for (const path of sourcesOf(listing)) this.addWatchFile(path);
      for (const warning of listing.warnings) this.warn(warning);
      const { assets, code } = await makeRelease(folder.settings, listing);
      for (const [fileName, source] of assets) this.emitFile({ type: 'asset', fileName, source });
      builtModule = resourcesModule(listing.tree, code);
    },

    resolveId(id) {
      const { name } = folder.settings;
      const isOwn = id === moduleId(name) || (isServing && id.replace('\0', '') === liveModuleId(name));
      return isOwn ? `\0${id.replace('\0', '')}` : null;
    },

    async load(id) {
      const { name } = folder.settings;
      if (id === `\0${liveModuleId(name)}`) return liveModule(name);
      if (id !== `\0${moduleId(name)}`) return null;
      if (!isServing) return builtModule;
      const listing = await folder.scan();
      const { config } = this.environment;
      const isTest = isVitestInNode(config);
      if (config.consumer === 'client' && !isTest) {
        return resourcesModule(listing.tree, servedFiles(JSON.stringify(`${config.base}${name}/`)), name);
      }
      // A watching vitest then runs the tests that use them again.
      if (isTest) for (const path of sourcesOf(listing)) this.addWatchFile(path);
      const files = localFiles(folder.settings.folder, [...listing.files.keys()], await packAtlases(listing));
      return resourcesModule(listing.tree, files);
    },

    renderChunk(code, { fileName }) {
      const located = locateRoot(code, fileName);
      return located === null ? null : { code: located, map: null };
    },
  };
  return plugin;
}

/**
 * Writes the types that the plugin would with the same options, for a `tsc` that runs before any
 * build or server. Paths are from the working directory.
 */
export async function writeResourceTypes(options: ResourcesOptions = {}): Promise<void> {
  await scanAndDeclare(new ResourceFolder(settle(options, process.cwd())));
}
