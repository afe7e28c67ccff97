import * as ui from 'multiplane/ui';
import { between, color, flag, icon, kindWith, oneOf, words } from './settings';

const skin = ({ pick, tile }) =>
  pick([
    null,
    new ui.RectangleSkin({
      fill: 0x605080,
      cornerRadius: pick([0, 6]),
      border: { width: 2, color: 0xffe0a0 },
    }),
    new ui.PillSkin({ fill: 0x208060 }),
    new ui.ScaleGridSkin(tile().clone()),
  ]);

const CONTROL = {
  explicitWidth: oneOf(null, null, 60, 121.5),
  explicitHeight: oneOf(null, null, 24, 90),
  minWidth: oneOf(0, 80),
  maxWidth: oneOf(Infinity, 100),
  paddingLeft: oneOf(0, 9),
  paddingTop: oneOf(0, 5),
  enabled: oneOf(true, true, false),
  direction: oneOf('ltr', 'rtl'),
  fontSize: oneOf(11, 14, 20),
  bold: flag,
  textColor: color,
  backgroundSkin: skin,
};

/** A widget's entry. Widgets are large for a random scene, so they start small. */
export const widget = (Kind, settings, more = {}) =>
  kindWith(Kind, { scale: 0.4, ...more, settings: { ...CONTROL, ...settings } });

const align = oneOf('start', 'center', 'end');
const orientation = oneOf('horizontal', 'vertical');
const withText = (Kind) => ({ create: () => new Kind('Text') });

const LABEL = { text: words, wordWrap: flag, maxLines: oneOf(null, 1, 2), textAlign: align };
const BUTTON = {
  text: words,
  icon,
  iconPosition: oneOf('start', 'end'),
  iconSize: oneOf(12, 24),
  gap: oneOf(0, 12),
  horizontalAlign: oneOf('start', 'center', 'justify'),
  variant: oneOf(null, 'primary', 'danger', 'quiet'),
};
const TOGGLE = { text: words, selected: flag, wordWrap: flag, gap: oneOf(0, 12), indicatorSkin: skin };
const RANGE = { minValue: oneOf(0, -1), maxValue: oneOf(1, 4, 100) };
const SLIDER = { ...RANGE, orientation, thumbSize: oneOf(10, 24), trackSize: oneOf(2, 8), fillSkin: skin };
const SCROLL_BAR = { ...RANGE, page: oneOf(1, 20), thickness: oneOf(6, 16), value: between(0, 4) };
const INPUT = {
  text: words,
  prompt: words,
  icon,
  errorString: oneOf(null, 'Wrong'),
  textAlign: align,
  editable: flag,
};

export const menuItems = ({ pick }) =>
  [
    { text: 'Open', icon: pick([null, 'plus']), items: [{ text: 'Recent' }] },
    { text: 'Wrap', type: 'check', selected: pick([true, false]) },
    { text: 'Quit', shortcutText: 'Ctrl+Q', enabled: pick([true, false]) },
  ].slice(pick([0, 1]));

const ITEMS = [{ text: 'File', items: [{ text: 'Open' }] }];

const typeInto = (input, { app }) => {
  input.focus();
  app.input.type('a b');
};

/** Opens it as a pop-up, which takes it from its parent. */
const show = (popUp, { opener }) => void popUp.show(opener);

export const simpleKinds = [
  widget(ui.Label, { ...LABEL, verticalAlign: oneOf('top', 'middle', 'bottom') }, withText(ui.Label)),
  widget(ui.Button, BUTTON, withText(ui.Button)),
  widget(
    ui.Check,
    { ...TOGGLE, indeterminate: flag },
    { ...withText(ui.Check), state: ['selected', 'indeterminate'] },
  ),
];

export const kinds = [
  ...simpleKinds,
  widget(
    ui.Control,
    {},
    {
      create: () =>
        Object.assign(new ui.Control(), { backgroundColor: 0x806040, minHeight: 30, minWidth: 30 }),
    },
  ),
  widget(ui.ToolTip, LABEL, withText(ui.ToolTip)),
  widget(ui.ToggleButton, { ...BUTTON, selected: flag }, withText(ui.ToggleButton)),
  widget(ui.MenuButton, BUTTON, {
    create: () => new ui.MenuButton('Text', ITEMS),
    stir: (button) => button.menu.show(button),
  }),
  widget(ui.Radio, TOGGLE, {
    ...withText(ui.Radio),
    stir: (radio, { shared }) => (radio.toggleGroup = shared.group),
    heldUntilDisposed: true,
  }),
  widget(ui.ToggleSwitch, { ...TOGGLE, thumbSkin: skin }, withText(ui.ToggleSwitch)),
  widget(ui.Slider, { ...SLIDER, value: between(0, 4) }, { state: ['value'] }),
  widget(
    ui.RangeSlider,
    { ...SLIDER, highValue: between(0, 4), lowValue: between(0, 2) },
    { state: ['highValue', 'lowValue'] },
  ),
  widget(
    ui.ProgressBar,
    { ...RANGE, orientation, indeterminate: flag, fillSkin: skin, value: between(0, 4) },
    { state: ['value'] },
  ),
  widget(
    ui.NumericStepper,
    { ...RANGE, editable: flag, buttonSkin: skin, value: oneOf(0, 1, 37) },
    { state: ['value'], stir: typeInto },
  ),
  widget(ui.HScrollBar, SCROLL_BAR, { state: ['value'] }),
  widget(ui.VScrollBar, SCROLL_BAR, { state: ['value'] }),
  widget(ui.ActivityIndicator, { active: oneOf(true, true, true, false), dotColor: color }),
  widget(ui.TextInput, { ...INPUT, displayAsPassword: flag }, { stir: typeInto }),
  widget(ui.TextArea, { ...INPUT, rows: oneOf(1, 3) }, { stir: typeInto }),
  widget(ui.ColorPicker, {
    selectedColor: color,
    selectedAlpha: oneOf(1, 0.4),
    showAlpha: flag,
    swatches: oneOf([], [0xff0000, 0x40c0ff]),
  }),
  widget(
    ui.AssetLoader,
    { source: ({ tile }) => tile().clone(), scaleMode: oneOf('showAll', 'noBorder', 'exactFit', 'noScale') },
    { create: (tools, from) => new ui.AssetLoader(from?.source ?? tools.tile().clone()) },
  ),
  widget(
    ui.ItemRenderer,
    {
      text: words,
      secondaryText: words,
      icon,
      accessoryIcon: icon,
      selected: flag,
      wordWrap: flag,
      textAlign: align,
    },
    { create: () => Object.assign(new ui.ItemRenderer(), { text: 'Text' }) },
  ),
  widget(
    ui.FormItem,
    { text: words, required: flag, labelPosition: oneOf('start', 'top'), gap: oneOf(0, 12) },
    { create: () => new ui.FormItem('Name', new ui.Button('Text')) },
  ),
  widget(
    ui.MenuBar,
    { items: oneOf(ITEMS, [...ITEMS, { text: 'Edit', items: [] }]), itemSkin: skin },
    { create: () => new ui.MenuBar(ITEMS) },
  ),
  widget(ui.Menu, { items: menuItems, itemSkin: skin }, { create: () => new ui.Menu(ITEMS), stir: show }),
  widget(
    ui.Alert,
    { text: words, titleText: words },
    { create: () => new ui.Alert('Text', { buttons: ['Yes', 'No'] }), stir: show },
  ),
  widget(ui.Callout, { arrowSize: oneOf(4, 12), arrowColor: color }, { ...withText(ui.Callout), stir: show }),
  widget(ui.Toast, { text: words, actionText: words }, { ...withText(ui.Toast), stir: show }),
  widget(
    ui.OnScreenButton,
    { text: oneOf(null, 'Go'), icon, radius: oneOf(20, 36), button: oneOf('A', 'B') },
    { create: () => new ui.OnScreenButton('A') },
  ),
  widget(ui.OnScreenStick, { radius: oneOf(30, 56), floating: flag, knobSkin: skin }),
  widget(ui.OnScreenGamepad, {}, { create: () => new ui.OnScreenGamepad(['A']) }),
];
