import { Point, type Atlas, type AtlasFormat, type DisplayObject } from 'multiplane';
import { byId, element } from '../common/page';
import { frameCards, ninePatchCards, sequenceCards } from './atlas-cards';
import { showPages } from './atlas-pages';
import { disposeChildren, showFacts, type Exhibit } from './exhibit';
import { Gallery, type Card } from './gallery';
import type { Viewport } from './viewport';

const FORMATS: Record<AtlasFormat, string> = {
  texturepacker: 'TexturePacker',
  aseprite: 'Aseprite',
  sparrow: 'Sparrow, Starling',
  libgdx: 'libGDX, Spine',
};

/** An atlas, with a tab for each kind of thing that it has. */
export function showAtlas(atlas: Atlas, viewport: Viewport, root: DisplayObject): Exhibit {
  let chosen = 'Frames';
  let current: Exhibit;

  function refresh(): void {
    const [frames, sequences, patches] = [frameCards(atlas), sequenceCards(atlas), ninePatchCards(atlas)];
    const gallery = (cards: Card[], width: number, height: number) => (): Exhibit =>
      new Gallery(cards, new Point(width, height), viewport, root);
    const tabs = new Map([
      ['Frames', gallery(frames, 104, 96)],
      ['Pages', () => showPages(atlas, viewport, root)],
    ]);
    if (sequences.length > 0) tabs.set('Sequences', gallery(sequences, 200, 200));
    if (patches.length > 0) tabs.set('Nine-patches', gallery(patches, 216, 168));

    const open = (name: string): void => {
      const make = tabs.get(name);
      if (make === undefined) return open('Frames');
      chosen = name;
      disposeChildren(root);
      current = make();
      current.refresh();
    };
    open(chosen);
    const labels = [...tabs.keys()].map((name) => {
      const onchange = (): void => {
        open(name);
        viewport.fit();
      };
      return element(
        'label',
        {},
        element('input', { type: 'radio', name: 'tab', checked: name === chosen, onchange }),
        name,
      );
    });
    byId('tabs').replaceChildren(...labels);
    showFacts({
      Format: FORMATS[atlas.format],
      Frames: frames.length,
      Sequences: sequences.length,
      'Nine-patches': patches.length,
      Pages: atlas.pages.length,
      'Page size': [...new Set(atlas.pages.map(({ width, height }) => `${width} × ${height}`))].join(', '),
      Scale: atlas.scale,
    });
  }

  return { refresh, update: (pointer, time) => current.update(pointer, time) };
}
