import * as ui from 'multiplane/ui';
import { between, flag, oneOf, words } from './settings';
import { simpleKinds, widget } from './widgets';

const kindOf = (child) => simpleKinds.find(({ Kind }) => child.constructor === Kind);

const LAYOUT_DATA = [
  {},
  { percentWidth: 50 },
  { percentHeight: 100, marginLeft: 6 },
  { left: 4, right: 8, top: 2 },
  { horizontalCenter: 0, bottom: 0, lineBreak: true },
];

/** An anchor layout leaves a child where it was unless it is anchored both ways, which a clone could not repeat. */
const layoutData = ({ pick }) => {
  const data = pick(LAYOUT_DATA);
  return { ...('horizontalCenter' in data ? {} : { left: 0, top: 0 }), ...data };
};

const layout = ({ pick }) => {
  const gap = pick([0, 7]);
  const line = { gap, wrap: pick([true, false]), horizontalAlign: pick(['start', 'center', 'justify']) };
  return pick([
    new ui.HorizontalLayout(line),
    new ui.VerticalLayout(line),
    new ui.TiledRowsLayout({ gap }),
    new ui.FormLayout({ gap }),
    new ui.AnchorLayout(),
  ]);
};

function change(container, tools, isNew) {
  const { pick, random } = tools;
  const children = [...container];
  const child = pick(children);
  const index = Math.floor(random() * children.length);
  const add = () =>
    container.addChildAt(ui.setLayoutData(pick(simpleKinds).make(tools), layoutData(tools)), index);
  if (isNew || !child) return add();
  const editChild = () => kindOf(child).edit(child, tools);
  pick([
    add,
    editChild,
    editChild,
    () => child.remove(),
    () => (child.visible = !child.visible),
    () => container.setChildIndex(child, index),
    () => ui.setLayoutData(ui.setLayoutData(child, null), layoutData(tools)),
    () => container.layout instanceof ui.Layout && (container.layout.paddingLeft = pick([0, 11])),
  ])();
}

function copy(from, to) {
  for (const child of from) {
    const clone = Object.assign(kindOf(child).clone(child), { visible: child.visible });
    to.addChild(ui.setLayoutData(clone, ui.getLayoutData(child)));
  }
}

/** Bars that hide themselves show how long ago it scrolled. */
export const STILL_BARS = { autoHideScrollBars: false };

export const SCROLLER = {
  scrollPolicyX: oneOf('auto', 'on', 'off'),
  scrollPolicyY: oneOf('auto', 'on', 'off'),
  fixedScrollBars: flag,
  showScrollBars: flag,
  scrollX: between(0, 60),
  scrollY: between(0, 120),
};

const group = (Kind, settings, start = {}) =>
  widget(
    Kind,
    { layout, ...settings },
    {
      create: (tools, from) => Object.assign(new Kind(), start, { layout: from?.layout ?? layout(tools) }),
      change,
      copy,
    },
  );

const scrolling = { ...STILL_BARS, maxHeight: 90 };

const FLOW = {
  layout: oneOf('horizontal', 'vertical', 'stack'),
  multiline: flag,
  reverse: flag,
  horizontalSpacing: oneOf(0, 7),
  horizontalAlign: oneOf('start', 'center', 'end'),
  verticalAlign: oneOf(null, 'top', 'middle'),
};

export const kinds = [
  group(ui.LayoutGroup, {}),
  group(ui.LayoutGroupItemRenderer, { selected: flag }),
  group(ui.ScrollContainer, SCROLLER, scrolling),
  group(ui.Panel, { title: words, contentPadding: oneOf(0, 10), ...SCROLLER }, scrolling),
  widget(ui.Flow, FLOW, { change, copy }),
  widget(ui.HDividedBox, { dividerThickness: oneOf(2, 10) }, { change, copy }),
  widget(ui.VDividedBox, { dividerThickness: oneOf(2, 10) }, { change, copy }),
];
