import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inputPage } from '../support/real-input';

const MIDDLE = { button: 1 };
const RIGHT = { button: 2 };
const TEXT = { text: 'hello' };
const { filename } = import.meta;
const FILE = { files: [{ path: filename, name: basename(filename), size: statSync(filename).size }] };

/** Runs in the page, on both applications. */
function furnish(app) {
  const { a, b, field } = app.boxes;
  a.doubleClickEnabled = a.enableRightButton = true;
  a.on('mouseWheel', (event) => event.preventDefault());
  a.on('copy', ({ clipboard }) => (clipboard.text = 'copied'));
  field.on('cut', ({ clipboard }) => (clipboard.text = 'cut out'));
  b.on('nativeDragEnter', (event) => event.acceptDrop());
  app.boxes.card.on('mouseDown', () => app.boxes.card.doDrag(new Clipboard({ 'text/plain': 'ace' })));
  app.scene.on('contextMenu', (event) => event.preventDefault());
}

/** Runs in the page. */
function simulate(script) {
  const app = apps[1];
  for (const [method, ...args] of script) {
    if (method === 'dragOver' || method === 'drop') {
      const { text, files = [] } = args[2];
      const made = files.map(({ name, size }) => new File([new Uint8Array(size)], name));
      args[2] = new Clipboard(text === undefined ? {} : { 'text/plain': text }, made);
    }
    (method === 'step' ? app : app.input)[method](...args);
  }
  return apps.map(({ log }) => log);
}

const withKey = (key, ...steps) => [['keyDown', key], ...steps, ['keyUp', key]];

/** For each script, the events that it is there to show, and its steps. */
// prettier-ignore
const SCRIPTS = {
  'hovering, and leaving the canvas': ['mouseOver rollOver mouseOut rollOut mouseLeave', [
    ['move', 5, 5], ['move', 50, 50], ['move', 150.5, 50.25], ['move', 500, 50], ['move', 50, 50],
  ]],
  'three buttons, alone and in chords': ['click middleClick rightClick contextMenu', [
    ['click', 50, 50], ['click', 50, 50, MIDDLE], ['click', 50, 50, RIGHT],
    ['down', 150, 50], ['down', 150, 50, RIGHT], ['move', 160, 50], ['up', 160, 50], ['down', 160, 50, MIDDLE],
    ['up', 160, 50, RIGHT], ['up', 160, 50, MIDDLE],
  ]],
  'a double click, and two slow ones': ['doubleClick click', [
    ['click', 50, 50], ['click', 50, 50], ['step', 600], ['click', 50, 50], ['step', 600],
    ...withKey('Shift', ['click', 50, 50]),
  ]],
  'drags off the canvas and onto it': ['releaseOutside mouseLeave focusOut', [
    ['down', 500, 50], ['move', 150, 50], ['up', 150, 50],
    ['down', 50, 50], ['move', 500, 300], ['move', 50, 60], ['move', 600, 40], ['up', 600, 40], ['click', 500, 50],
  ]],
  'the wheel, and a pinch on a trackpad': ['mouseWheel gestureZoom', [
    ['wheel', 50, 50, 120], ['wheel', 50, 50, -40, { deltaX: 30 }],
    ...withKey('Control', ['wheel', 50, 50, -10], ['wheel', 50, 50, -5]), ['step', 200],
  ]],
  'Tab, forwards and back': ['keyFocusChange focusIn focusOut', [
    ['click', 50, 50], ...Array(5).fill(['press', 'Tab']), ...withKey('Shift', ...Array(3).fill(['press', 'Tab'])),
  ]],
  'keys, repeats and commands': ['keyDown keyUp textInput clear selectAll contextMenu', [
    ['press', 'w'], ['click', 50, 50], ['keyDown', 'x'], ['keyDown', 'x'], ['keyUp', 'x'], ['press', 'Escape'],
    ['press', 'ArrowLeft'], ['press', 'Enter'], ['press', 'Delete'], ...withKey('Shift', ['press', 'KeyB']),
    ...withKey('Control', ['press', 'a']), ['press', 'ContextMenu'],
  ]],
  'typing in a field': ['textInput softKeyboardActivating', [
    ['click', 250, 50], ['type', 'a é😀1'], ['press', 'Enter'], ['press', 'Backspace'], ['type', 'z'],
    ['click', 50, 50], ['type', 'q'],
  ]],
  'compositions, confirmed and given up': ['imeStartComposition imeUpdateComposition imeEndComposition textInput', [
    ['click', 250, 50], ['compose', 'k'], ['compose', 'か'], ['commit', '蚊'], ['compose', 'な'], ['commit', 'な'],
    ['compose', 'n'], ['commit'], ['type', 'x'],
  ]],
  'the clipboard': ['copy cut paste textInput', [
    ['click', 50, 50], ...withKey('Control', ['press', 'c'], ['press', 'v']),
    ['click', 250, 50], ...withKey('Control', ['press', 'v'], ['press', 'x'], ['press', 'v']),
  ]],
  'taps, and fingers that slide off': ['touchTap click touchEndOutside touchRollOut', [
    ['tap', 50, 50], ['touchBegin', 3, 150, 50], ['touchBegin', 1, 50, 50], ['touchBegin', 2, 50, 150], ['step', 500],
    ['touchMove', 1, 500, 50], ['touchEnd', 3], ['touchEnd', 1], ['touchEnd', 2],
  ]],
  'a cancelled touch': ['touchCancel releaseOutside', [
    ['touchBegin', 1, 50, 50], ['touchMove', 1, 70, 70], ['touchCancel', 1], ['tap', 150, 50],
  ]],
  'pan, zoom and rotate': ['gesturePan gestureZoom gestureRotate', [
    ['touchBegin', 0, 100, 150], ['touchBegin', 1, 200, 150], ['touchMove', 1, 260, 150], ['touchMove', 0, 100, 110],
    ['touchMove', 1, 240, 190], ['touchEnd', 1], ['touchMove', 0, 60, 120], ['touchEnd', 0],
  ]],
  'a swipe, a two-finger tap and a press and tap': ['gestureSwipe gestureTwoFingerTap gesturePressAndTap', [
    ['touchBegin', 0, 100, 150], ['touchMove', 0, 200, 150], ['touchEnd', 0],
    ['touchBegin', 1, 100, 150], ['touchBegin', 2, 160, 150], ['touchEnd', 1], ['touchEnd', 2],
    ['touchBegin', 3, 100, 150], ['step', 300], ['tap', 160, 150], ['touchEnd', 3],
  ]],
  'drag and drop between objects': ['nativeDragStart nativeDragDrop nativeDragExit nativeDragComplete', [
    ['down', 350, 50], ['move', 320, 50], ['move', 50, 50], ['move', 150, 50], ['up', 150, 50],
    ['down', 350, 50], ['move', 320, 50], ['move', 150, 50], ['press', 'Escape'], ['up', 150, 50],
  ]],
  'text and a file from outside': ['nativeDragEnter nativeDragOver nativeDragExit nativeDragDrop', [
    ['dragOver', 50, 50, TEXT], ['dragOver', 150, 50, TEXT], ['drop', 150, 50, TEXT],
    ['dragOver', 150, 50, FILE], ['dragOver', 500, 50, FILE], ['dragOver', 160, 50, FILE], ['drop', 160, 50, FILE],
    ['dragOver', 50, 50, TEXT], ['drop', 50, 50, TEXT],
  ]],
};

describe('real input and app.input give the same events', () => {
  it.each(Object.entries(SCRIPTS))('for %s', async (_name, [types, script]) => {
    const options = { claims: true, boxes: ['a', 'b', 'field', 'card'] };
    const { page, user } = await inputPage(undefined, options);
    await page.evaluate(async (given) => void (await start({ ...given, simulated: true })), options);
    await page.evaluate(`apps.forEach(${furnish})`);
    for (const [method, ...args] of script) await user[method](...args);
    const [real, simulated] = await page.evaluate(simulate, script);
    const outline = (log) => log.map(({ type, target }) => `${type} ${target}`);
    expect(outline(real)).toEqual(outline(simulated));
    expect(real).toEqual(simulated);
    expect(real.map(({ type }) => type)).toEqual(expect.arrayContaining(types.split(' ')));
  });
});
