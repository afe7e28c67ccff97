const BUTTONS = ['left', 'middle', 'right'];

const PATIENCE_SECONDS = 60;

function inTime(work) {
  let timer;
  const late = new Promise((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`The browser has not answered for ${PATIENCE_SECONDS} s.`)),
      PATIENCE_SECONDS * 1000,
    );
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Returns a function that plays an input of `monkey.ts` through the browser. What a browser cannot be given goes to `otherwise`. */
export async function realPlayer(page, otherwise) {
  const { mouse, keyboard } = page;
  const devTools = await page.context().newCDPSession(page);
  const fingers = new Map();
  const touch = (type, touchPoints) => devTools.send('Input.dispatchTouchEvent', { type, touchPoints });
  const place = (type) => (id, x, y) => touch(type, [...fingers.set(id, { id: id % 16, x, y }).values()]);
  const insert = (text) => keyboard.insertText(text);
  const players = {
    move: (x, y) => mouse.move(x, y),
    down: (x, y, { button }) => mouse.down({ button: BUTTONS[button] }),
    up: (x, y, { button }) => mouse.up({ button: BUTTONS[button] }),
    wheel: (x, y, deltaY, { deltaX }) => mouse.wheel(deltaX, deltaY),
    touchBegin: place('touchStart'),
    touchMove: place('touchMove'),
    touchEnd(id) {
      const finger = fingers.get(id);
      fingers.delete(id);
      return touch('touchEnd', [finger]);
    },
    keyDown: (code) => keyboard.down(code),
    keyUp: (code) => keyboard.up(code),
    type: insert,
    paste: insert,
    commit: insert,
    compose: (text) =>
      devTools.send('Input.imeSetComposition', {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      }),
  };
  // The browser's own menu, and its drags, would wait for a person.
  await page.evaluate(() => {
    // A sideways swipe or wheel that nothing uses would go back in the history, and off the page.
    document.documentElement.style.overscrollBehavior = 'none';
    for (const type of ['contextmenu', 'dragstart'])
      addEventListener(type, (event) => event.preventDefault());
  });
  return ([name, ...args]) => inTime(players[name] ? players[name](...args) : otherwise([name, ...args]));
}
