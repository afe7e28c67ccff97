// The page that the tests of the DOM's input open. They call these functions, and read the logs.

import {
  Application,
  Bitmap,
  Clipboard,
  DisplayObject,
  Interactive,
  Mask,
  Sprite,
  Text,
  TextField,
  Tile,
} from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import {
  announce,
  ArrayCollection,
  Button,
  Check,
  configureAccessibility,
  FormItem,
  FormLayout,
  GridView,
  HDividedBox,
  invalidateSemantics,
  Panel,
  prefersReducedMotion,
  setSemantics,
  Slider,
  TextArea,
  TextInput,
} from 'multiplane/ui';

const TYPES = `mouseMove mouseOver mouseOut rollOver rollOut mouseLeave mouseDown mouseUp click doubleClick
  releaseOutside middleMouseDown middleMouseUp middleClick rightMouseDown rightMouseUp rightClick mouseWheel
  contextMenu touchOver touchOut touchRollOver touchRollOut touchBegin touchMove touchEnd touchTap touchEndOutside
  touchCancel gesturePan gestureZoom gestureRotate gestureSwipe gestureTwoFingerTap gesturePressAndTap
  nativeDragStart nativeDragUpdate nativeDragComplete nativeDragEnter nativeDragOver nativeDragExit nativeDragDrop
  keyDown keyUp textInput imeStartComposition imeUpdateComposition imeEndComposition copy cut paste clear selectAll
  focusIn focusOut keyFocusChange mouseFocusChange softKeyboardActivating softKeyboardActivate
  softKeyboardDeactivate`.split(/\s+/);

/** Listening for these claims a finger, so that the page cannot scroll. */
const CLAIMS = /touchMove|gesture/;

/** These follow the wall clock when the input is real. */
const TIMED = /^(velocity|time)/;

/** Every field of an event, as plain data. Fingers are numbered as they first appear. */
function describe(event, fingers) {
  const entry = { type: event.type, target: event.target.name };
  for (const [key, value] of Object.entries(event)) {
    if (key in entry || key === 'camera' || TIMED.test(key)) continue;
    if (key === 'touchPointID' && value >= 0) {
      if (!fingers.includes(value)) fingers.push(value);
      entry[key] = fingers.indexOf(value);
    } else if (value instanceof Clipboard) {
      const { formats, text, files } = value;
      entry[key] = { formats: formats.sort(), text, files: files.map(({ name, size }) => [name, size]) };
    } else entry[key] = value instanceof DisplayObject ? value.name : value;
  }
  return entry;
}

/**
 * Makes an application of 400 × 200, whose clock stands still, and logs its events in `app.log`.
 * Boxes of 80 × 80 stand at (10, 10), (110, 10), (210, 10) and (310, 10), by name in `app.boxes`.
 */
async function start({ simulated = false, boxes = ['a', 'b', 'field'], claims = false, ...options } = {}) {
  const size = { width: 400, height: 200, ...options };
  const app = await (simulated
    ? TestApplication.create(size)
    : Application.create({
        parent: document.querySelector('#host') ?? undefined,
        autoStart: false,
        ...size,
      }));
  const fingers = [];
  Object.assign(app, { log: [], boxes: {} });
  app.scene.name = 'scene';
  boxes.forEach((name, i) => {
    const box = (app.boxes[name] = new Interactive(80, 80, app.scene));
    Object.assign(box, {
      name,
      x: 10 + 100 * i,
      y: 10,
      tabEnabled: true,
      needsSoftKeyboard: name === 'field',
    });
  });
  for (const type of TYPES.filter((each) => claims || !CLAIMS.test(each))) {
    const note = (event) => app.log.push(describe(event, fingers));
    app.scene.addEventListener(type, note, { capture: true });
    app.scene.addEventListener(type, (event) => event.target === app.scene && note(event));
  }
  window.apps.push(app);
  return app;
}

/** The page's own script throws, since a browser hides the errors of code that a test has injected. */
function fail(message) {
  throw new Error(message);
}

document.body.style.cssText = 'margin: 0; height: 3000px';
Object.assign(window, { Bitmap, Clipboard, Sprite, TextField, Tile, start, fail, apps: [] });
// The page has a Text of its own.
window.lib = {
  ArrayCollection,
  Button,
  Check,
  FormItem,
  FormLayout,
  GridView,
  HDividedBox,
  Interactive,
  Mask,
  Panel,
  Slider,
  Text,
  TextArea,
  TextInput,
};
Object.assign(window, {
  announce,
  configureAccessibility,
  invalidateSemantics,
  prefersReducedMotion,
  setSemantics,
});
