import fc from 'fast-check';
import {
  DEFAULT_FONT,
  FontFamily,
  MemoryFileSystem,
  ResourceLoader,
  Sprite,
  TextField,
  TextFormat,
  Tile,
} from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import { collect } from '../support/collect';
import { createStage, record } from '../support/input';
import { createApp } from '../support/scene';

const HEBREW = 'אבגדה';
const CODER = '👨‍💻';
const RED = 0xff0000;

/** A focused input of 180 × 60 at the origin, with its caret at the end. */
async function createField(text = '', properties = {}) {
  const stage = await createStage();
  const field = Object.assign(
    new TextField(stage.scene),
    { name: 'field', type: 'input', width: 180, height: 60 },
    properties,
  );
  field.text = text;
  field.focus();
  field.caretIndex = field.length;
  /** Presses keys such as `ctrl+shift+z`, and returns how the field stands after the last. */
  const keys = (names) => {
    for (const name of names.split(' ')) {
      const parts = name.split('+');
      stage.input.press(parts.pop(), Object.fromEntries(parts.map((part) => [part, true])));
    }
    return shown(field);
  };
  return { ...stage, field, keys };
}

/** The text, with `|` at the caret and `^` at any other end of the selection. */
function shown({ text, caretIndex, selectionBeginIndex: start, selectionEndIndex: end }) {
  const mark = (index) => (index === caretIndex ? '|' : '^');
  return (
    text.slice(0, start) +
    mark(start) +
    (start < end ? text.slice(start, end) + mark(end) : '') +
    text.slice(end)
  );
}

/** A place on a character: by default near its left edge. */
function on(field, index, share = 0.2) {
  const { x, y, width, height } = field.getCharBoundaries(index);
  return [x + width * share, y + height / 2];
}

const linesOf = (field) => Array.from({ length: field.numLines }, (_, i) => field.getLineText(i));
const each = (field, member) =>
  Array.from({ length: field.length }, (_, i) => field.getTextFormat(i)[member]);
const numbered = (count) => Array.from({ length: count }, (_, i) => `line ${i}`).join('\n');

describe('formats', () => {
  it('give the members of a paragraph to all of it, and keep them through edits', async () => {
    const { field, keys } = await createField('ab\ncd', { multiline: true });
    field.setTextFormat({ align: 'right', bold: true }, 4);
    expect(each(field, 'align')).toEqual(['start', 'start', 'start', 'right', 'right']);
    expect(each(field, 'bold')).toEqual([false, false, false, false, true]);
    keys('Enter e');
    expect(field.getTextFormat(6)).toMatchObject({ align: 'right', bold: true });
    expect(field.getCharBoundaries(6).right).toBeCloseTo(178);
    field.caretIndex = 3;
    keys('Backspace');
    expect(field.getTextFormat(0, 4).align).toBe('start');
    keys('ctrl+z');
    expect(field.getTextFormat(3, 7).align).toBe('right');
    expect(field.getTextFormat().align).toBeNull();
  });

  it('are copied, can take a background off, and are dropped by assigning text', () => {
    const field = new TextField();
    const format = Object.assign(new TextFormat(null, 20), { backgroundColor: RED });
    field.text = 'abc';
    field.setTextFormat(format);
    format.size = 99;
    field.setTextFormat({ backgroundColor: -1 }, 1);
    expect([each(field, 'size'), each(field, 'backgroundColor')]).toEqual([
      [20, 20, 20],
      [RED, null, RED],
    ]);
    field.text = 'abc';
    expect(field.getTextFormat()).toEqual(field.defaultTextFormat);
    field.textColor = RED;
    field.appendText('d');
    expect(field.getTextFormat().color).toBe(RED);
  });

  it('refuse bad values and ranges, and change nothing', () => {
    const field = Object.assign(new TextField(), { text: 'abc' });
    expect(() => field.setTextFormat({ bold: true, size: -1 })).toThrow("A TextFormat's size is -1");
    expect(() => field.setTextFormat({ colour: RED })).toThrow(/"colour"/);
    expect(() => field.setTextFormat({ bold: true }, 1, 9)).toThrow(
      'endIndex is 9. It must be a whole number from 0 to 3.',
    );
    expect(() => field.replaceText(2, 1, 'x')).toThrow('beginIndex is 2');
    expect(() => field.getLineText(1)).toThrow("A line's index is 1");
    expect(() => (field.text = null)).toThrow(/must be a string/);
    expect(() => (field.type = 'static')).toThrow(/'dynamic', 'input'/);
    expect(() => (field.text = '\n'.repeat(2 ** 18))).toThrow(/limit of 262144 paragraphs/);
    expect(() => field.appendText('x'.repeat(2 ** 22))).toThrow(/limit of 4194304/);
    expect([field.text, field.getTextFormat().bold]).toEqual(['abc', false]);
  });

  it('look a font up in the field and then the application, and name one that neither has', async () => {
    const { app, field } = await createField('abc');
    field.setTextFormat({ font: DEFAULT_FONT.regular, bold: true });
    const thickened = field.textWidth;
    field.setTextFormat({ font: 'Body' });
    expect(() => app.step()).toThrow(/the font "Body"/);
    app.fonts.set('Body', new FontFamily({ regular: DEFAULT_FONT.regular, bold: DEFAULT_FONT.regular }));
    expect(field.textWidth).toBeLessThan(thickened);
    field.fonts.set('body', DEFAULT_FONT.regular);
    expect(field.textWidth).toBe(thickened);
    field.setTextFormat({ font: 'Other' });
    expect(() => app.step()).toThrow(/"Other"/);
    field.setTextFormat({ font: 'Body' });
    app.step();
  });
});

describe('markup', () => {
  it('is read back as it was written, over the default format', () => {
    const [first, second] = [0, 1].map(() =>
      Object.assign(new TextField(), { multiline: true, textColor: 0x333333 }),
    );
    first.styleSheet = { '.warn': { color: RED } };
    first.htmlText = '<p align="center">a<span class="warn">b</span></p><li><a href="x">c</a> &lt;</li>';
    second.htmlText = first.htmlText;
    expect(each(first, 'color').slice(0, 2)).toEqual([0x333333, RED]);
    expect(second.text).toBe(first.text);
    for (let i = 0; i < first.length; i++) expect(second.getTextFormat(i)).toEqual(first.getTextFormat(i));
    first.text = '<b>as it is</b>';
    expect([first.length, first.getTextFormat().bold]).toEqual([15, false]);
  });

  it('may name a font that is not there, and Markdown reads back until an edit', async () => {
    const { app, field, input } = await createField();
    field.htmlText = '<font face="Nowhere">a</font>';
    app.step();
    expect(field.getTextFormat().font).toBe('Nowhere');
    field.markdownText = '# *Hi*';
    expect([field.text, field.markdownText, field.getTextFormat().size]).toEqual(['Hi', '# *Hi*', 24]);
    input.type('x');
    expect(field.markdownText).toBe('');
  });
});

describe('measuring', () => {
  it('works before it joins a scene, by line, paragraph and character', () => {
    const field = Object.assign(new TextField(), {
      wordWrap: true,
      width: 60,
      text: 'one two three\r\n\r\nfour',
    });
    expect(linesOf(field)).toEqual(['one two ', 'three\n', '\n', 'four']);
    expect([
      field.getLineOffset(3),
      field.getLineLength(1),
      field.getLineIndexOfChar(8),
      field.getLineIndexOfChar(99),
    ]).toEqual([15, 6, 1, -1]);
    expect([field.getFirstCharInParagraph(9), field.getParagraphLength(9)]).toEqual([0, 14]);
    const { height, ascent, descent, y } = field.getLineMetrics(1);
    expect([height, y, field.textHeight]).toEqual([ascent + descent, 2 + height, 4 * height]);
    for (const index of [0, 5, 9, 18]) {
      expect(field.getCharIndexAtPoint(...on(field, index, 0.9))).toBe(index);
      expect(field.getCaretIndexAtPoint(...on(field, index, 0.9))).toBe(index + 1);
    }
    expect([
      field.getCharIndexAtPoint(58, y + 1),
      field.getCharBoundaries(13),
      field.getCharBoundaries(19),
    ]).toEqual([-1, null, null]);
    expect([field.getLineIndexAtPoint(58, y + 1), field.getLineIndexAtPoint(5, 99)]).toEqual([1, -1]);
  });

  it('fits its text, and keeps the edge that autoSize names', () => {
    for (const [autoSize, share] of [
      ['left', 0],
      ['center', 0.5],
      ['right', 1],
    ]) {
      const field = Object.assign(new TextField(), { x: 10, scaleX: 2, autoSize, text: 'Hello' });
      expect(field.x + field.width * 2 * share).toBeCloseTo(10 + 200 * share);
      expect([field.width, field.height]).toEqual([field.textWidth + 4, field.textHeight + 4]);
      Object.assign(field, { wordWrap: true, text: 'Hello Hello' });
      expect([field.numLines, field.maxScrollV, field.getBounds(field).height]).toEqual([
        2,
        1,
        field.textHeight + 4,
      ]);
    }
  });

  it('scrolls by lines and by pixels, within limits, and with the wheel until the end', async () => {
    const { field, input } = await createField('', { type: 'dynamic' });
    const log = record(field, 'scroll');
    field.text = numbered(10);
    const line = field.getLineMetrics(0).height;
    field.height = 3.5 * line + 4;
    expect([field.scrollV, field.bottomScrollV, field.maxScrollV]).toEqual([1, 3, 8]);
    field.scrollV = 3;
    expect([field.scrollY, field.getLineIndexAtPoint(5, 5), field.getLineMetrics(2).y]).toEqual([
      2 * line,
      2,
      2,
    ]);
    field.scrollV = 99;
    expect([field.scrollV, field.bottomScrollV, log.take().length]).toEqual([8, 10, 2]);
    expect([input.wheel(9, 9, 5), input.wheel(9, 9, -5), field.scrollY]).toEqual([
      false,
      true,
      field.maxScrollY - 5,
    ]);
    field.text = 'short';
    expect(field.scrollY).toBe(0);
  });

  it('keeps the caret in view, whichever way the text goes', async () => {
    for (const letter of ['m', 'א']) {
      const { field, input, keys } = await createField('', { width: 60 });
      input.type(letter.repeat(20));
      expect(field.scrollH).toBeGreaterThan(50);
      expect(field.getCaretBoundaries().x).toBeCloseTo(letter === 'm' ? 58 : 2, -0.4);
      keys('Home');
      expect([field.scrollH, Math.round(field.getCaretBoundaries().x)]).toEqual([0, letter === 'm' ? 2 : 58]);
    }
  });

  it('aligns by the first letter, until autoAlign is turned off', () => {
    const field = Object.assign(new TextField(), { text: '12' });
    const onRight = () => linesOf(field).map((_, i) => field.getLineMetrics(i).x > 50);
    expect([field.openingDirection, onRight()]).toEqual([null, [false]]);
    field.appendText(' אב\n12\nab');
    expect([field.openingDirection, onRight()]).toEqual(['rtl', [true, true, false]]);
    field.autoAlign = false;
    field.text = 'ab';
    expect([field.openingDirection, onRight()]).toEqual(['ltr', [true]]);
  });

  it('copes with lone surrogates, a huge word and no width', async () => {
    const { app, field, keys } = await createField(`\ud83d ${'m'.repeat(10_000)}\udc00`, {
      wordWrap: true,
      width: 0,
    });
    app.step();
    keys('ctrl+ArrowLeft ctrl+ArrowLeft');
    expect([field.numLines, field.caretIndex]).toEqual([10_002, 0]);
  });
});

describe('the caret', () => {
  it('goes left to index 1 in Hebrew', async () => {
    const { field, keys } = await createField(HEBREW);
    field.caretIndex = 0;
    const { x } = field.getCaretBoundaries();
    keys('ArrowLeft');
    expect([field.caretIndex, field.getCaretBoundaries().x < x]).toEqual([1, true]);
    field.setSelection(1, 3);
    expect(keys('ArrowRight')).toBe('א|בגדה');
  });

  it('visits every gap of a mixed line in the order seen, and comes back the same way', async () => {
    const letters = fc.array(fc.constantFrom(...'ab אב1(', CODER, 'e\u0301'), { maxLength: 12 });
    const { field, keys } = await createField();
    const walk = (key, count) =>
      Array.from({ length: count }, () => (keys(key), field.getCaretBoundaries().x));
    fc.assert(
      fc.property(letters, (clusters) => {
        field.text = clusters.join('');
        const [left, right] = [
          field.getLineMetrics(0).x,
          field.getLineMetrics(0).x + field.getLineMetrics(0).width,
        ];
        keys(field.openingDirection === 'rtl' ? 'End' : 'Home');
        const xs = [field.getCaretBoundaries().x, ...walk('ArrowRight', clusters.length)];
        expect(xs[0]).toBeCloseTo(left);
        expect(xs.at(-1)).toBeCloseTo(right);
        expect(xs.every((x, i) => i === 0 || x > xs[i - 1])).toBe(true);
        expect(walk('ArrowLeft', clusters.length)).toEqual(xs.slice(0, -1).reverse());
      }),
      { seed: 6, numRuns: 60 },
    );
  });

  it('stops once at each index of wrapped and broken lines, and stays on its line at End', async () => {
    const { field, keys } = await createField('one two three\u2028x\n\nyz', { wordWrap: true, width: 60 });
    const indexes = Array.from({ length: field.length }, (_, i) => i);
    expect(indexes.map(() => (keys('ArrowLeft'), field.caretIndex))).toEqual(indexes.toReversed());
    expect(indexes.map(() => (keys('ArrowRight'), field.caretIndex - 1))).toEqual(indexes);
    keys('ctrl+Home End');
    expect([field.caretIndex, field.getCaretBoundaries().y]).toEqual([8, 2]);
    keys('Home ArrowDown End');
    expect(field.caretIndex).toBe(13);
  });

  it('keeps its column through a short line, and moves by pages', async () => {
    const { field, keys } = await createField('1111\n1\n1111', { multiline: true });
    expect(keys('ArrowLeft ArrowUp')).toBe('1111\n1|\n1111');
    expect(keys('shift+ArrowUp')).toBe('111|1\n1^\n1111');
    expect(keys('ArrowUp')).toBe('|1111\n1\n1111');
    field.text = numbered(20);
    keys('ctrl+Home PageDown PageDown');
    expect([field.getLineIndexOfChar(field.caretIndex), field.scrollY > 60]).toEqual([6, true]);
  });

  it('takes an emoji whole, and a vowel sign by itself', async () => {
    const { field, keys } = await createField(`a${CODER}b`, { wordWrap: true, width: 1 });
    expect(field.numLines).toBe(3);
    expect(keys('ArrowLeft Backspace')).toBe('a|b');
    field.text = 'e\u0301🇫🇷कि';
    expect(keys('ctrl+End Backspace')).toBe('e\u0301🇫🇷क|');
    expect(keys('ArrowLeft Backspace Backspace')).toBe('|क');
    field.text = `${CODER}कि`;
    expect(keys('ctrl+Home Delete Delete')).toBe('|');
  });

  it.each([
    ['linux', 'ctrl+ArrowRight', 'one two|, three\nfour'],
    ['linux', 'End ctrl+ArrowRight', 'one two, three\nfour|'],
    ['linux', 'ctrl+shift+ArrowLeft', 'one |t^wo, three\nfour'],
    ['linux', 'ctrl+Delete', 'one t|, three\nfour'],
    ['linux', 'End ctrl+Backspace', 'one two, |\nfour'],
    ['linux', 'ctrl+shift+End shift+Delete Home shift+Insert', 'wo, three\nfour|one t'],
    ['linux', 'x ctrl+z ctrl+shift+z ctrl+z ctrl+y', 'one tx|wo, three\nfour'],
    ['windows', 'ctrl+ArrowRight', 'one two, |three\nfour'],
    ['windows', 'ctrl+ArrowRight ctrl+ArrowRight', 'one two, three|\nfour'],
    ['windows', 'ctrl+ArrowDown', 'one two, three\n|four'],
    ['windows', 'x alt+Backspace', 'one t|wo, three\nfour'],
    ['mac', 'alt+ArrowRight', 'one two|, three\nfour'],
    ['mac', 'meta+shift+ArrowRight', 'one t^wo, three|\nfour'],
    ['mac', 'meta+ArrowDown alt+ArrowUp', 'one two, three\n|four'],
    ['mac', 'End Home', 'one t|wo, three\nfour'],
    ['mac', 'shift+End', 'one t^wo, three\nfour|'],
    ['mac', 'meta+Backspace', '|wo, three\nfour'],
    ['mac', 'alt+Backspace', 'one |wo, three\nfour'],
    ['mac', 'ctrl+a ctrl+f ctrl+d ctrl+e ctrl+b ctrl+h', 'oe two, thr|e\nfour'],
    ['mac', 'ctrl+k ctrl+k', 'one t|four'],
    ['mac', 'meta+a meta+x meta+v meta+v ctrl+z meta+z meta+z meta+shift+z', 'one two, three\nfour|'],
  ])('on %s takes %s', async (platform, names, expected) => {
    const { field, input, keys } = await createField('one two, three\nfour', { multiline: true });
    input.platform = platform;
    field.caretIndex = 5;
    expect(keys(names)).toBe(expected);
  });

  it('moves by words the way that the arrow points in Hebrew', async () => {
    const { field, keys } = await createField('אב גד הו');
    field.caretIndex = 0;
    expect(keys('ctrl+ArrowLeft ctrl+ArrowLeft')).toBe('אב גד| הו');
    expect(keys('ctrl+ArrowRight')).toBe('אב |גד הו');
  });
});

describe('the pointer', () => {
  it('selects by click, Shift, drag, and double and triple click', async () => {
    const { app, field, input } = await createField('one two three\nfour');
    const pause = () => app.step(600);
    input.click(...on(field, 5));
    expect(shown(field)).toBe('one t|wo three\nfour');
    input.click(...on(field, 1), { shift: true });
    expect(shown(field)).toBe('o|ne t^wo three\nfour');
    input.drag(...on(field, 10), 195, 190);
    expect(shown(field)).toBe('one two th^ree\nfour|');
    input.click(...on(field, 5));
    input.drag(...on(field, 5), ...on(field, 1));
    expect(shown(field)).toBe('|one two^ three\nfour');
    pause();
    for (let i = 0; i < 3; i++) input.click(...on(field, 5));
    expect(shown(field)).toBe('^one two three\n|four');
  });

  it('scrolls for as long as a drag rests past an edge', async () => {
    const { app, field, input } = await createField(numbered(40));
    field.caretIndex = 0;
    input.down(3, 5);
    input.move(3, 90);
    for (let i = 0; i < 10; i++) app.step(50);
    expect(field.scrollY).toBe(150);
    expect(field.getLineIndexOfChar(field.selectionEndIndex)).toBeGreaterThan(14);
  });

  it('puts the caret at a tap, selects on a long press, and drags a handle', async () => {
    const { app, field, input } = await createField('one two three four');
    input.tap(...on(field, 1));
    expect(shown(field)).toBe('o|ne two three four');
    input.touchBegin(0, ...on(field, 9));
    app.step(600);
    input.touchEnd(0);
    expect(shown(field)).toBe('one two ^three| four');
    expect(input.touchBegin(0, ...on(field, 8, 0))).toBe(true);
    input.touchMove(0, ...on(field, 4));
    input.touchEnd(0);
    expect(shown(field)).toBe('one |two three^ four');
  });

  it('scrolls with a finger, and leaves one to the page if it cannot', async () => {
    const { field, input } = await createField(numbered(40));
    field.caretIndex = 0;
    input.touchBegin(0, 150, 10);
    expect(input.touchMove(0, 150, 40)).toBe(false);
    input.touchEnd(0);
    input.touchBegin(0, 20, 50);
    expect(input.touchMove(0, 20, 20)).toBe(true);
    input.touchEnd(0);
    expect([field.scrollY, field.caretIndex]).toEqual([30, 0]);
  });

  it('sends link for a click on one, and not for a drag over it or text typed beside it', async () => {
    const { app, field, input, scene } = await createField('see the manual');
    const log = record(scene, 'link');
    field.setTextFormat({ url: 'event:help', underline: true }, 8, 14);
    input.type('!');
    for (const index of [1, 10, 14]) input.click(...on(field, index));
    app.step(600);
    input.drag(...on(field, 8), ...on(field, 13));
    expect(log.take(({ text }) => text)).toEqual(['help']);
  });

  it('focuses a dynamic field to copy from it, unless it is not selectable', async () => {
    const { field, input, keys, scene } = await createField('label', { type: 'dynamic' });
    field.blur();
    input.click(9, 9);
    expect(keys('ctrl+a ctrl+c ctrl+x Delete ctrl+v')).toBe('^label|');
    expect([input.clipboard.text, input.press('ArrowDown')]).toEqual(['label', false]);
    Object.assign(field, { selectable: false, hasFocus: false });
    input.click(9, 9);
    expect(scene.focus).toBeNull();
  });
});

describe('editing', () => {
  it('fits what is pasted to the limits, and cuts no cluster', async () => {
    const { field, input } = await createField();
    input.paste('a\r\nb\0\n');
    field.maxChars = 7;
    input.paste(`c${CODER}`);
    expect(field.text).toBe('a bc');
    Object.assign(field, { maxChars: 0, restrict: 'A-C😀-😎\\^', text: '' });
    input.paste('aB^d😁🙈');
    expect(field.text).toBe('AB^😁');
    field.setSelection(0, 2);
    input.type('z');
    expect(field.text).toBe('AB^😁');
  });

  it('leaves alone what a listener has cancelled, and selects all of one line on Tab', async () => {
    const { field, keys, scene } = await createField('ab');
    for (const type of ['keyDown', 'clear', 'cut']) scene.once(type, (event) => event.preventDefault());
    field.setSelection(0, 1);
    expect(keys('Backspace Delete ctrl+x')).toBe('^a|b');
    field.blur();
    expect(keys('Tab')).toBe('^ab|');
  });

  it('undoes a run of typing at once, with its selection and formats', async () => {
    const { field, input, keys } = await createField('abc');
    field.setTextFormat({ color: RED }, 1);
    field.setSelection(2, 1);
    input.type('xyz');
    expect(keys('Backspace Backspace ctrl+z')).toBe('axyz|c');
    expect([keys('ctrl+z'), each(field, 'color'), field.canUndo]).toEqual(['a|b^c', [0, RED, 0], false]);
    field.redo();
    field.text = 'axyzc';
    expect(field.canUndo).toBe(true);
    field.text = 'other';
    expect([field.canUndo, field.canRedo]).toEqual([false, false]);
  });

  it('never lets a password be copied, or its words be found', async () => {
    const { field, input, keys } = await createField(`my ${CODER} key`, { displayAsPassword: true });
    input.clipboard.text = 'before';
    expect(keys('ctrl+shift+ArrowLeft ctrl+c ctrl+x')).toBe(`|my ${CODER} key^`);
    expect(input.clipboard.text).toBe('before');
    expect(field.textWidth).toBe(Object.assign(new TextField(), { text: '•'.repeat(8) }).textWidth);
  });

  it('takes nothing once it has been removed, and gives the focus back', async () => {
    const { field, input, scene } = await createField('kept');
    const [opener, popUp] = [new Sprite(scene), new Sprite(scene)];
    popUp.addChild(field);
    opener.focus();
    scene.trapFocus(popUp);
    input.down(9, 9);
    popUp.remove();
    input.type('x');
    input.up(30, 9);
    expect([field.text, opener.hasFocus]).toEqual(['kept', true]);
  });

  it('is collected once removed, even with the focus', async () => {
    const { app, scene, input } = await createStage();
    const field = new WeakRef(Object.assign(new TextField(scene), { type: 'input', hasFocus: true }));
    input.type('x');
    app.step();
    scene.removeChildren();
    app.step();
    await collect([field]);
    expect(field.deref()).toBeUndefined();
  });

  it('agrees with a plain string through random edits, undo and redo', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab \nאé'), maxLength: 6 });
    const place = fc.nat(40);
    const names = 'type paste Backspace Delete cut compose replace format undo redo'.split(' ');
    const steps = fc.array(fc.tuple(fc.constantFrom(...names), place, place, text), {
      maxLength: 40,
      size: 'max',
    });
    const { field, input, keys } = await createField('', { multiline: true, wordWrap: true, width: 50 });
    const play = (edits) => {
      field.text = 'x';
      field.text = '';
      /** Every state that the text has been in, which undo and redo go back and forth in. */
      let states = [''];
      let at = 0;
      for (const [name, a, b, given] of edits) {
        const model = states[at];
        let [start, end] = [a, b].map((index) => index % (model.length + 1)).sort((x, y) => x - y);
        let put = name === 'compose' ? given.replaceAll('\n', '') : given;
        // Moving the caret away ends a run of typing, so each edit is a step.
        field.blur();
        field.focus();
        field.setSelection(start, end);
        if (name === 'undo' || name === 'redo') {
          keys(name === 'undo' ? 'ctrl+z' : 'ctrl+y');
          at = Math.min(Math.max(at + (name === 'undo' ? -1 : 1), 0), states.length - 1);
        } else if (name === 'format') field.setTextFormat({ size: 8 + a, indent: b % 5 }, start, end);
        else {
          if (name === 'type') input.type((put = given[0] ?? 'a'));
          else if (name === 'paste') input.paste((put ||= 'b'));
          else if (name === 'replace') field.replaceText(start, end, put);
          else if (name === 'compose') ['k', 'ka'].forEach((draft) => input.compose(draft));
          else [put] = ['', keys(name === 'cut' ? 'ctrl+x' : name)];
          if (name === 'compose') input.commit((put += '字'));
          if (start === end && name === 'Backspace') start = Math.max(start - 1, 0);
          else if (start === end && name === 'Delete') end = Math.min(end + 1, model.length);
          if (start < end || put !== '')
            states = [...states.slice(0, ++at), model.slice(0, start) + put + model.slice(end)];
          if (name !== 'replace') expect(field.caretIndex).toBe(start + put.length);
        }
        expect([field.text, field.length, linesOf(field).join('')]).toEqual([
          states[at],
          states[at].length,
          states[at],
        ]);
      }
      while (field.canUndo) field.undo();
      expect(field.text).toBe('');
    };
    fc.assert(fc.property(steps, play), { seed: 6, numRuns: 50 });
  });
});

describe('an input method', () => {
  it('shows its draft in place, and enters the result once, as one step', async () => {
    const { field, input, keys } = await createField('a..b');
    field.setSelection(1, 3);
    const changes = [];
    field.on('change', () => changes.push(field.text));
    field.on('textInput', () => changes.push(`before ${shown(field)}`));
    input.compose('n');
    input.compose('ni', { caret: 1 });
    expect([shown(field), field.composing]).toEqual(['an|ib', true]);
    input.commit('你');
    expect([shown(field), field.composing]).toEqual(['a你|b', false]);
    expect(changes).toEqual(['anb', 'anib', 'before a^..|b', 'a你b']);
    expect(keys('ctrl+z')).toBe('a^..|b');
  });

  it("shows each of a phone's drafts at once, takes up an earlier word, and corrects one", async () => {
    const { field, input } = await createField();
    expect(['h', 'he', 'hel'].map((draft) => (input.compose(draft), field.text))).toEqual(['h', 'he', 'hel']);
    input.commit('hel');
    input.compose('hell', { range: [0, 3] });
    input.commit('hello');
    input.type(' teh end');
    input.correct(6, 9, 'these');
    expect(shown(field)).toBe('hello these end|');
    input.compose('e', { range: [12, 15] });
    input.commit();
    expect(shown(field)).toBe('hello these |');
  });

  it('is held to the limits and the listeners only when it confirms', async () => {
    const { field, input } = await createField('1', { maxChars: 3, restrict: '0-9' });
    const onChange = vi.fn(() => field.text);
    field.on('change', onChange);
    input.compose('ichi');
    expect(field.text).toBe('1ichi');
    input.commit('2x34');
    expect(field.text).toBe('123');
    field.setSelection(0, 3);
    field.once('textInput', (event) => event.preventDefault());
    input.compose('9');
    input.commit('9');
    expect(onChange).toHaveLastReturnedWith('123');
  });

  it('shows no draft whose listener has moved the focus away', async () => {
    const { field, input } = await createField();
    field.once('imeUpdateComposition', () => field.blur());
    input.compose('a');
    field.focus();
    input.type('b');
    expect([field.text, field.composing]).toEqual(['b', false]);
  });

  it('confirms with an Enter that is no key press', async () => {
    const { field, input, keys } = await createField('', { multiline: true });
    const log = record(field, 'keyDown keyUp');
    input.compose('か');
    expect([keys('Enter'), log.take()]).toEqual(['か|', []]);
    input.compose('な');
    expect(keys('Escape Enter')).toBe('か\n|');
  });

  it('keeps its draft when the focus or the caret leaves, and loses it to assigned text', async () => {
    const { field, input } = await createField();
    const log = record(field, 'imeEndComposition');
    input.compose('a');
    field.remove();
    expect([field.text, field.composing]).toEqual(['a', false]);
    const other = await createField();
    other.input.compose('b');
    other.field.caretIndex = 0;
    other.input.compose('c');
    expect(other.field.text).toBe('cb');
    other.field.text = 'new';
    expect(() => other.input.commit('c')).toThrow(/no composition/);
    expect([other.field.text, log.take(({ text }) => text)]).toEqual(['new', ['a']]);
  });
});

describe('pictures', () => {
  const withPicture = (picture, properties) => {
    const field = Object.assign(new TextField(), { text: 'a\ufffc\nb' }, properties);
    field.setTextFormat({ picture }, 1);
    return field;
  };

  it('keep only the room that they ask for, with no loader', () => {
    expect(withPicture({ src: 'a.png' }).getCharBoundaries(1).width).toBe(0);
    expect(withPicture({ src: 'a.png', width: 20, height: 9, hspace: 1 }).getCharBoundaries(1).width).toBe(
      22,
    );
  });

  it('are asked for once, and move what follows when they arrive', async () => {
    const pictureLoader = vi.fn(async () => Tile.fromColor(RED, 192, 80));
    const field = withPicture({ src: 'a.png' }, { pictureLoader, wordWrap: true });
    expect(field.textHeight).toBeLessThan(40);
    await expect.poll(() => field.getCharBoundaries(1).width).toBe(96);
    expect(field.getCharBoundaries(3).y).toBeGreaterThan(55);
    field.text = '\ufffc';
    field.setTextFormat({ picture: { src: 'a.png', height: 10 } });
    expect([field.textWidth, pictureLoader.mock.calls]).toEqual([24, [['a.png']]]);
  });

  it('that fail send an event', async () => {
    const field = withPicture(
      { src: 'gone.png' },
      { pictureLoader: new ResourceLoader(new MemoryFileSystem({})) },
    );
    const failure = new Promise((resolve) => field.on('pictureError', ({ text }) => resolve(text)));
    expect(field.numLines).toBe(2);
    expect(await failure).toMatch(/^The picture "gone.png" cannot be shown/);
  });
});

describe('cost', () => {
  it('is that of one paragraph and the lines in view, in 100,000 characters as in 1,000', async () => {
    const costs = [];
    for (const count of [10, 1000]) {
      const paragraph = `${'lorem ipsum dolor '.repeat(6).slice(0, 99)}\n`;
      const { app, field, input } = await createField(paragraph.repeat(count), {
        multiline: true,
        wordWrap: true,
      });
      field.caretIndex = 0;
      field.caretIndex = count * 50 + 20;
      app.step();
      const shape = vi.spyOn(DEFAULT_FONT.regular.typeface, 'shape');
      input.type('x');
      app.step();
      costs.push([shape.mock.calls.length, app.stats.recordsWritten]);
      shape.mockClear();
      app.step(600);
      expect([shape.mock.calls.length, app.stats.recordsWritten]).toEqual([0, 1]);
      app.step();
      expect(app.stats.drawCalls).toBe(0);
      shape.mockRestore();
    }
    expect(costs[1]).toEqual(costs[0]);
    expect([costs[0][0], costs[0][1] < 150]).toEqual([1, true]);
  });
});

describe('a program that edits as it goes', () => {
  it.each([
    [['<b>a</b><br>', 'b<br>', 'c<br>'], 'a\nb\nc\n'],
    [['<p>a</p>', '<p>b</p>'], 'a\nb'],
    [['a<br><br>', '<img src="x">', 'b'], 'a\n\n\ufffc\nb'],
  ])('adds no blank line with htmlText += %j', (parts, text) => {
    const field = Object.assign(new TextField(), { multiline: true });
    for (const part of parts) field.htmlText += part;
    expect(field.text).toBe(text);
  });

  it('keeps its Markdown through a change of colour', () => {
    const field = Object.assign(new TextField(), { markdownText: '*a*', textColor: 0xff });
    field.markdownText += '\n\nb';
    expect(field.text).toBe('a\nb');
  });

  it('keeps the caret at the end for a listener that reformats, and out of a surrogate pair', async () => {
    const app = await createApp();
    const field = Object.assign(new TextField(app.scene), { type: 'input', hasFocus: true });
    field.on('change', () => (field.text = field.text.replace(/(\d{4})(?=\d)/g, '$1 ')));
    app.input.type('12345678');
    expect(field.text).toBe('1234 5678');
    field.text = '😀';
    field.caretIndex = 1;
    app.input.type('x');
    expect(field.text).toBe('x😀');
  });
});
