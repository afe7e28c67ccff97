/// <reference types="vite/client" />
import mono from '@fontsource/jetbrains-mono/files/jetbrains-mono-latin-400-normal.woff?url';
import {
  Application,
  DEFAULT_FONT,
  FontFamily,
  MemoryFileSystem,
  ResourceLoader,
  type Font,
} from 'multiplane';
import { byId, showFault } from '../common/page';
import { Gallery } from './gallery';
import { THEMES, type ThemeName } from './themes';

async function loadCodeFont(): Promise<Font> {
  const bytes = new Uint8Array(await (await fetch(mono)).arrayBuffer());
  return new ResourceLoader(new MemoryFileSystem({ 'mono.woff': bytes })).load('mono.woff').toFont();
}

function preferredTheme(): ThemeName {
  if (matchMedia('(prefers-contrast: more)').matches) return 'contrast';
  return matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
}

async function start(): Promise<void> {
  const [app, codeFont] = await Promise.all([Application.create({ parent: byId('stage') }), loadCodeFont()]);
  const gallery = new Gallery(app, {
    codeFont: new FontFamily({ regular: codeFont, fallbacks: [DEFAULT_FONT] }),
    navigate: (id) => (location.hash = id),
    copy: (text) => navigator.clipboard.writeText(text),
    leave: () => location.assign('../'),
  });

  const query = new URLSearchParams(location.search);
  const theme = query.get('theme') ?? '';
  gallery.themeName = Object.hasOwn(THEMES, theme) ? (theme as ThemeName) : preferredTheme();
  gallery.isRightToLeft = query.get('dir') === 'rtl';

  // The look is in the address so that it can be shared, but Back only turns pages.
  const noteLook = (): void => {
    const look = new URLSearchParams();
    if (gallery.themeName !== preferredTheme()) look.set('theme', gallery.themeName);
    if (gallery.isRightToLeft) look.set('dir', 'rtl');
    history.replaceState(null, '', Object.assign(new URL(location.href), { search: look.toString() }));
  };
  const followAddress = (): void => {
    document.title = `${gallery.show(location.hash.slice(1)).title} · multiplane widgets`;
    noteLook();
  };
  gallery.on('change', noteLook);
  // It comes for a new hash too. `hashchange` does not come if the query differs as well.
  addEventListener('popstate', followAddress);
  followAddress();
}

start().catch(showFault);
