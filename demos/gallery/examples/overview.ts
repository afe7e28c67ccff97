import type { DisplayObject } from 'multiplane';
import {
  Alert,
  Button,
  Check,
  HorizontalLayout,
  Label,
  LayoutGroup,
  MenuButton,
  NumericStepper,
  ProgressBar,
  Radio,
  setLayoutData,
  setSemantics,
  Slider,
  TextInput,
  type Theme,
  Toast,
  ToggleSwitch,
  VerticalLayout,
} from 'multiplane/ui';

class Card extends LayoutGroup {
  constructor(title: string, parent: DisplayObject) {
    super();
    this.layout = new VerticalLayout({ padding: 20, gap: 10, horizontalAlign: 'justify' });
    this.width = 264;
    new Label(title, this).variant = 'heading';
    parent.addChild(this);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.backgroundSkin = theme.skins.popUp;
  }
}

export function example(parent: DisplayObject): void {
  const cards = setLayoutData(new LayoutGroup(parent), { percentWidth: 100 });
  cards.layout = new HorizontalLayout({
    wrap: true,
    gap: 16,
    horizontalAlign: 'center',
    verticalAlign: 'justify',
  });

  const hero = new Card('New hero', cards);
  const name = new TextInput('', hero);
  name.prompt = 'Name';
  setSemantics(name, { name: 'Name' });
  new Radio('Ranger', hero).selected = true;
  new Radio('Alchemist', hero);
  new Check('Skip the tutorial', hero).selected = true;
  const begin = new Button('Begin', hero);
  begin.variant = 'primary';
  begin.on('trigger', () => new Toast(`Good luck, ${name.text || 'stranger'}`).show(begin));

  const sound = new Card('Sound', cards);
  for (const [text, value] of [
    ['Music', 0.7],
    ['Effects', 0.45],
  ] as const) {
    const labelledBy = new Label(text, sound);
    const slider = new Slider(null, null, sound);
    slider.value = value;
    setSemantics(slider, { labelledBy });
  }
  new ToggleSwitch('Subtitles', sound).selected = true;
  new ToggleSwitch('Mute when away', sound);

  const save = new Card('Saved game', cards);
  const labelledBy = new Label('The Sunken Coast: 68%', save);
  const progress = new ProgressBar(save);
  progress.value = 0.68;
  setSemantics(progress, { labelledBy });
  const lives = new NumericStepper(save);
  lives.value = 3;
  setSemantics(lives, { name: 'Lives' });
  new MenuButton('Export', [{ text: 'To a file' }, { text: 'As a link' }], save);
  const erase = new Button('Erase', save);
  erase.variant = 'danger';
  erase.on('trigger', () => {
    const buttons = ['Keep', { text: 'Erase', variant: 'danger' }];
    void new Alert('It cannot be brought back.', { titleText: 'Erase it?', buttons }).show(
      erase,
    );
  });
}
