import type { Format } from '../files/source';
import { Color } from '../geom/color';
import { checkBlendMode, type BlendMode } from '../render/blend-mode';
import type { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import type { Uniforms, UniformValue } from '../render/uniforms';
import { Material, type MaterialSettings } from './material';
import { numbersIn, PropertyBlock } from './property-block';
import { PropertyFiles } from './property-files';
import { nameOf, quote } from './property-syntax';

const KEYS = ['texture', 'fragmentShader', 'vertexShader', 'defines', 'blendMode', 'smooth', 'tileWrap'];
const ALPHA_KEYS = ['alpha', 'u_modulateAlpha'];
const COLOR_KEYS = ['color', 'u_modulateColor', 'u_diffuseColor'];
const MAIN_SAMPLER = /^(u_(diffuseT|t)exture)?$/;

/** gameplay3d's own shaders, whose work in 2D every drawable does. */
const STOCK_SHADER = /(^|[/\\])(textured|colored|sprite)(-\w+)?\.frag$/;

/** A value that gameplay3d fills in for 3D, such as `WORLD_VIEW_PROJECTION_MATRIX`. */
const BINDING = /^(?!TRUE$|FALSE$)[A-Z][A-Z\d_]+$/;

/** By GL's source and destination factors. */
const BLENDS: ReadonlyMap<string, BlendMode> = new Map([
  ['SRC_ALPHA ONE_MINUS_SRC_ALPHA', 'alpha'],
  ['ONE ONE_MINUS_SRC_ALPHA', 'alpha'],
  ['SRC_ALPHA ONE', 'add'],
  ['ONE ONE', 'add'],
  ['ONE ZERO', 'none'],
  ['DST_COLOR ZERO', 'multiply'],
  ['ZERO SRC_COLOR', 'multiply'],
  ['DST_COLOR ONE_MINUS_SRC_ALPHA', 'multiply'],
  ['ONE ONE_MINUS_SRC_COLOR', 'screen'],
  ['ZERO ONE_MINUS_SRC_COLOR', 'erase'],
]);

/** Joins a material, its first technique and that one's pass, of which the innermost counts. */
function flatten(material: PropertyBlock): PropertyBlock {
  const technique = material.blocksOf('technique').slice(0, 1);
  const passes = (technique[0] ?? material).blocksOf('pass');
  if (passes.length > 1)
    throw passes[1].error(
      `${nameOf(material)} has a second pass. A drawable is drawn once: use a filter for more.`,
    );
  const levels = [material, ...technique, ...passes];
  const inner = new Map<string, PropertyBlock>();
  for (const block of levels.flatMap(({ blocks }) => blocks)) {
    if (block.type === 'technique' || block.type === 'pass') continue;
    const key = `${block.type} ${block.id}`;
    const properties = new Map([...(inner.get(key)?.properties ?? []), ...block.properties]);
    inner.set(key, new PropertyBlock(block, properties, block.blocks));
  }
  return new PropertyBlock(material, new Map(levels.flatMap(({ properties }) => [...properties])), [
    ...inner.values(),
  ]);
}

function hexColor(text: string): Color | null {
  const [, rgb, alpha = 'ff'] = /^(?:#|0x)([\da-f]{6})([\da-f]{2})?$/i.exec(text) ?? [];
  return rgb === undefined ? null : Color.fromHex(parseInt(rgb, 16), parseInt(alpha, 16) / 255);
}

function readUniform(block: PropertyBlock, key: string): UniformValue {
  const text = block.string(key);
  if (/^(true|false)$/i.test(text)) return block.boolean(key);
  const numbers = numbersIn(text);
  if (numbers.every(Number.isFinite))
    return numbers.length === 1 ? numbers[0] : numbers.length > 4 ? Float32Array.from(numbers) : numbers;
  const color = hexColor(text);
  if (color !== null) return color;
  throw block.wrong(key, 'a number, several numbers, true, false, or a colour such as #ff8800');
}

function readBlend(state: PropertyBlock): BlendMode | undefined {
  if (!state.boolean('blend', false)) return undefined;
  const factor = (side: string, old: string, usual: string): string =>
    state.string(`blend${side}`, state.string(old, usual)).toUpperCase();
  const pair = `${factor('Src', 'srcBlend', 'SRC_ALPHA')} ${factor('Dst', 'dstBlend', 'ONE_MINUS_SRC_ALPHA')}`;
  if (BLENDS.has(pair)) return BLENDS.get(pair);
  throw state.error(
    `no blend mode has the factors ${quote(pair)}. Use one of: ${[...BLENDS.keys()].join(', ')}.`,
  );
}

/** @param isUniform - Whether the material's own shader has a use for a key. */
function readSettings(
  block: PropertyBlock,
  main: PropertyBlock | undefined,
  isUniform: (key: string) => boolean,
): MaterialSettings {
  const settings: MaterialSettings = {};
  const given = (keys: string[]): string[] => keys.filter((key) => block.has(key) && !isUniform(key));
  for (const key of given(ALPHA_KEYS)) settings.alpha = block.number(key);
  for (const key of given(COLOR_KEYS))
    settings.color = hexColor(block.string(key)) ?? new Color(...block.numbers(key, 3, 4));
  if (main?.has('magFilter')) settings.smooth = main.choice('magFilter', ['LINEAR', 'NEAREST']) === 'LINEAR';
  const wraps = ['wrapS', 'wrapT']
    .filter((key) => main?.has(key))
    .map((key) => main?.choice(key, ['REPEAT', 'CLAMP']));
  if (wraps.length > 0) settings.tileWrap = wraps.includes('REPEAT');
  for (const key of ['smooth', 'tileWrap'] as const) if (block.has(key)) settings[key] = block.boolean(key);
  const blendMode = block.has('blendMode')
    ? block.blame('blendMode', () => checkBlendMode(block.string('blendMode') as BlendMode))
    : block.blocksOf('renderState').map(readBlend)[0];
  if (blendMode !== undefined) settings.blendMode = blendMode;
  return settings;
}

async function readGlsl(files: PropertyFiles, block: PropertyBlock): Promise<string | null> {
  if (!block.has('fragmentShader')) return null;
  if (block.has('vertexShader') && STOCK_SHADER.test(block.string('fragmentShader'))) return null;
  if (block.has('vertexShader'))
    throw block.error(
      'a shader cannot move vertices here. Remove vertexShader, and use a Mesh.',
      'vertexShader',
    );
  const glsl = await (await files.open(block, 'fragmentShader')).text();
  const defines = block
    .string('defines', '')
    .split(';')
    .filter((define) => define.trim() !== '');
  return defines.map((define) => `#define ${define.trim()}\n`).join('') + glsl;
}

export async function readMaterial(files: PropertyFiles, written: PropertyBlock): Promise<Material> {
  const block = flatten(written);
  block.allow([...block.properties.keys()], ['sampler', 'renderState', 'technique', 'pass']);
  const glsl = await readGlsl(files, block);
  const words = new Set(glsl?.match(/\w+/g));
  const isUniform = (key: string): boolean => key.startsWith('u_') && words.has(key);
  const samplers = block.blocksOf('sampler');
  const main = samplers.find(({ id }) => MAIN_SAMPLER.test(id));
  const textureOf = async (owner: PropertyBlock, key: string): Promise<Texture> =>
    (await files.open(owner, key)).texture();

  const uniforms: Uniforms = {};
  const known = [...KEYS, ...ALPHA_KEYS, ...COLOR_KEYS];
  for (const [key, { text }] of block.properties) {
    if ((known.includes(key) && !isUniform(key)) || (key.startsWith('u_') && BINDING.test(text))) continue;
    if (glsl !== null)
      Object.defineProperty(uniforms, key, { value: readUniform(block, key), enumerable: true });
    // gameplay3d's lights, which have names like that, have no counterpart.
    else if (!key.startsWith('u_'))
      throw block.error(
        `${nameOf(block)} has no fragmentShader for ${quote(key)} to be a uniform of. It takes: ${known.join(', ')}.`,
        key,
      );
  }
  for (const sampler of glsl === null ? [] : samplers) {
    if (sampler !== main || isUniform(sampler.id))
      uniforms[sampler.id] = sampler.has('path') ? await textureOf(sampler, 'path') : null;
  }
  const settings = readSettings(block, main, isUniform);
  const texture = block.has('texture')
    ? await textureOf(block, 'texture')
    : main?.has('path')
      ? await textureOf(main, 'path')
      : null;
  const tile = texture && Tile.fromTexture(texture);
  return block.blame(
    'fragmentShader',
    () => new Material(block.id, tile, settings, glsl === null ? null : { glsl, uniforms }),
  );
}

export const materialFormat: Format<Material, { id?: string }> = {
  async read(source, { id }) {
    const files = new PropertyFiles();
    return readMaterial(files, (await files.read(source)).select('material', id));
  },
};
