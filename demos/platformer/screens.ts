import { DisplayObject, tween, type ResourceLoader } from 'multiplane';
import {
  Button,
  HorizontalLayout,
  Label,
  LayoutGroup,
  ProgressBar,
  setLayoutData,
  setSemantics,
  Slider,
  ToggleSwitch,
  VerticalLayout,
} from 'multiplane/ui';
import type { Kit } from './kit';
import type { Level } from './level';
import { FLAME } from './palette';

export interface Settings {
  music: number;
  effects: number;
  shake: boolean;
  /** Shows the on-screen gamepad even when no finger has been seen. */
  alwaysShowPad: boolean;
}

/** What each button does, by its text. The first is the main one. */
type Choices = Record<string, () => void>;

function formatTime(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${(Math.floor((seconds % 60) * 10) / 10).toFixed(1).padStart(4, '0')}`;
}

function column(name: string, width: number): LayoutGroup {
  const group = Object.assign(new LayoutGroup(), { width });
  group.layout = new VerticalLayout({ gap: 16, horizontalAlign: 'justify' });
  setSemantics(group, { name });
  return group;
}

function card(heading: string, width = 420): LayoutGroup {
  const group = Object.assign(column(heading, width), { variant: 'card' });
  Object.assign(new Label(heading, group), { variant: 'heading', textAlign: 'center', paddingBottom: 8 });
  return group;
}

function row(parent: LayoutGroup, text: string): LayoutGroup {
  const group = new LayoutGroup(parent);
  group.layout = new HorizontalLayout({ verticalAlign: 'middle' });
  new Label(text, group).layoutData = { percentWidth: 100 };
  return group;
}

function withButtons(screen: LayoutGroup, choices: Choices): LayoutGroup {
  Object.entries(choices).forEach(([text, choose], i) => {
    Object.assign(new Button(text, screen), { variant: i === 0 ? 'primary' : null, bold: true }).on(
      'trigger',
      choose,
    );
  });
  return screen;
}

export function loadingScreen(loader: ResourceLoader): LayoutGroup {
  const screen = card('Loading');
  const bar = Object.assign(new ProgressBar(screen), { maxValue: 1 });
  setSemantics(bar, { name: 'Files' });
  loader.on('progress', () => screen.disposed || (bar.value = loader.progress));
  return screen;
}

export function titleScreen(kit: Kit, choices: Choices): LayoutGroup {
  const screen = Object.assign(column('Wick', 340), { paddingTop: 290 });
  const art = new DisplayObject();
  const logo = kit.sprite('logo', art, 170, 220);
  kit.light(logo, -16, -85, 130, FLAME, 0.5);
  const flicker = { duration: 260, curve: 'SINE_IN_OUT', yoyo: true, repeatCount: Infinity } as const;
  tween(
    kit.sprite('fire', logo, -16, -56),
    { scaleX: 0.37, scaleY: 0.45 },
    { ...flicker, from: { scaleX: 0.42, scaleY: 0.4 } },
  );
  setLayoutData(screen.addChild(art), { includeInLayout: false });
  Object.assign(new Label('The beacon has gone out.', screen), {
    textAlign: 'center',
    bold: true,
    paddingBottom: 178,
  });
  return withButtons(screen, choices);
}

export function pauseScreen(choices: Choices): LayoutGroup {
  return withButtons(card('Paused'), choices);
}

export function settingsScreen(settings: Settings, changed: () => void, choices: Choices): LayoutGroup {
  const screen = card('Settings', 520);
  for (const [key, name] of [
    ['music', 'Music'],
    ['effects', 'Sounds'],
  ] as const) {
    const slider = Object.assign(new Slider(280, 52, row(screen, name)), {
      maxValue: 1,
      step: 0.1,
      value: settings[key],
    });
    setSemantics(slider, { name });
    slider.on('change', () => {
      settings[key] = slider.value;
      changed();
    });
  }
  for (const [key, name] of [
    ['shake', 'Shake the screen'],
    ['alwaysShowPad', 'Always show touch controls'],
  ] as const) {
    const toggle = Object.assign(new ToggleSwitch(name, screen), { selected: settings[key], height: 52 });
    toggle.on('change', () => {
      settings[key] = toggle.selected;
      changed();
    });
  }
  return withButtons(screen, choices);
}

export function winScreen({ embers, allEmbers, wonAt, dousings }: Level, choices: Choices): LayoutGroup {
  const screen = card('The beacon is lit!', 460);
  const results = {
    Embers: `${embers} of ${allEmbers}`,
    Time: formatTime(wonAt ?? 0),
    'Times put out': String(dousings),
  };
  for (const [name, value] of Object.entries(results)) new Label(value, row(screen, name)).bold = true;
  const missed = allEmbers - embers;
  const remark = missed === 0 ? 'Not an ember left behind.' : `${missed} still glowing out there.`;
  Object.assign(new Label(remark, screen), {
    variant: 'detail',
    textAlign: 'center',
    paddingTop: 6,
    paddingBottom: 6,
  });
  return withButtons(screen, choices);
}
