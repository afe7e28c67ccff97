import {
  Bitmap,
  Bounds,
  Graphics,
  Rectangle,
  Tile,
  type Atlas,
  type DisplayObject,
  type Point,
} from 'multiplane';
import { frameName } from './atlas-cards';
import { ACCENT, disposeChildren, RAISED, zoomStep, type Exhibit } from './exhibit';
import type { Viewport } from './viewport';

const OUTLINE = 0x8f9bff;

/** An atlas's pages in a grid, with an outline around each frame. */
export function showPages(atlas: Atlas, viewport: Viewport, root: DisplayObject): Exhibit {
  let boxes: Rectangle[] = [];
  let outlines: Graphics;
  let highlight: Graphics;
  let outlinedAt = NaN;
  let highlighted = '';

  return {
    refresh() {
      disposeChildren(root);
      const { pages, frames } = atlas;
      const columns = Math.ceil(Math.sqrt(pages.length));
      const [across, down] = [
        Math.max(...pages.map(({ width }) => width)),
        Math.max(...pages.map(({ height }) => height)),
      ];
      const gap = Math.ceil(across / 16);
      const bounds = new Bounds();
      const backs = new Graphics(root).beginFill(RAISED);
      const pictures = pages.map((page, at) => {
        const picture = new Bitmap(Tile.fromTexture(page), root);
        picture.setPosition((at % columns) * (across + gap), Math.floor(at / columns) * (down + gap));
        backs.drawRect(picture.x, picture.y, page.width, page.height);
        bounds.addRect(picture.x, picture.y, page.width, page.height);
        return picture;
      });
      backs.endFill();
      boxes = frames.map(({ page, x, y, width, height, turned }) => {
        const size = turned && turned !== 'half' ? [height, width] : [width, height];
        return new Rectangle(pictures[page].x + x, pictures[page].y + y, ...size);
      });
      [outlines, highlight] = [new Graphics(root), new Graphics(root)];
      [outlinedAt, highlighted] = [NaN, ''];
      viewport.frame(bounds);
    },

    update(pointer: Point | null) {
      const { zoom } = viewport;
      if (zoomStep(zoom) !== outlinedAt) {
        outlinedAt = zoomStep(zoom);
        outlines.clear().lineStyle(1.2 / zoom, OUTLINE, 0.8);
        for (const { x, y, width, height } of boxes) outlines.drawRect(x, y, width, height);
      }
      const index = pointer === null ? -1 : boxes.findIndex((box) => box.contains(pointer.x, pointer.y));
      const box = boxes[index] as Rectangle | undefined;
      if (highlighted !== `${index} ${zoom}`) {
        highlighted = `${index} ${zoom}`;
        highlight.clear().lineStyle(2 / zoom, ACCENT);
        if (box) highlight.beginFill(ACCENT, 0.15).drawRect(box.x, box.y, box.width, box.height).endFill();
      }
      if (!box) return '';
      const frame = atlas.frames[index];
      return `${frameName(frame)} · ${frame.width} × ${frame.height} at ${frame.x}, ${frame.y}${frame.turned ? ', turned' : ''}`;
    },
  };
}
