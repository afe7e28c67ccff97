// Any import of 'pixi.js' costs a page 36 KB gzipped that no bundler may drop, as its index registers
// masks, sprite sheets and the Container that they need. So the build takes the few modules that the
// WebGL backend uses into `dist`. `multiplane/pixi` still imports the installed package.

import { readFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const index = fileURLToPath(import.meta.resolve('pixi.js'));
const lib = dirname(index);
const backend = join(import.meta.dirname, '../src/backends/webgl');
const PART_OF_INDEX = '\0pixi.js for ';
const STAND_INS_ID = '\0stand-ins';

/** A bundler cannot drop a method, nor what it imports. Only methods that we never call use these. */
const NEVER_CALLED = [
  'GenerateShaderSyncCode',
  'GpuProgram',
  'ShaderOverrides',
  'TextureMatrix',
  'extractFragmentOutputMaskFromGlProgram',
  'getGeometryBounds',
  'glUploadCompressedTextureResource',
  'groupD8',
];

/** Constructors call these, and nothing reads the results. The last would make a second WebGL context. */
const NEVER_READ = ['Bounds', 'Rectangle', 'glUploadCubeTextureResource', 'getMaxFragmentPrecision'];

const STAND_INS = `
  export function neverCalled() { throw new Error("multiplane's build leaves out this part of pixi.js."); }
  export function neverRead() {}`;

function licence() {
  const { version } = JSON.parse(readFileSync(join(lib, '../package.json'), 'utf8'));
  return `/* This file holds parts of pixi.js ${version}.\n\n${readFileSync(join(lib, '../LICENSE'), 'utf8')}*/`;
}

/** The lines of pixi.js' index that a file needs. Parsing all that the others name takes seconds. */
function partOfIndex(file) {
  const [, imported] = /^import \{([^}]+)\} from 'pixi\.js';$/m.exec(readFileSync(file, 'utf8'));
  const wanted = new Set(imported.match(/\w+/g));
  return Array.from(readFileSync(index, 'utf8').matchAll(/^export \{ (.+) \} from '(.+)';$/gm))
    .filter(([, names]) => names.match(/\w+/g).some((name) => wanted.has(name)))
    .map(([, names, path]) => `export { ${names} } from ${JSON.stringify(join(lib, path))};`)
    .join('\n');
}

/** A module with the same exports as a file, all of which are one stand-in. */
function replace(file, standIn) {
  const [, names] = /^export \{ (.+) \};$/m.exec(readFileSync(file, 'utf8'));
  const exports = names.split(', ').map((name) => `${standIn} as ${name}`);
  return `export { ${exports.join(', ')} } from '${STAND_INS_ID}';`;
}

export function inlineDevice() {
  const isOfPixi = (id) => id.startsWith(lib + sep) || id.startsWith(PART_OF_INDEX);
  const unmet = new Set([...NEVER_CALLED, ...NEVER_READ]);
  return {
    name: 'inline-device',
    resolveId(id, importer = '') {
      if (id === 'pixi.js' && dirname(importer) === backend) return PART_OF_INDEX + importer;
      if (!isOfPixi(importer)) return null;
      if (id.startsWith('.')) return { id: join(dirname(importer), id), moduleSideEffects: false };
      return { id, external: !isOfPixi(id) && id !== STAND_INS_ID, moduleSideEffects: false };
    },
    load(id) {
      if (id === STAND_INS_ID) return STAND_INS;
      if (id.startsWith(PART_OF_INDEX)) return partOfIndex(id.slice(PART_OF_INDEX.length));
      const name = basename(id, '.mjs');
      if (!isOfPixi(id) || !unmet.delete(name)) return null;
      return replace(id, NEVER_READ.includes(name) ? 'neverRead' : 'neverCalled');
    },
    buildEnd(error) {
      if (error || unmet.size === 0) return;
      this.error(`The device no longer imports ${[...unmet].join(', ')}. Update scripts/inline-device.mjs.`);
    },
    banner: ({ moduleIds }) => (moduleIds.some(isOfPixi) ? licence() : ''),
  };
}
