// Draws scenes with the software backend, wherever it is run, and gives a hash of each picture.

import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { MemoryFileSystem, ResourceLoader, FontFamily, Text, TextField } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { PAGES } from '../../demos/gallery/catalogue';
import { Gallery } from '../../demos/gallery/gallery';
import { THEMES } from '../../demos/gallery/themes';
import { oneOfEach, sceneEditor, SIZE } from '../support/random-scene';

export interface Plan {
  seed: number;
  randomScenes: number;
  /** Of the gallery's pages, one in this many is drawn. */
  pageStep: number;
  /** Font files by name, in base 64. */
  fonts: Record<string, string>;
}

const WORLD = 'Waffle office é שָׁלוֹם مرحبا بالعالم नमस्ते दुनिया สวัสดีชาวโลก こんにちは 👩‍🚀🌍';
const MARKDOWN =
  '# Title\n\n*Soft*, **strong**, ~~struck~~ and `code`.\n\n> 1. A list\n> 2. in a quote\n\n---';

async function loadFamily(fonts: Plan['fonts']): Promise<FontFamily> {
  const files = Object.entries(fonts).map(([name, text]) => [
    name,
    Uint8Array.from(atob(text), (char) => char.charCodeAt(0)),
  ]);
  const loader = new ResourceLoader(new MemoryFileSystem(Object.fromEntries(files)));
  const [regular, ...fallbacks] = await Promise.all(files.map(([name]) => loader.load(name).toFont()));
  return new FontFamily({ regular, fallbacks });
}

export async function hashScenes({
  seed,
  randomScenes,
  pageStep,
  fonts,
}: Plan): Promise<Record<string, string>> {
  const hashes = {};
  const create = (width: number, height: number, resolution = 1) =>
    TestApplication.create({ backend: 'software', width, height, resolution, background: 0x182030 });
  async function note(name: string, app: TestApplication) {
    app.step(40);
    hashes[name] = bytesToHex(sha256(new Uint8Array((await app.capture()).data)));
  }

  const small = await create(SIZE, SIZE, 1.5);
  await note('nothing', small);
  for (const [index, object] of oneOfEach().entries()) {
    small.scene.addChild(Object.assign(object, { x: 14.3, y: 9.6, rotation: 0.3, scaleX: 1.4 }));
    await note(`kind ${index}`, small);
    object.remove();
  }
  small.dispose();

  for (let index = 0; index < randomScenes; index++) {
    const app = await create(SIZE, SIZE);
    const edit = sceneEditor(app.scene);
    for (let step = 0; step < 120; step++) {
      edit(seed + index * 1000 + step);
      if (step % 10 === 0) app.step();
    }
    await note(`random ${index}`, app);
    app.dispose();
  }

  const font = await loadFamily(fonts);
  for (const resolution of [1, 1.25]) {
    const app = await create(240, 280, resolution);
    const settings = { font, text: WORLD, fontSize: 15.5, maxWidth: 200, x: 4 };
    app.scene.addChild(Object.assign(new Text(), settings));
    app.scene.addChild(
      Object.assign(new Text(), settings, { y: 60, rotation: 0.1, outline: { color: 0x2040ff } }),
    );
    const field = { y: 140, width: 200, height: 140, multiline: true, wordWrap: true, textColor: 0xffffff };
    app.scene.addChild(Object.assign(new TextField(), field, { markdownText: MARKDOWN }));
    await note(`text at ${resolution}`, app);
    app.dispose();
  }

  const app = await create(420, 560);
  const gallery = new Gallery(app, { codeFont: null, navigate() {}, copy: async () => {}, leave() {} });
  const themes = Object.keys(THEMES);
  for (const [index, { id }] of PAGES.filter((_, at) => at % pageStep === 0).entries()) {
    Object.assign(gallery, { themeName: themes[index % themes.length], isRightToLeft: index % 3 === 2 });
    gallery.show(id);
    // A page may load pictures, which come when they come.
    for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve));
    await note(`widgets ${id}`, app);
  }
  app.dispose();
  return hashes;
}
