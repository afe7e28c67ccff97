import { checkCount } from '../files/limits';
import type { Source } from '../files/source';
import { readXml, type XmlElement } from '../files/xml';
import type { AtlasFrame } from './atlas-data';
import { MAX_FRAMES, readLength, readOffset, readScale, type Descriptor } from './descriptor';
import { splitNumber } from './frame-names';

/** @param pivots - The last pivot of each animation. Adobe Animate writes one only on the first frame. */
function readFrame(element: XmlElement, pivots: Map<string, AtlasFrame['pivot']>): AtlasFrame {
  const name = element.string('name');
  const isTurned = element.boolean('rotated', false);
  const width = readLength(element, isTurned ? 'height' : 'width');
  const height = readLength(element, isTurned ? 'width' : 'height');
  const [fullWidth, fullHeight] = [
    readLength(element, 'frameWidth', 0),
    readLength(element, 'frameHeight', 0),
  ];
  const isTrimmed = fullWidth > 0 && fullHeight > 0;
  const animation = splitNumber(name)?.stem;
  let pivot = animation === undefined ? null : (pivots.get(animation) ?? null);
  if (element.has('pivotX') || element.has('pivotY')) {
    pivot = { x: readOffset(element, 'pivotX', 0), y: readOffset(element, 'pivotY', 0) };
    if (animation !== undefined) pivots.set(animation, pivot);
  }
  return {
    name,
    index: null,
    page: 0,
    x: readLength(element, 'x', 0),
    y: readLength(element, 'y', 0),
    width,
    height,
    offsetX: isTrimmed ? 0 - readOffset(element, 'frameX', 0) : 0,
    offsetY: isTrimmed ? 0 - readOffset(element, 'frameY', 0) : 0,
    fullWidth: isTrimmed ? fullWidth : width,
    fullHeight: isTrimmed ? fullHeight : height,
    turned: isTurned ? 'clockwise' : null,
    pivot,
    duration: null,
    borders: null,
    padding: null,
  };
}

export async function readSparrow(source: Source): Promise<Descriptor> {
  const root = await readXml(source);
  const elements = root.all('SubTexture');
  if (root.name !== 'TextureAtlas') {
    throw source.error(`it is XML whose root is <${root.name}>, and an atlas's is <TextureAtlas>.`);
  }
  if (elements.length === 0 && root.children.length > 0) {
    const problem = `it has <${root.children[0].name}> in place of <SubTexture>. Export it for Sparrow or Starling.`;
    throw source.error(problem, { code: 'unsupported' });
  }
  checkCount(source, elements.length, MAX_FRAMES, 'frames');
  const pivots = new Map<string, AtlasFrame['pivot']>();
  return {
    format: 'sparrow',
    scale: readScale(root),
    pages: [{ source, name: root.string('imagePath', null), premultiplied: false }],
    frames: elements.map((element) => readFrame(element, pivots)),
  };
}
