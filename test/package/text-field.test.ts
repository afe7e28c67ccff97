import { expect, it } from 'vitest';
import { inputPage } from '../support/real-input';

const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** A page with a focused input field of 200 × 60 at (20, 30), and after it a native textarea. */
async function fieldPage(properties = {}) {
  const opened = await inputPage('<div id="host"></div><textarea id="native"></textarea>', { boxes: [] });
  const { page, cdp } = opened;
  await page.evaluate((given) => {
    const settings = { name: 'field', type: 'input', x: 20, y: 30, width: 200, height: 60 };
    window.field = Object.assign(new TextField(app.scene), settings, given);
    field.caretIndex = field.length;
    field.focus();
  }, properties);
  return {
    ...opened,
    /** The text and the ends of the selection. */
    state: () => page.evaluate(() => [field.text, field.selectionBeginIndex, field.selectionEndIndex]),
    /** With a range, the draft takes up that text of the hidden input, as on Android. */
    compose: (text, [replacementStart, replacementEnd] = [], caret = text.length) =>
      cdp.send('Input.imeSetComposition', {
        text,
        selectionStart: caret,
        selectionEnd: caret,
        replacementStart,
        replacementEnd,
      }),
  };
}

it('edits as a native textarea does, with real keys and the real clipboard', async () => {
  const { page, user, state } = await fieldPage({ multiline: true });
  const script = [
    'Control+ArrowLeft', 'Shift+End', 'Control+x', 'Home', 'Control+v', 'Enter', 'ArrowUp', 'Delete', 'Control+z', 'Control+Shift+z',
    'Control+Shift+ArrowRight', 'Control+c', 'Control+End', 'Backspace', 'Shift+Insert', 'Control+Backspace', 'Control+a', 'ArrowLeft', 'x',
  ]; // prettier-ignore
  async function play(read) {
    const states = [];
    await user.type('one two é👨‍💻 three');
    for (const key of script) states.push([key, await user.press(key).then(read)]);
    return states;
  }
  const ours = await play(state);
  await page.focus('#native');
  expect(ours).toEqual(
    await play(() => page.evaluate(() => [native.value, native.selectionStart, native.selectionEnd])),
  );

  // The clipboard is the system's, both ways.
  await user.press('Control+a');
  await user.press('Control+c');
  await user.click(200, 80);
  await user.press('Control+a');
  await user.press('Control+v');
  expect((await state())[0]).toBe(await page.inputValue('#native'));
  await page.evaluate(() => ((field.text = 'ours'), field.setSelection(0, 4)));
  await user.press('Control+c');
  await page.fill('#native', '');
  await user.press('Control+v');
  expect(await page.inputValue('#native')).toBe('ours');
});

it('composes in place, with the hidden input at the caret', async () => {
  const { page, cdp, user, state, compose, heard } = await fieldPage({
    text: `${'first line\n'.repeat(60)}ab`,
    multiline: true,
  });
  const tail = async () =>
    (await state()).map((part) => (typeof part === 'string' ? part.slice(660) : part - 660));
  await user.press('ArrowLeft');
  await heard('');
  await compose('n');
  await compose('ni', [], 1);
  expect(await tail()).toEqual(['anib', 2, 2]);
  const [gapX, gapY, width, scrolled] = await page.evaluate(() => {
    const input = document.activeElement;
    const [box, caret] = [input.getBoundingClientRect(), field.getCaretBoundaries()];
    return [
      box.x - field.x - caret.x,
      box.y - field.y - caret.y,
      box.width,
      input.scrollLeft > 0 && input.scrollTop > 0,
    ];
  });
  expect([Math.abs(gapX) < 1, Math.abs(gapY) < 1, width, scrolled]).toEqual([true, true, 1, true]);
  // This is how the Enter that an input method takes arrives.
  await cdp.send('Input.dispatchKeyEvent', {
    type: 'rawKeyDown',
    key: 'Enter',
    code: 'Enter',
    windowsVirtualKeyCode: 229,
  });
  await user.commit('你');
  expect(await tail()).toEqual(['a你b', 2, 2]);
  expect(await heard('keyDown|textInput')).toEqual(['textInput field 你']);

  await compose('x');
  await user.commit();
  await compose('´');
  await user.commit('é');
  expect(await tail()).toEqual(['a你éb', 3, 3]);
  await compose('か');
  await user.click(22, 35);
  await user.press('Control+End');
  await compose('な');
  await page.evaluate(() => field.appendText('!'));
  await user.type('z');
  await compose('の');
  await page.focus('#native');
  expect((await tail())[0]).toBe('a你éかbなzの!');
  expect(await page.evaluate(() => field.composing)).toBe(false);
});

it("follows a phone's keyboard, which sends no keys", async () => {
  const { page, user, state, compose, heard } = await fieldPage({
    inputMode: 'search',
    enterKeyHint: 'go',
    maxChars: 12,
  });
  const native = (command, text, start, end) =>
    page.evaluate(
      ([name, value, ...range]) => {
        if (range[0] !== undefined) document.activeElement.setSelectionRange(...range);
        document.execCommand(name, false, value);
      },
      [command, text, start, end],
    );
  expect(
    await page.evaluate(() =>
      ['inputmode', 'enterkeyhint', 'autocorrect'].map((name) => document.activeElement.getAttribute(name)),
    ),
  ).toEqual(['search', 'go', 'on']);
  for (const draft of ['h', 'he', 'hel']) {
    await compose(draft);
    expect(await state()).toEqual([draft, draft.length, draft.length]);
  }
  await user.commit('hel');
  await compose('hell', [0, 3]);
  await compose('hello');
  await user.commit('hello');
  await user.commit(' teh ');
  await native('insertText', 'the', 6, 9);
  expect((await state())[0]).toBe('hello the ');
  await page.evaluate(() => document.activeElement.setSelectionRange(4, 4));
  await eventually(state).toEqual(['hello the ', 4, 4]);
  await native('delete');
  expect(await state()).toEqual(['helo the ', 3, 3]);
  await user.commit('12345');
  expect(await page.evaluate(() => [field.text, document.activeElement.value])).toEqual([
    'hel123o the ',
    'hel123o the ',
  ]);
  expect(await heard('keyDown')).toEqual([]);
  await user.press('Enter');
  await user.press('Control+z');
  expect((await state())[0]).toBe('helo the ');
});

it('keeps a password out of the page and the clipboard, and a long text out of the hidden input', async () => {
  const { page, user, state } = await fieldPage({ text: 'word '.repeat(4000) });
  const hidden = () =>
    page.evaluate(() => [document.activeElement.type, document.activeElement.value.length]);
  await user.press('Control+a');
  expect(await hidden()).toEqual(['textarea', 1024]);
  await user.type('hunter');
  await user.press('Control+a');
  await user.press('Control+c');
  await page.evaluate(() => (field.displayAsPassword = true));
  await user.press('End');
  await user.type('22');
  await user.press('Backspace');
  await user.press('Control+a');
  await user.press('Control+x');
  expect([await state(), await hidden()]).toEqual([
    ['hunter2', 0, 7],
    ['password', 0],
  ]);
  expect(
    await page.evaluate(() =>
      [...document.querySelectorAll('textarea, input')].map(({ value }) => value).join(''),
    ),
  ).toBe('');
  await page.focus('#native');
  await user.press('Control+v');
  expect(await page.inputValue('#native')).toBe('hunter');
});

it('hands the hidden input on when a listener sends the focus to another field', async () => {
  const { page, user, state } = await fieldPage({ text: 'kept' });
  await page.evaluate(() => {
    const first = Object.assign(new TextField(app.scene), { type: 'input', text: 'first', hasFocus: true });
    first.on('focusOut', () => field.focus());
    first.blur();
  });
  await user.type('!');
  expect(await state()).toEqual(['kept!', 5, 5]);
  expect(await page.evaluate(() => document.activeElement.value)).toBe('kept!');
});

it('selects with a real mouse and finger, and copies from a field that is only for reading', async () => {
  const { page, user, state } = await fieldPage({ text: 'one two three', type: 'dynamic' });
  await page.mouse.dblclick(55, 40);
  expect(await state()).toEqual(['one two three', 4, 7]);
  expect(await page.evaluate(() => app.canvas.style.cursor)).toBe('text');
  await user.press('Control+c');
  await page.evaluate(() => (field.type = 'input'));
  await user.tap(180, 40);
  await user.press('Control+v');
  await user.type('!');
  expect(await state()).toEqual(['one two threetwo!', 17, 17]);
});

it('works a TextInput with real keys and an input method', async () => {
  const { page, cdp, user } = await inputPage('<div id="host"></div>', { boxes: [] });
  await page.evaluate(() => {
    window.input = Object.assign(new lib.TextInput('', app.scene), { x: 20, y: 30 });
    window.next = Object.assign(new lib.Button('Next', app.scene), { x: 20, y: 80 });
    window.entered = [];
    input.on('trigger', () => entered.push(input.text));
    app.step(0);
  });
  await user.click(23, 33);
  await user.type('ab');
  await cdp.send('Input.imeSetComposition', { text: 'ni', selectionStart: 2, selectionEnd: 2 });
  await eventually(() => page.evaluate(() => input.text)).toBe('abni');
  const enter = { key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 229 };
  await cdp.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', ...enter });
  await cdp.send('Input.insertText', { text: '你' });
  await cdp.send('Input.dispatchKeyEvent', { type: 'keyUp', ...enter, windowsVirtualKeyCode: 13 });
  await user.press('Enter');
  await user.press('Tab');
  expect(await page.evaluate(() => [entered, next.hasFocus])).toEqual([['ab你'], true]);
});
