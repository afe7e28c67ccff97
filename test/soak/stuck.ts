// What counts as stuck, once the user has let go of everything and some time has passed. Each function throws if it finds any.

import {
  ActivityIndicator,
  BaseScrollContainer,
  Control,
  getPopUpManager,
  getUi,
  ProgressBar,
  Toast,
  ToolTip,
} from 'multiplane/ui';

export function wait(app, ms) {
  for (let i = 0; i < 8; i++) app.step(ms / 8);
}

export function refuse(faults) {
  const found = Object.entries(faults).filter(([, what]) => (Array.isArray(what) ? what.length > 0 : what));
  if (found.length > 0)
    throw new Error(
      `Stuck: ${found.map(([name, what]) => (what === true ? name : `${name} (${what})`)).join('; ')}.`,
    );
}

export const isComposing = ({ scene }) => scene.router.keys.isComposing;

const isShown = (object) => object === null || (object.visible && isShown(object.parent));

/** The gallery's samples of states are pictures, with a `currentState` of their own. */
const controlsOf = (scene) =>
  scene.findAll(
    (object) => object instanceof Control && !Object.hasOwn(object, 'currentState') && isShown(object),
  );

/** Nothing still believes that it is held. */
export function requireReleased({ scene, pointer, keyboard, gamepads }) {
  const { router, focus } = scene;
  const controls = controlsOf(scene);
  refuse({
    'a capture': router.capture.object,
    'a drag':
      router.dragAndDrop.session !== null || router.dragAndDrop.isWaiting || router.drags?.has(router.mouse),
    'a finger': router.touches.tracks.size > 0,
    'a mouse button': [0, 1, 2].filter((button) => pointer.isDown(button) || router.mouse.isDown(button)),
    'a key': [...keyboard.buttons.down],
    'a composition': router.keys.isComposing,
    'a gamepad': gamepads.all
      .filter((pad) => pad.leftX !== 0 || pad.leftY !== 0 || pad.isDown('A'))
      .map(({ id }) => id),
    'a cursor': router.cursor,
    'a tool tip': focus === null && getPopUpManager(scene).popUps.filter((popUp) => popUp instanceof ToolTip),
    scrolling: controls.filter((control) => control instanceof BaseScrollContainer && control.isScrolling),
    'the focus, on what is gone or hidden': focus !== null && !(focus.getScene() && isShown(focus)) && focus,
    'a place that is not a number': controls.filter(
      ({ x, y, width, height }) => !Number.isFinite(x + y + width + height),
    ),
  });
}

/** Call it with no menu open, as the button of one looks pressed. */
export function requireNonePressed({ scene }) {
  const inState = (pattern) => controlsOf(scene).filter(({ currentState }) => pattern.test(currentState));
  refuse({ pressed: inState(/down/i), hovered: inState(/hover/i) });
}

/** Escape closes every pop-up but a toast, which closes itself or waits for its button. */
export function requireClosable({ scene, input }) {
  const open = () => getPopUpManager(scene).popUps.filter((popUp) => !(popUp instanceof Toast));
  for (let tries = open().length * 3; tries > 0 && open().length > 0; tries--) input.press('Escape');
  refuse({ 'a pop-up that Escape does not close': open() });
}

/** Frames stop being laid out and drawn, unless something is meant to move for ever, as a caret is. */
export function requireRest(app) {
  const isEndless = (control) =>
    control instanceof ActivityIndicator || (control instanceof ProgressBar && control.indeterminate);
  if (app.scene.find(isEndless)) return;
  let stillFrames = 0;
  for (let frames = 0; frames < 300 && stillFrames < 4; frames++) {
    app.step(stillFrames === 0 ? 1000 : 130);
    stillFrames = app.stats.passes + getUi(app.scene).stats.layouts === 0 ? stillFrames + 1 : 0;
  }
  refuse({ 'frames that never come to rest': stillFrames < 4 });
}
