import { createSystemFont, createSystemFontFamily, DEFAULT_FONT, FontFamily, Text } from 'multiplane';
import { expect, it, onTestFinished, vi } from 'vitest';
import { fontBytes, loadFont } from '../support/fonts';
import { createApp, frame } from '../support/scene';

let faces = 0;

/** A web font under a new name, so that nothing depends on what the machine has installed. */
async function webFace(file, family = `Web${++faces}`, descriptors = {}) {
  const url = URL.createObjectURL(new Blob([await fontBytes(file)]));
  const face = new FontFace(family, `url(${url})`, descriptors);
  onTestFinished(() => void document.fonts.delete(face));
  return face;
}

async function install(file, family = undefined, descriptors = {}) {
  const face = await (await webFace(file, family, descriptors)).load();
  document.fonts.add(face);
  return face.family;
}

async function show(text, font, settings = {}) {
  const app = await createApp({ backend: 'software', width: 260, height: 80 });
  const label = Object.assign(new Text(text, app.scene), { font, fontSize: 30, ...settings });
  return { app, label, picture: await frame(app) };
}

/** How much two pictures differ, as a share of their ink. */
function difference(a, b) {
  let [apart, ink] = [0, 0];
  for (let i = 0; i < a.data.length; i += 4) {
    apart += Math.abs(a.data[i] - b.data[i]);
    ink += a.data[i] + b.data[i];
  }
  return apart / ink;
}

it.each([
  ['latin', 'AVATAR To Wave'],
  ['hebrew', 'שָׁלוֹם עולם'],
  ['arabic', 'السَّلَامُ مرحبا لا'],
  ['devanagari', 'नमस्ते क्षत्रिय हिन्दी'],
  ['thai', 'สวัสดี น้ำ ที่นี่'],
])('shapes and draws %s as the font file does', async (name, text) => {
  const ours = await show(text, await loadFont(name));
  const system = await show(text, createSystemFont(await install(name)));
  expect(system.label.textWidth).toBeCloseTo(ours.label.textWidth, 0);
  system.label.y = ours.label.baseline - system.label.baseline;
  expect(difference(await frame(system.app), ours.picture)).toBeLessThan(0.15);
});

it('keeps the joins of a word too long for one picture, and mirrors brackets', async () => {
  const [system, ours] = [createSystemFont(await install('arabic')), await loadFont('arabic')];
  const widths = [system, ours].map((font) => Object.assign(new Text('عه'.repeat(25)), { font }).textWidth);
  expect(widths[0]).toBeCloseTo(widths[1], 0);
  const font = createSystemFont(await install('latin'));
  const turned = await show('(', font, { direction: 'rtl' });
  expect(difference(turned.picture, (await show(')', font)).picture)).toBe(0);
});

it("is a fallback for emoji, which the text's colour does not tint", async () => {
  const font = new FontFamily({
    regular: DEFAULT_FONT.regular,
    fallbacks: [createSystemFont(await install('emoji'))],
  });
  const { label, picture } = await show('a😀👨‍💻', font, { textColor: 0x0000ff });
  const count = (matches) =>
    picture.data.filter((r, i) => i % 4 === 0 && matches(r, picture.data[i + 2])).length;
  expect(count((r, b) => r > 240 && b < 100)).toBeGreaterThan(300);
  expect(count((r, b) => r === 0 && b === 255)).toBeGreaterThan(30);
  label.maxWidth = 1;
  expect(label.lines).toEqual(['a', '😀', '👨‍💻']);
});

it("has the browser's own bold and italic in a family", async () => {
  const name = await install('latin');
  await install('bold', name, { weight: '700' });
  await install('italic', name, { style: 'italic' });
  const { regular, bold, italic } = createSystemFontFamily(`"${name}", serif`);
  const measures = (font) => [font.getGlyph(65).advance, font.getKerning(65, 86), font.getGlyph(65).x];
  for (const [font, file] of [
    [regular, 'latin'],
    [bold, 'bold'],
    [italic, 'italic'],
  ])
    expect(measures(font)).toEqual(measures(await loadFont(file)).map((value) => expect.closeTo(value, 0.5)));
});

it.each([
  ['is declared, and loads on first use', true],
  ['is added once it has loaded', false],
])('lays a label out again when its web font %s', async (_, isDeclared) => {
  const face = await webFace('bold');
  if (isDeclared) document.fonts.add(face);
  const early = await show('Late font', createSystemFont(`${face.family}, monospace`));
  if (isDeclared) await face.loaded;
  else document.fonts.add(await face.load());
  const late = await show('Late font', createSystemFont(`${face.family}, monospace`));
  expect(difference(early.picture, late.picture)).toBeGreaterThan(0.2);
  await vi.waitFor(async () => expect(difference(await frame(early.app), late.picture)).toBe(0), 30_000);
  expect(early.label.textWidth).toBe(late.label.textWidth);
});

it('refuses what is not a family list, or a weight', () => {
  expect(() => createSystemFont('16px Arial')).toThrow('"16px Arial" is not a CSS family list');
  expect(() => createSystemFont('')).toThrow(RangeError);
  expect(() => createSystemFont('serif', { weight: 'bold' })).toThrow('bold is 700');
});
