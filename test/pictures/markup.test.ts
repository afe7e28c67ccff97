import fc from 'fast-check';
import { MemoryFileSystem, ResourceLoader, TextField, Tile } from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import { createApp } from '../support/scene';

const fieldWith = (settings, parent = null) =>
  Object.assign(new TextField(parent), { multiline: true }, settings);
const html = (htmlText, settings = {}) => fieldWith({ ...settings, htmlText });
const markdown = (markdownText, settings = {}) => fieldWith({ ...settings, markdownText });
const formatOf = (field, word) => field.getTextFormat(field.text.indexOf(word));
const each = (field, member) => Array.from(field.text, (_, i) => field.getTextFormat(i)[member]);
const byLine = (field, member) =>
  Array.from({ length: field.numLines }, (_, line) => field.getTextFormat(field.getLineOffset(line))[member]);

describe('htmlText', () => {
  it.each([
    ['<b>x</b>', { bold: true, italic: false }],
    ['<STRONG><EM><U><S>x', { bold: true, italic: true, underline: true, strikethrough: true }],
    [
      '<a href="event:go?a=1&amp;b" TARGET=_blank>x</a>',
      { url: 'event:go?a=1&b', target: '_blank', underline: false },
    ],
    [
      "<font face='Serif, Other' color=#F80 size=20 letterSpacing=-1.5 kerning=0>x",
      { font: 'Serif, Other', color: 0xff8800, size: 20, letterSpacing: -1.5, kerning: false },
    ],
    ['<font size="+4"><font size="-1">x', { size: 15 }],
    ['<font size=1e999 letterspacing=-1e99>x', { size: 4096, letterSpacing: -16384 }],
    ['<font size=-99>x', { size: 1 }],
    ['<font size=9 color=red><font size=big color=#12x>x', { size: 9, color: 0xff0000 }],
    ['<p align=CENTER dir=rtl>x', { align: 'center', direction: 'rtl' }],
    [
      '<textformat blockindent=1 indent=-2 leading=-3 leftmargin=4 rightmargin=-5 tabstops="[60, 30]">x',
      { blockIndent: 1, indent: -2, leading: -3, leftMargin: 4, rightMargin: 0, tabStops: [30, 60] },
    ],
    ['<li>x</li>', { bullet: true, blockIndent: 0 }],
    [
      '<span style="COLOR: rgb(1, 2, 300); font: none; font-size: 150%; font-weight: 700 !important">x',
      { color: 0x0102ff, size: 18, bold: true },
    ],
    ['<h1>x</h1>', { size: 24, bold: true }],
    ['<blockquote><blockquote>x', { quoteDepth: 2 }],
    ['<code>x</code>', { font: 'monospace', backgroundColor: 0xe8e8e8 }],
    ['<b __proto__=1 constructor=2 style="__proto__: 1" class=constructor>x', { bold: true }],
  ])('reads the format of %s', (source, format) => {
    const field = html(source, { styleSheet: {} });
    expect(field.text).toBe('x');
    expect(field.getTextFormat()).toMatchObject(format);
  });

  it.each([
    ['<p>a</p><p></p><p>b</p>', 'a\n\nb'],
    ['a<p>b<p>c</p>d<br>', 'a\nb\nc\nd\n'],
    ['<p>a</p><p><br></p><p>b<br/></p>', 'a\n\nb'],
    ['\ufeffa\r\nb\rc  d', 'a\nb\nc  d'],
    ['<ul>\n  <li>a\n</ul>', 'a'],
    ['<table><tr><td>a<td>b<tr><td>c</table>', 'a\tb\nc'],
    ['&lt;&gt;&amp;&quot;&apos;&#38;&#x20AC;&nbsp;&mdash;&#x1F600;', '<>&"\'&€\xa0—😀'],
    ['&nope; &#x110000; R&D 1 < 2 <3', '&nope; \ufffd R&D 1 < 2 <3'],
    ['a<script>alert("<b>")</script><STYLE>b {}</STYLE><!-- c --><template><p>e</template>d', 'ad'],
    ['a<script>never closed', 'a'],
    ['</b>a</p><unknown>b<font color="', 'ab'],
  ])('reads the text of %j', (source, text) => {
    expect(html(source).text).toBe(text);
  });

  it('breaks no line at a tag unless the field is multiline', () => {
    expect(html('<p>a</p><li>b</li>c<br>d\ne', { multiline: false }).text).toBe('abcd\ne');
  });

  it('condenses white space across tags, but not in pre', () => {
    const source = ' <p> a \n<b> b </b> </p>\n<pre>\n c\n\n d\n</pre> e&#32;&nbsp;f ';
    expect(html(source, { condenseWhite: true }).text).toBe('a b\n c\n\n d\ne \xa0f');
  });

  it('ends tags that overlap where each says', () => {
    const field = html('<b>a<i>b</b>c</i>d');
    expect(each(field, 'bold')).toEqual([true, true, false, false]);
    expect(each(field, 'italic')).toEqual([false, true, true, false]);
  });

  it('numbers lists, and marks only the first line of an item', () => {
    const field = html(
      '<ol start=3><li>a<br>b<ol type=I start=1994><li>c</ol><li value=27>d</ol><ol type=a start=28><li>e',
    );
    expect(byLine(field, 'marker')).toEqual(['3.', null, 'MCMXCIV.', '27.', 'ab.']);
    expect(field.getLineMetrics(1).x).toBe(field.getLineMetrics(0).x);
  });

  it('starts from the default format, then the style sheet, then attributes', () => {
    const styleSheet = { p: { color: 1, italic: true }, '.loud': { color: 2, bold: true } };
    const source = '<p>a<span class="x loud">b</span><font class=loud color=#000003 size=+1>c';
    const field = html(source, { styleSheet, defaultTextFormat: { size: 30 } });
    expect(each(field, 'color')).toEqual([1, 2, 3]);
    expect(formatOf(field, 'c')).toMatchObject({ size: 31, bold: true, italic: true });
  });

  it('draws a face that is not registered in the default font', async () => {
    const app = await createApp({ width: 32, height: 16 });
    const field = fieldWith({ htmlText: '<font face="Nowhere">text</font>' }, app.scene);
    app.step();
    expect(field.textWidth).toBe(html('text').textWidth);
  });

  it('writes plain markup, and escapes text', () => {
    const field = fieldWith({ text: '<a> & b\nc' });
    field.setTextFormat({ bold: true, url: '"' }, 6, 8);
    const font = '<font size="12" color="#000000">';
    expect(field.htmlText).toBe(
      `<p>${font}&lt;a&gt; &amp; </font>${font}<a href="&quot;"><b>b</b></a></font></p><p>${font}c</font></p>`,
    );
  });

  it('reads back what it writes, in the same field and in a new one', () => {
    const [flag, rgb] = [fc.boolean(), fc.nat(0xffffff)];
    const number = (min) => fc.integer({ min: min * 8, max: 800 }).map((eighths) => eighths / 8);
    const units = [...'ab א  \n\n\t<>&"\';\xa0\u2028\0\x85\ufeff\ufffc', '😀', '\ud800', '&amp;', '<b>'];
    const string = fc.string({ unit: fc.constantFrom(...units), maxLength: 12 });
    const format = fc.record(
      {
        font: fc.constantFrom('_serif', '"A B", monospace'),
        size: number(1),
        color: rgb,
        bold: flag,
        italic: flag,
        underline: flag,
        strikethrough: flag,
        backgroundColor: fc.oneof(rgb, fc.constant(-1)),
        url: string,
        target: string,
        letterSpacing: number(-9),
        kerning: flag,
        ligatures: flag,
        language: fc.constantFrom('', 'ja'),
        align: fc.constantFrom('start', 'end', 'left', 'center', 'right', 'justify'),
        direction: fc.constantFrom('auto', 'ltr', 'rtl'),
        leftMargin: number(0),
        rightMargin: number(0),
        indent: number(-9),
        blockIndent: number(0),
        leading: number(-9),
        lineHeight: number(0),
        spaceBefore: number(0),
        tabStops: fc.array(number(0), { maxLength: 3 }),
        bullet: flag,
        marker: string,
        quoteDepth: fc.nat(3),
        quoteIndent: number(0),
        blockColor: fc.oneof(rgb, fc.constant(-1)),
        rule: flag,
      },
      { requiredKeys: [] },
    );
    const edits = fc.array(fc.tuple(format, fc.nat(), fc.nat()), { maxLength: 4 });
    // A Font that is a value has no name to write.
    const contents = (field) => [
      field.text,
      Array.from({ length: field.length }, (_, i) => field.getTextFormat(i)).map(({ font, ...rest }) => [
        typeof font === 'string' ? font : '_sans',
        rest,
      ]),
    ];
    const property = fc.property(
      string,
      format,
      edits,
      flag,
      flag,
      (text, defaultTextFormat, changes, multiline, condenseWhite) => {
        const field = fieldWith({ multiline, condenseWhite, defaultTextFormat, text });
        for (const [change, ...ends] of changes)
          field.setTextFormat(change, ...ends.map((end) => end % (field.length + 1)).sort((a, b) => a - b));
        const [before, written] = [contents(field), field.htmlText];
        expect(contents(html(written, { multiline, condenseWhite }))).toEqual(before);
        field.htmlText = written;
        expect(contents(field)).toEqual(before);
        expect(field.htmlText).toBe(written);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 200 });
  });
});

describe('markdownText', () => {
  it('scales its formats from the default one', () => {
    const field = markdown('# Head\n\n*a* **b** ~~c~~ `k` [l](<x y/é>)', { defaultTextFormat: { size: 20 } });
    expect(field.text).toBe('Head\na b c k l');
    expect(formatOf(field, 'H')).toMatchObject({ size: 40, bold: true });
    expect(field.getTextFormat(5)).toMatchObject({ size: 20, italic: true, spaceBefore: 15 });
    expect([formatOf(field, 'b').bold, formatOf(field, 'c').strikethrough]).toEqual([true, true]);
    expect(formatOf(field, 'k').font).toBe('monospace');
    expect(formatOf(field, 'l')).toMatchObject({ url: 'x y/é', underline: true });
  });

  it('keeps hard breaks and the white space of code, and joins soft breaks', () => {
    expect(markdown('a\r\nb  \r\nc\\\nd\n```\n\n  e\n\nf\n```\n').text).toBe('a b\nc\nd\n\n  e\n\nf');
  });

  it('nests lists, and sets loose items further apart than tight ones', () => {
    const field = markdown('7. a\n   - b\n     - c\n8. d\n9.');
    expect(field.text).toBe('a\nb\nc\nd\n');
    expect(byLine(field, 'marker')).toEqual(['7.', '–', '•', '8.', '9.']);
    expect(byLine(field, 'blockIndent')).toEqual([24, 42, 60, 24, 24]);
    expect(['- a\n- b', '- a\n\n- b'].map((source) => formatOf(markdown(source), 'b').spaceBefore)).toEqual([
      1.75, 9,
    ]);
  });

  it('reads raw HTML as htmlText does', () => {
    const field = markdown('a <u>b</u>\n\n<script>\nc\n</script>\n\n<div align=center>\n\n*d*');
    expect(field.text).toBe('a b\nd');
    expect(formatOf(field, 'b').underline).toBe(true);
    expect(formatOf(field, 'd')).toMatchObject({ align: 'center', italic: true });
  });

  it('looks the same once it has been written as HTML', () => {
    const field = markdown(SAMPLE);
    const copy = html(field.htmlText);
    expect(copy.text).toBe(field.text);
    for (let i = 0; i < field.length; i++) expect(copy.getTextFormat(i)).toEqual(field.getTextFormat(i));
  });
});

describe('bad markup', () => {
  it('never throws, and can be measured and written', () => {
    const tags = 'p li ul ol b a font pre h1 blockquote td tr script hr br img textformat'.split(' ');
    const units = [
      ...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`, `<${tag} `]),
      ...[
        'size=',
        'src=',
        'start=',
        'width=',
        'style=',
        '-1e99',
        '&#',
        '<!--',
        '```',
        '1. ',
        '- ',
        '\n\n',
        '\ud800',
      ],
      ...'<>/"&;*_[]()!# \n\tx9',
    ];
    const source = fc.string({ unit: fc.constantFrom(...units), maxLength: 30, size: 'max' });
    const property = fc.property(source, fc.boolean(), fc.boolean(), (text, multiline, condenseWhite) => {
      for (const read of [html, markdown]) {
        const field = read(`shown ${text}`, { multiline, condenseWhite, wordWrap: true });
        expect(field.htmlText).toContain('shown');
        expect(field.textHeight).toBeLessThan(Infinity);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 200 });
  });

  it('shows the text of endless nesting and of unclosed brackets', () => {
    for (const tag of ['<b>', '<blockquote>', '<ul><li>', '</i>'])
      expect(html(`${tag.repeat(10_000)}x<script>y</script>`).text.trim()).toBe('x');
    for (const part of ['[', '*a ', '[a](', '!['])
      expect(markdown(`${part.repeat(5000)}x`).text).toBe(`${part.repeat(5000)}x`);
    expect(markdown(`${'*a **a '.repeat(2000)}x${' a** a*'.repeat(2000)}`).length).toBe(16_001);
    for (const part of ['>', '- '])
      expect(markdown(`${part.repeat(10_000)}deep\n\nafter`).text).toMatch(/[> ]deep\nafter$/);
  });

  it('does not multiply a long address by its references', () => {
    const field = markdown(`[a]: ${'x'.repeat(200_000)}\n\n${'[a][]'.repeat(5000)}`);
    expect([field.length, field.getTextFormat().url]).toEqual([5000, '']);
  });

  it('refuses what is too long or no string, and keeps its text', () => {
    const field = html('kept');
    expect(() => (field.htmlText = 'x'.repeat(2 ** 22 + 1))).toThrow(
      /htmlText has 4194305 characters, over the limit/,
    );
    expect(() => (field.markdownText = 'x'.repeat(2 ** 20 + 1))).toThrow(/over the limit of 1048576/);
    expect(() => (field.markdownText = null)).toThrow(/markdownText must be a string, but got null/);
    expect(field.text).toBe('kept');
  });
});

const SAMPLE = `# Title
Some **bold**, *slanted*, ~~struck~~ and \`code\`, [a link](x) and ![dot](dot).
## Lists
9. Nine, which is long enough to wrap round
10. Ten
    - Inner
      - Innermost

- Loose

  > Quoted in an item

> Quote
> > Within

\`\`\`
if (a)
  b();
\`\`\`
***
###### The end`;

describe('in a scene', () => {
  it('sends a link event for a click on a link, from either markup', async () => {
    const app = await createApp({ width: 100, height: 30 });
    const field = fieldWith({}, app.scene);
    const links = [];
    field.on('link', ({ text }) => links.push(text));
    for (const source of [
      { htmlText: 'no <a href="event:one">yes</a>' },
      { markdownText: 'no [yes](https://example.com/é)' },
    ]) {
      Object.assign(field, source);
      app.step(1000);
      for (const index of [0, 4]) {
        const { x, y } = field.getCharBoundaries(index);
        app.input.click(x + 3, y + 6);
      }
    }
    expect(links).toEqual(['one', 'https://example.com/é']);
  });

  it('takes pictures only from its loader, and reports one that is missing', async () => {
    const app = await createApp({ width: 100, height: 30 });
    const field = fieldWith(
      { htmlText: '<img src="a.gif" width=20 hspace=3>x<img src=gone.png>' },
      app.scene,
    );
    const onError = vi.fn();
    field.on('pictureError', onError);
    expect(field.getTextFormat(0).picture).toEqual({ src: 'a.gif', width: 20, hspace: 3 });
    expect(field.getCharBoundaries(1).x).toBe(2 + 26);

    const hex = '47494638396101000100800000ff00000000002c00000000010001000002024401003b';
    const onePixel = Uint8Array.from(hex.match(/../g), (byte) => parseInt(byte, 16));
    field.pictureLoader = new ResourceLoader(new MemoryFileSystem({ 'a.gif': onePixel }));
    app.step();
    await expect.poll(() => field.getLineMetrics(0).ascent).toBe(20);
    await expect
      .poll(() => onError.mock.calls.map(([{ text }]) => text))
      .toEqual([expect.stringContaining('gone.png')]);
  });

  it('draws Markdown on light and on dark, and HTML', async () => {
    const app = await createApp({ width: 660, height: 450, background: 0x1b2029 });
    const common = {
      width: 220,
      height: 450,
      wordWrap: true,
      pictureLoader: () => Tile.fromColor(0xff8040, 10, 10),
    };
    fieldWith({ ...common, background: true, markdownText: SAMPLE }, app.scene);
    fieldWith({ ...common, x: 220, textColor: 0xe6e8f0, markdownText: SAMPLE }, app.scene);
    const htmlText = `<h2>Heading</h2><p align=center><font size=+6 color=#c03030>Large</font> <u>under</u> <mark>marked</mark></p>
      <p align=justify>A picture <img src=a width=30 height=14 hspace=4> in a justified paragraph, with caf&eacute; &amp; <small>small</small> print.</p>
      <li>A bullet<br>and its second line</li><ol type=i><li>One<li>Two</ol><hr>
      <textformat indent=20 leftmargin=10 rightmargin=30 leading=6><p>Indented, within margins, and with more leading.</p></textformat>
      <textformat tabstops="60,140"><table><tr><th>Name<th>Score<tr><td>Ada<td>120</table></textformat>
      <blockquote>A quote</blockquote><pre>pre  formatted</pre><p dir=rtl>Right to left</p>`;
    fieldWith(
      { ...common, x: 440, background: true, backgroundColor: 0xfff6e0, condenseWhite: true, htmlText },
      app.scene,
    );
    app.step();
    await expect(app).toMatchSceneSnapshot('markup');
  });
});
