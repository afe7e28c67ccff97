import { Text } from 'multiplane';
import { expect, it } from 'vitest';
import { fontBytes, loadFamily, loadWorldFamily } from '../support/fonts';
import { loaderOf } from '../support/loading';
import { createApp, frame } from '../support/scene';

const SCRIPTS = [
  'AVATAR office -> Ελλάς Москва',
  'שָׁלוֹם עוֹלָם (10)',
  'السَّلَامُ عَلَيْكُمْ، لا ١٢٣',
  'नमस्ते क्षत्रिय हिन्दी र्क',
  'สวัสดี น้ำ ที่นี่ ผู้ใหญ่',
  'こんにちは、日本の「カタカナ」',
  '😀 👨‍💻 🇯🇵 👍🏽 ❤️ ❤ 한',
].join('\n');

it('draws many scripts through fallbacks, and emoji in their own colours', async () => {
  const app = await createApp({ width: 330, height: 220, background: 0x1b2029 });
  const text = Object.assign(new Text(SCRIPTS, app.scene), { x: 6, fontSize: 20, textColor: 0xb0e0ff });
  app.step();
  text.font = await loadWorldFamily();
  app.step();
  await expect(app).toMatchSceneSnapshot('scripts', { tolerance: 2 });
});

// This runs in Node and in Chromium, so each is held to the same breaks and the same hash.
it('breaks a paragraph at the same characters, and gives the same bytes, everywhere', async () => {
  const app = await createApp({ backend: 'software', width: 300, height: 320 });
  const sentence =
    'Waltz, bad nymph, for quick jigs vex: “שלום עולם” (12.5%), then مرحبا بالعالم — a well-worn office. ';
  const font = await loadFamily('latin', 'hebrew', 'arabic');
  const text = Object.assign(new Text(sentence.repeat(6).slice(0, 500), app.scene), {
    font,
    fontSize: 15.6,
    maxWidth: 300,
  });
  const digest = await crypto.subtle.digest('SHA-256', (await frame(app)).data);
  const hash = Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
  expect([text.lines.map(({ length }) => length).join(), hash]).toEqual([
    '38,42,38,41,41,38,42,38,41,41,38,42,20',
    'ac54367ac35d1f21f3fd7438f67d76e39c67aefb0df0422157120e36b82b9d45',
  ]);
});

it('names a WOFF2 whose compressed stream is damaged, and does not hang', async () => {
  const sound = await fontBytes('hebrew');
  for (const at of [130, 140, 900]) {
    const { loader } = loaderOf({ 'bad.woff2': sound.slice().fill(0xff, at, at + 200) });
    await expect(loader.load('bad.woff2').toFont()).rejects.toThrow('"bad.woff2": it is damaged');
  }
});
