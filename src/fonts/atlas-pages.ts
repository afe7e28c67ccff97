import type { AtlasFrame } from '../atlases/atlas-data';
import { atlasFormat } from '../atlases/atlas-format';
import { withoutExtension } from '../files/paths';
import type { Source } from '../files/source';
import { unpremultiply, type Picture } from '../render/picture';
import type { Texture } from '../render/texture';
import { MAX_TEXTURE_SIZE } from '../render/texture-size';

/** Returns a frame as it was before it was trimmed and turned. */
function unpack(frame: AtlasFrame, page: Texture): Picture {
  const { x, y, width, height, offsetX, offsetY, turned } = frame;
  const [fullWidth, fullHeight] = [Math.ceil(frame.fullWidth), Math.ceil(frame.fullHeight)];
  const stored = page.pixels as Uint8Array;
  const data = new Uint8Array(fullWidth * fullHeight * 4);
  const placeOf = (across: number, down: number): number => {
    if (turned === 'clockwise') return (y + across) * page.width + x + height - 1 - down;
    if (turned === 'counterclockwise') return (y + width - 1 - across) * page.width + x + down;
    if (turned === 'half') return (y + height - 1 - down) * page.width + x + width - 1 - across;
    return (y + down) * page.width + x + across;
  };
  for (let down = Math.max(-offsetY, 0); down < Math.min(height, fullHeight - offsetY); down++) {
    for (let across = Math.max(-offsetX, 0); across < Math.min(width, fullWidth - offsetX); across++) {
      const from = placeOf(across, down) * 4;
      const to = (Math.round(down + offsetY) * fullWidth + Math.round(across + offsetX)) * 4;
      for (let c = 0; c < 4; c++) data[to + c] = stored[from + c];
    }
  }
  return { width: fullWidth, height: fullHeight, data: unpremultiply(data) };
}

/** Returns a function that cuts out the first frame with one of some names, with or without its extension and folder. */
export async function openAtlas(font: Source, path: string): Promise<(names: readonly string[]) => Picture> {
  const source = font.open(path);
  const { frames, pages } = await atlasFormat.read(source, {});
  // libGDX takes `font_1` as the frame `font` with an index of 1.
  const nameOf = ({ name, index }: AtlasFrame): string => (index === null ? name : `${name}_${index}`);
  const find = (name: string): AtlasFrame | undefined =>
    frames.find((frame) => nameOf(frame) === name) ??
    frames.find((frame) => nameOf(frame).endsWith(`/${name}`));
  return (names) => {
    const frame = names.flatMap((name) => find(name) ?? find(withoutExtension(name)) ?? []).at(0);
    if (frame === undefined) {
      const mend = "Name the font's frame with toFont({ atlas, pages: ['…'] }).";
      throw source.error(`it has no frame ${JSON.stringify(names[0])}. ${mend}`, { code: 'missing' });
    }
    if (Math.max(frame.fullWidth, frame.fullHeight) <= MAX_TEXTURE_SIZE)
      return unpack(frame, pages[frame.page]);
    const problem = `its frame ${JSON.stringify(frame.name)} is over the limit of ${MAX_TEXTURE_SIZE} a side.`;
    throw source.error(problem, { code: 'limit' });
  };
}
