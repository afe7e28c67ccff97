import { Application, DEFAULT_FONT, FontFamily, MemoryFileSystem, ResourceLoader } from 'multiplane';
import { byId, showFault } from '../common/page';
import { highlight } from './highlight';
import { Pane, type Palette } from './pane';

const DARK: Palette = { paper: 0x12152b, ink: 0xdfe2f5, quiet: 0xa3a9cf };
const LIGHT: Palette = { paper: 0xfdfbf6, ink: 0x23253a, quiet: 0x6d7090 };
const GAP = 16;

/** In a narrower window, the preview goes below the source. */
const SIDE_BY_SIDE = 720;

/** All that a document can name. Nothing that is typed makes a request. */
const FILES = {
  'sample.md': new URL('sample.md', import.meta.url),
  'flight.svg': new URL('flight.svg', import.meta.url),
  'mono.woff': new URL(
    '../../node_modules/@fontsource/jetbrains-mono/files/jetbrains-mono-latin-400-normal.woff',
    import.meta.url,
  ),
};

async function fetchFiles(): Promise<ResourceLoader> {
  const files = Object.entries(FILES).map(
    async ([name, url]) => [name, new Uint8Array(await (await fetch(url)).arrayBuffer())] as const,
  );
  return new ResourceLoader(new MemoryFileSystem(Object.fromEntries(await Promise.all(files))));
}

async function start(): Promise<void> {
  const [app, loader] = await Promise.all([
    Application.create({ parent: byId('stage'), background: 0x0a0c1b }),
    fetchFiles(),
  ]);
  const [mono, sample] = await Promise.all([
    loader.load('mono.woff').toFont(),
    loader.load('sample.md').toText(),
  ]);
  app.scene.defaultSmooth = true;
  app.fonts.set('monospace', new FontFamily({ regular: mono, fallbacks: [DEFAULT_FONT] }));

  const source = new Pane('SOURCE', DARK, app.scene);
  const result = new Pane('PREVIEW', LIGHT, app.scene);
  const [editor, preview] = [source.field, result.field];
  editor.type = 'input';
  editor.defaultTextFormat = { font: 'monospace', size: 14, leading: 4, ligatures: false };
  editor.caretColor = 0xffd27a;
  editor.placeholder = 'Write some Markdown';
  editor.text = sample;
  preview.defaultTextFormat = { size: 15 };
  preview.pictureLoader = (src) => loader.load(src).toTile({ scale: devicePixelRatio });

  const follow = (): void => {
    source.drawThumb();
    result.progress = source.progress;
  };
  const update = (): void => {
    showFault(null);
    try {
      preview.markdownText = editor.text;
    } catch (error) {
      showFault(error);
    }
    if (!editor.composing) highlight(editor);
    const count = preview.text.match(/[^\s\ufffc]+/g)?.length ?? 0;
    byId('status').textContent = `${count} ${count === 1 ? 'word' : 'words'}`;
    follow();
  };
  const layOut = (): void => {
    const { width, height } = app.scene;
    const isWide = width >= SIDE_BY_SIDE;
    const across = Math.floor(isWide ? (width - 3 * GAP) / 2 : width - 2 * GAP);
    const down = Math.floor(isWide ? height - 2 * GAP : (height - 3 * GAP) / 2);
    source.place(GAP, GAP, across, down);
    result.place(isWide ? across + 2 * GAP : GAP, isWide ? GAP : down + 2 * GAP, across, down);
    follow();
  };
  const dark = byId<HTMLInputElement>('dark');
  const repaint = (): void => {
    result.paint(dark.checked ? DARK : LIGHT);
    update();
  };

  editor.on('change', update);
  editor.on('scroll', follow);
  preview.on('link', ({ text }) => (byId('status').textContent = `A link event for “${text}”`));
  preview.on('pictureError', ({ text }) => showFault(new Error(text)));
  app.on('resize', layOut);
  dark.onchange = repaint;
  layOut();
  repaint();
}

start().catch(showFault);
