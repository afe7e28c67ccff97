import { Bitmap } from '../display/bitmap';
import { DisplayObject } from '../display/display-object';
import { ScaleGrid } from '../display/scale-grid';
import { describeValue } from '../geom/checks';
import type { Tile } from '../render/tile';
import { Text } from '../text/text';
import { readColor } from './colors';
import { createFilter } from './create-filter';
import { createShape } from './create-shape';
import type { DocumentObject } from './document-data';

type TileSource = (asset: string, frame: string | null) => Tile;

/** Opposite borders, which share the picture if they are too thick for it. */
function fitBorders(first: number, second: number, room: number): [number, number] {
  if (first + second <= room) return [first, second];
  const share = Math.floor((first / (first + second)) * room);
  return [share, room - share];
}

function createPanel(data: Extract<DocumentObject, { type: 'panel' }>, tile: Tile): ScaleGrid {
  const [left, right] = fitBorders(data.borderLeft, data.borderRight, tile.width);
  const [top, bottom] = fitBorders(data.borderTop, data.borderBottom, tile.height);
  const { width, height } = data;
  return Object.assign(new ScaleGrid(tile, left, top, right, bottom), { width, height });
}

function createText(data: Extract<DocumentObject, { type: 'text' }>): Text {
  const { text, fontSize, bold, italic, textAlign, maxWidth, letterSpacing, leading } = data;
  const label = Object.assign(new Text(text), { fontSize, bold, italic, textAlign, letterSpacing, leading });
  const color = readColor(data.textColor);
  label.maxWidth = maxWidth;
  label.textColor = color.toHex();
  label.color.a = color.a;
  return label;
}

function createContent(data: DocumentObject, getTile: TileSource): DisplayObject {
  switch (data.type) {
    case 'group': {
      const group = new DisplayObject();
      for (const child of data.children) group.addChild(createDocumentObject(child, getTile));
      return group;
    }
    case 'bitmap':
    case 'panel': {
      const tile = getTile(data.asset, data.frame);
      const picture = data.type === 'panel' ? createPanel(data, tile) : new Bitmap(tile);
      picture.color = readColor(data.color);
      picture.smooth = data.smooth;
      return picture;
    }
    case 'text':
      return createText(data);
    case 'shape':
      return createShape(data);
    default:
      throw new TypeError(
        `createDocumentObject takes one of a document's data.objects, but got ${describeValue(data)}.`,
      );
  }
}

/**
 * For tools that edit documents: makes one object, with its children, just as a document's `create` does.
 *
 * @param getTile - Gives the picture of a bitmap or a panel.
 */
export function createDocumentObject(
  data: DocumentObject,
  getTile: (asset: string, frame: string | null) => Tile,
): DisplayObject {
  const { name, x, y, angle, scaleX, scaleY, alpha, visible, blendMode } = data;
  const object = createContent(data, getTile);
  Object.assign(object, { name: name || null, x, y, angle, scaleX, scaleY, alpha, visible, blendMode });
  object.filter = createFilter(data.filters);
  return object;
}
