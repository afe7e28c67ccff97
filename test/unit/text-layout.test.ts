import fc from 'fast-check';
import { DEFAULT_FONT, DisplayObject, FontFamily, Text } from 'multiplane';
import { describe, expect, it } from 'vitest';
import { box, createApp } from '../support/scene';

const label = (text, settings = {}) => Object.assign(new Text(text), settings);
const widthOf = (text, settings) => label(text, settings).textWidth;
/** The lines of a text at the width of another. */
const wrap = (text, like, settings = {}) =>
  label(text, { ...settings, maxWidth: widthOf(like, settings) + 0.5 }).lines;
const { regular, bold } = DEFAULT_FONT;

const anyText = (maxLength) =>
  fc.string({
    maxLength,
    unit: fc.constantFrom(...'aW .-(1é日אب\t\xad\u0301\u200d\u200f\u202e\ufffc', '👨‍💻', '\ud800', 'To', 'ก'),
  });

describe('measuring', () => {
  it('needs no scene, and adds advances and kerning', () => {
    const [T, o] = [84, 111];
    expect(regular.getKerning(T, o)).toBeLessThan(-0.5);
    expect(widthOf('To')).toBe(
      regular.getGlyph(T).advance + regular.getKerning(T, o) + regular.getGlyph(o).advance,
    );
    expect(widthOf('To', { fontSize: 32 })).toBe(2 * widthOf('To'));
    expect(widthOf('To', { letterSpacing: 3 })).toBe(widthOf('To') + 6);
    expect(widthOf('o', { bold: true })).toBe(bold.getGlyph(o).advance);
    expect(label('other').calcTextWidth('To')).toBe(widthOf('To'));
    expect([regular.size, regular.getGlyph(0x65e5)]).toEqual([16, null]);
  });

  it('counts leading between lines only, and gives an empty text one line', () => {
    const line = label('').textHeight;
    expect([line, label('a').baseline, widthOf('')]).toEqual([20, 16, 0]);
    expect(label('a\r\nb\rc', { leading: 5 })).toMatchObject({ text: 'a\nb\nc', textHeight: 3 * line + 10 });
    expect(label('a\n').lines).toEqual(['a', '']);
    expect(label('a\u2028b').lines).toEqual(['a\u2028', 'b']);
  });

  it('centres the font in a fixed line height', () => {
    expect(label('a\nb', { lineHeight: 30, leading: 2 })).toMatchObject({ baseline: 21, textHeight: 62 });
  });

  it('measures an accent alike, composed or not, and gives invisible characters no room', () => {
    expect(widthOf('e\u0301')).toBe(widthOf('é'));
    expect(widthOf('l\u200b\u200e\ufeff\xad\x01l')).toBe(2 * widthOf('l'));
    expect([widthOf('👨‍💻'), widthOf('\ud800')]).toEqual([widthOf('日'), widthOf('日')]);
  });

  it('moves a tab to the next stop', () => {
    expect([widthOf('a\t'), widthOf('\t\t'), widthOf('wider\t')]).toEqual([32, 64, 64]);
  });

  it('aligns within maxWidth, or with none about its origin', () => {
    const width = widthOf('abc');
    const left = (settings, text = 'abc') => label(text, settings).getBounds().x;
    expect(['start', 'center', 'right'].map((textAlign) => left({ textAlign }))).toEqual([
      0,
      -width / 2,
      -width,
    ]);
    const aligned = ['start', 'center', 'right', 'end'].map((textAlign) =>
      left({ textAlign, maxWidth: 100 }),
    );
    expect(aligned).toEqual([0, (100 - width) / 2, 100 - width, 100 - width]);
    expect(left({ maxWidth: 100 }, 'אב')).toBe(100 - widthOf('אב'));
    expect([
      left({ maxWidth: 100, direction: 'rtl' }),
      left({ maxWidth: 100, direction: 'ltr' }, 'אב'),
    ]).toEqual([100 - width, 0]);
    expect(
      box(label('a b c d e f g h i j', { maxWidth: 70, textAlign: 'justify' }).getBounds())[2],
    ).toBeCloseTo(70);
  });

  it('is hit within the box of its lines', () => {
    const text = label('abc', { textAlign: 'right' });
    expect([text.containsPoint(-3, 5), text.containsPoint(3, 5), text.containsPoint(-3, 21)]).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe('wrapping', () => {
  it.each([
    ['between words, with the space hanging', 'one two three', 'one two', ['one two ', 'three']],
    ['after a hyphen', 'well-known', 'well-kno', ['well-', 'known']],
    ['not at a no-break space', 'a 10\xa0km', 'a 10 k', ['a ', '10\xa0km']],
    ['between ideographs, but not before a full stop', '日本語。です', '日本語', ['日本', '語。で', 'す']],
    ['between Thai words', 'ภาษาไทยง่าย', 'ภาษาไท', ['ภาษา', 'ไทยง่าย']],
    ['inside a word that is too long', 'a nnnnnnn', 'nnn', ['a ', 'nnn', 'nnn', 'n']],
    ['at a soft hyphen, if the hyphen fits', 'in\xadter\xadnal', 'inter-l', ['in\xadter\xad', 'nal']],
    ['earlier, if it does not', 'in\xadter\xadn', 'inter', ['in\xad', 'ter\xadn']],
    ['Hebrew in the order of writing', 'אא בב גג דד הה', 'אא בב גג', ['אא בב גג ', 'דד הה']],
  ])('breaks %s', (_, text, like, lines) => expect(wrap(text, like)).toEqual(lines));

  it('never breaks a cluster, however narrow the text or long the paragraph', () => {
    expect(label('a👨‍💻b', { maxWidth: 1 }).lines).toEqual(['a', '👨‍💻', 'b']);
    const clusters = Array.from(
      { length: 900 },
      (_, i) => ['🇯🇵', '🇫🇷', '👨‍👩‍👧', 'e\u0301\u0323', 'a'][(i * 7) % 5],
    );
    expect(label(clusters.join(''), { maxWidth: 0 }).lines).toEqual(clusters);
  });

  it('takes a word of 10,000 letters, 2,000 accents on one, and a width of zero', () => {
    expect(label('n'.repeat(10_000), { maxWidth: 0 }).lines).toHaveLength(10_000);
    expect(wrap('n'.repeat(10_000), 'n'.repeat(100))).toHaveLength(100);
    expect(label(`a${'\u0301'.repeat(2000)}b`, { maxWidth: 0 }).lines).toHaveLength(2);
  });

  it('keeps one line at exactly the measured width', () => {
    const property = fc.property(
      anyText(30),
      fc.double({ min: 5, max: 60, noNaN: true }),
      (text, fontSize) => {
        const measured = label(text, { fontSize, letterSpacing: fontSize % 1 });
        measured.maxWidth = measured.textWidth;
        expect(measured.lines).toEqual([text]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('loses no character, and overflows only with one cluster in a line', () => {
    const segmenter = new Intl.Segmenter('en');
    const property = fc.property(anyText(40), fc.nat(120), (text, maxWidth) => {
      const { lines, textWidth } = label(text, { maxWidth });
      expect(lines.join('')).toBe(text);
      expect(lines.flatMap((line) => [...segmenter.segment(line)]).length).toBe(
        [...segmenter.segment(text)].length,
      );
      if (maxWidth > 60) expect(textWidth).toBeLessThanOrEqual(maxWidth + 1e-3);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });
});

describe('maxLines', () => {
  it('ends the last line with an ellipsis, only if something is cut', () => {
    expect(wrap('one two three four', 'one two th…', { maxLines: 1 })).toEqual(['one two th…']);
    expect(wrap('one two three', 'one two …', { maxLines: 1 })).toEqual(['one two…']);
    expect(label('a\nb\nc', { maxLines: 2, ellipsis: ' [more]' })).toMatchObject({
      lines: ['a', 'b [more]'],
      truncated: true,
    });
    expect(label('a\nb', { maxLines: 2 })).toMatchObject({ lines: ['a', 'b'], truncated: false });
  });

  it('always fits, and leaves the lines before the last alone', () => {
    const property = fc.property(
      anyText(40),
      fc.integer({ min: 70, max: 150 }),
      fc.integer({ min: 1, max: 3 }),
      (text, maxWidth, maxLines) => {
        const [whole, cut] = [label(text, { maxWidth }), label(text, { maxWidth, maxLines })];
        expect(cut.truncated).toBe(whole.lines.length > maxLines);
        expect(cut.lines).toHaveLength(Math.min(maxLines, whole.lines.length));
        expect(cut.lines.slice(0, -1)).toEqual(whole.lines.slice(0, cut.lines.length - 1));
        expect(cut.textWidth).toBeLessThanOrEqual(maxWidth + 1e-3);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

describe('fonts by name', () => {
  it('takes the first name that is registered, and follows the registry', async () => {
    const app = await createApp();
    const text = label('Wide', { font: '"No such", heavy' });
    app.scene.addChild(text);
    app.fonts.set('Heavy', bold);
    expect(text.textWidth).toBe(widthOf('Wide', { bold: true }));
    app.fonts.set('no such', regular);
    expect(text.textWidth).toBe(widthOf('Wide'));
  });

  it('names a family that is not registered, unless a generic name follows it', async () => {
    const app = await createApp();
    const text = app.scene.addChild(label('a', { font: 'Arial' }));
    expect(() => app.step()).toThrow('asks for the font "Arial", and none has that name');
    text.font = 'Arial, sans-serif';
    app.step();
    expect(app.stats.drawCalls).toBe(1);
  });

  it('drops the name of a font that fails to load', async () => {
    const app = await createApp();
    const loading = app.fonts.set('Title', Promise.reject(new Error('offline')));
    expect([app.fonts.has('title'), app.fonts.get('title')]).toEqual([true, null]);
    await expect(loading).rejects.toThrow('offline');
    expect(app.fonts.has('title')).toBe(false);
  });

  it('imitates a bold that a family lacks', () => {
    expect(widthOf('abc', { font: regular, bold: true })).toBeCloseTo(widthOf('abc') + 3 * (16 / 24));
  });
});

it('names what is wrong with a setting, and keeps the old one', async () => {
  const text = label('kept');
  const slips = {
    text: undefined,
    fontSize: 0,
    maxWidth: NaN,
    maxLines: 1.5,
    textAlign: 'middle',
    textColor: 'red',
    leading: NaN,
  };
  for (const [key, value] of Object.entries(slips)) expect(() => (text[key] = value)).toThrow(key);
  expect(() => (text.text = 'x'.repeat(2 ** 22 + 1))).toThrow('over the limit');
  expect(() => (text.font = Promise.resolve())).toThrow('Await it first');
  expect(() => (text.outline = { colour: 0 })).toThrow('colour');
  expect(() => new Text(new DisplayObject())).toThrow('parent comes second');
  expect(() => new FontFamily({ regular, bold: 'Bold' })).toThrow("FontFamily's bold must be a Font");
  expect(() => regular.getGlyph('A')).toThrow('codePointAt');
  const app = await createApp();
  expect(() => app.fonts.set('a', 'a.ttf')).toThrow('must be a Font');
  expect([text.lines, text.textWidth]).toEqual([['kept'], widthOf('kept')]);
  expect(label(42).text).toBe('42');
});
