import {
  Anim,
  Bitmap,
  Bounds,
  Graphics,
  ScaleGrid,
  type Atlas,
  type Drawable,
  type FrameSequence,
  type Tile,
} from 'multiplane';
import { ACCENT, count, label } from './exhibit';
import { scaleToFit, type Card } from './gallery';
import { unmounted } from './shelf';

const FAULT = 0xff9db0;

const stillness = matchMedia('(prefers-reduced-motion: reduce)');

/** Puts an object that shows these tiles in the middle of its parent, whatever their pivots. */
function place(object: Drawable, tiles: readonly Tile[], width: number, height: number): void {
  const box = new Bounds();
  for (const tile of tiles) box.addRect(tile.dx, tile.dy, tile.width, tile.height);
  if (box.isEmpty()) return;
  const scale = scaleToFit(box.width, box.height, width, height);
  object.setScale(scale);
  object.smooth = scale < 1;
  object.setPosition(
    -Math.round((box.x + box.width / 2) * scale),
    -Math.round((box.y + box.height / 2) * scale),
  );
}

export const frameName = ({ name, index }: { name: string; index: number | null }): string =>
  index === null ? name : `${name} #${index}`;

export function frameCards(atlas: Atlas): Card[] {
  return atlas.frames.map((frame) => {
    const tile = atlas.get(frame.name, frame.index ?? undefined);
    return {
      name: frameName(frame),
      note: `${tile.width} × ${tile.height}${frame.turned ? ', turned' : ''}`,
      draw(parent, width, height) {
        const picture = new Bitmap(tile, parent);
        place(picture, [tile], width, height);
        if (frame.pivot === null) return;
        const pivot = new Graphics(parent);
        pivot.smoothEdges = true;
        pivot.lineStyle(1.5, ACCENT).drawCircle(picture.x, picture.y, 3);
      },
    };
  });
}

function sequenceCard(name: string, find: () => FrameSequence): Card {
  try {
    const sequence = find();
    const time = sequence.durations?.reduce((sum, each) => sum + each, 0);
    return {
      name,
      note: count(sequence.frames.length, 'frame') + (time === undefined ? '' : `, ${time} ms`),
      draw(parent, width, height) {
        const anim = new Anim(sequence, parent);
        anim.loop = true;
        if (time === undefined) anim.speed = 12;
        place(anim, sequence.frames, width, height);
      },
    };
  } catch (error) {
    // An atlas loads even if one of its animations names a frame that it lacks.
    const draw: Card['draw'] = (parent, width, height) => {
      const message = Object.assign(label(unmounted((error as Error).message), 11, FAULT, parent), {
        maxWidth: width,
        maxLines: 8,
      });
      message.setPosition(-width / 2, -height / 2);
    };
    return { name, note: 'Cannot be played', draw };
  }
}

export function sequenceCards(atlas: Atlas): Card[] {
  const cards = atlas.sequenceNames.flatMap((name) => {
    const length = Math.max(atlas.tags.filter((tag) => tag.name === name).length, 1);
    return Array.from({ length }, (_, occurrence) =>
      sequenceCard(name || 'Numbered frames', () => atlas.getSequence(name, occurrence)),
    );
  });
  const isUntagged = atlas.format === 'aseprite' && cards.length === 0 && atlas.frames.length > 1;
  return isUntagged ? [sequenceCard('All frames', () => atlas.getSequence())] : cards;
}

export function ninePatchCards(atlas: Atlas): Card[] {
  const patches = [
    ...atlas.frames.filter(({ borders }) => borders),
    ...atlas.slices.filter(({ keys }) => keys.at(0)?.borders),
  ];
  return [...new Set(patches.map(({ name }) => name))].map((name, index) => {
    const patch = atlas.getNinePatch(name);
    const { tile, borders } = patch;
    return {
      name,
      note: `Borders ${[borders.left, borders.top, borders.right, borders.bottom].join(', ')}`,
      draw(parent, width, height) {
        const scale = scaleToFit(tile.width, tile.height, width * 0.6, height * 0.6, 3);
        const grid = new ScaleGrid(patch, parent);
        grid.setScale(scale);
        grid.smooth = scale < 1;
        const stretch = (least: number, room: number, phase: number): number =>
          least + (room / scale - least) * (stillness.matches ? 1 : 0.6 + 0.4 * Math.sin(phase));
        return (time) => {
          grid.width = stretch(tile.width, width, time / 800 + index * 2);
          grid.height = stretch(tile.height, height, time / 1100 - index * 2);
          grid.setPosition((-grid.width * scale) / 2, (-grid.height * scale) / 2);
        };
      },
    };
  });
}
