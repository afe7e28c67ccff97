import type { Application } from 'multiplane';
import { DarkTheme } from 'multiplane/themes';
import {
  Button,
  ColorPicker,
  FormItem,
  getUi,
  HorizontalLayout,
  Label,
  LayoutGroup,
  Slider,
  TextInput,
  ToggleSwitch,
  VerticalLayout,
} from 'multiplane/ui';
import { createResources } from 'virtual:res';
import { Badge } from './badge.js';

interface Defaults {
  text: string;
  color: string;
  radius: number;
  starred: boolean;
}

/** The tool knows nothing of the page, so a test and `multiplane render` can run it too. */
export default async function createTool(app: Application): Promise<void> {
  const { res } = createResources();
  const starTile = await res.star.toTile();
  let defaults = await res.defaults.toJson<Defaults>();

  const theme = (getUi(app.scene).theme = new DarkTheme());
  app.background = theme.tokens.background;

  const page = new LayoutGroup(app.scene);
  page.autoSizeMode = 'stage';
  page.layout = new HorizontalLayout({ verticalAlign: 'justify' });

  const form = new LayoutGroup(page);
  form.width = 280;
  form.backgroundColor = theme.tokens.surface;
  form.layout = new VerticalLayout({ gap: 14, padding: 20, horizontalAlign: 'justify' });
  new Label('Badge maker', form).variant = 'heading';
  const text = new TextInput();
  const radius = new Slider(null, null);
  radius.maxValue = 48;
  radius.step = 1;
  const color = new ColorPicker();
  for (const [name, control] of Object.entries({ Text: text, Corners: radius, Colour: color })) {
    control.layoutData = { percentWidth: 100 };
    new FormItem(name, control, form).labelPosition = 'top';
  }
  const starred = new ToggleSwitch('Star', form);
  new Button('Reset', form).on('trigger', reset);

  const preview = new LayoutGroup(page);
  preview.layoutData = { percentWidth: 100 };
  preview.layout = new VerticalLayout({ horizontalAlign: 'center', verticalAlign: 'middle' });
  const badge = new Badge(starTile, preview);

  function show(): void {
    badge.show({
      text: text.text,
      color: color.selectedColor,
      radius: radius.value,
      starred: starred.selected,
    });
  }

  function reset(): void {
    text.text = defaults.text;
    color.selectedColor = parseInt(defaults.color.slice(1), 16);
    radius.value = defaults.radius;
    starred.selected = defaults.starred;
    show();
  }

  text.on('change', show);
  radius.on('change', show);
  color.on('change', show);
  starred.on('change', show);

  // A picture changes in place when its file is saved. Data is read again.
  res.defaults.watch(async () => {
    defaults = await res.defaults.toJson<Defaults>();
    reset();
  });

  reset();
}
