import type {
  ClipboardEvent,
  DragEvent,
  FocusEvent,
  GestureEvent,
  InputEvent,
  KeyboardEvent,
  MouseEvent,
  TextEvent,
  TouchEvent,
} from './input-events';

/** The events of input, by name. All bubble but the rolls and `mouseLeave`. */
export interface InputEvents {
  mouseMove: MouseEvent;
  mouseOver: MouseEvent;
  mouseOut: MouseEvent;
  /** The pointer has come over it or a descendant, from outside all of them. */
  rollOver: MouseEvent;
  rollOut: MouseEvent;
  /** Sent to the scene when the pointer has left the canvas. */
  mouseLeave: MouseEvent;
  mouseDown: MouseEvent;
  mouseUp: MouseEvent;
  /** It was the target of both the press and the release. */
  click: MouseEvent;
  /** Takes the place of a second `click`, if the target is `doubleClickEnabled`. */
  doubleClick: MouseEvent;
  /** It was pressed, and the left button was released elsewhere, or the press was cancelled. */
  releaseOutside: MouseEvent;
  middleMouseDown: MouseEvent;
  middleMouseUp: MouseEvent;
  middleClick: MouseEvent;
  rightMouseDown: MouseEvent;
  rightMouseUp: MouseEvent;
  rightClick: MouseEvent;
  /** Cancel it to keep the page from scrolling. */
  mouseWheel: MouseEvent;
  /** From the right button, a long press or the menu key. Cancel it to keep the browser's menu away. */
  contextMenu: MouseEvent;

  touchOver: TouchEvent;
  touchOut: TouchEvent;
  touchRollOver: TouchEvent;
  touchRollOut: TouchEvent;
  touchBegin: TouchEvent;
  touchMove: TouchEvent;
  touchEnd: TouchEvent;
  touchTap: TouchEvent;
  /** A touch that began on it has ended elsewhere. */
  touchEndOutside: TouchEvent;
  /** A touch that began on it has been taken away, as when the page starts to scroll. */
  touchCancel: TouchEvent;

  gesturePan: GestureEvent;
  gestureZoom: GestureEvent;
  gestureRotate: GestureEvent;
  gestureSwipe: GestureEvent;
  gestureTwoFingerTap: GestureEvent;
  gesturePressAndTap: GestureEvent;

  /** These three go to the object that called `doDrag`. */
  nativeDragStart: DragEvent;
  nativeDragUpdate: DragEvent;
  nativeDragComplete: DragEvent;
  /** These three go to the object under the drag. */
  nativeDragEnter: DragEvent;
  nativeDragOver: DragEvent;
  nativeDragExit: DragEvent;
  /** Goes to the object that accepted the drag. */
  nativeDragDrop: DragEvent;

  /** Cancel it to keep the key from the browser, and from entering text or moving the focus. */
  keyDown: KeyboardEvent;
  keyUp: KeyboardEvent;
  textInput: TextEvent;
  /** An input method has begun a draft. That needs the focused object to have `needsSoftKeyboard`. */
  imeStartComposition: TextEvent;
  imeUpdateComposition: TextEvent;
  /** The draft is over. If it was confirmed, a `textInput` follows. */
  imeEndComposition: TextEvent;
  copy: ClipboardEvent;
  cut: ClipboardEvent;
  /** Unless it is cancelled, a `textInput` follows with any text. */
  paste: ClipboardEvent;
  /** From the Delete key. */
  clear: InputEvent;
  selectAll: InputEvent;
  /** A link in a TextField has been clicked. `text` is its address, less any `event:` at the start. */
  link: TextEvent;

  focusIn: FocusEvent;
  focusOut: FocusEvent;
  /** Sent to the focused object before Tab takes the focus. Cancel it to keep the focus. */
  keyFocusChange: FocusEvent;
  /** The same, before a press does. */
  mouseFocusChange: FocusEvent;
  tabEnabledChange: InputEvent;
  tabIndexChange: InputEvent;
  tabChildrenChange: InputEvent;
  /** Cancel it to keep an on-screen keyboard away. */
  softKeyboardActivating: InputEvent;
  softKeyboardActivate: InputEvent;
  softKeyboardDeactivate: InputEvent;
}

/** The events that are aimed by a pointer. A listener for any of them makes a plain object a target. */
export const POINTER_EVENTS =
  /^(mouse(Move|Over|Out|Down|Up|Wheel|Leave)|roll(Over|Out)|(middle|right)(MouseDown|MouseUp|Click)|click|doubleClick|releaseOutside|contextMenu|touch((Roll)?(Over|Out)|Begin|Move|End|Tap|EndOutside|Cancel)|gesture(Pan|Zoom|Rotate|Swipe|TwoFingerTap|PressAndTap)|nativeDrag(Enter|Over|Exit|Drop))$/;
