import { Event, type Application } from 'multiplane';
import {
  Button,
  Control,
  getPopUpManager,
  getUi,
  HorizontalLayout,
  MenuButton,
  ScrollContainer,
  setLayoutData,
  setSemantics,
  ToggleSwitch,
  VerticalLayout,
  type MenuItem,
  type Size,
  type SkinPainter,
} from 'multiplane/ui';
import { PAGES } from './catalogue';
import { Navigation } from './navigation';
import type { Page } from './page';
import { PageView, type Host } from './page-view';
import { Bar, Words } from './parts';
import { THEMES, type ThemeName } from './themes';

const HEADER = 56;
const SIDEBAR = 248;
const WIDEST_PAGE = 920;

/** In a narrower scene, the navigation is a drawer. */
const PHONE = 760;

/** Three planes, one behind another. */
class Mark extends Control {
  protected override measure(): Size {
    return { width: 24, height: 24 };
  }

  protected override paint(painter: SkinPainter): void {
    const { accent, surface, track, borderStrong, radius } = this.theme.tokens;
    const border = { width: 1.5, color: surface };
    [track, borderStrong, accent].forEach((fill, i) =>
      painter.box(8 - i * 4, i * 4, 16, 16, { fill, border, cornerRadius: Math.min(radius, 5) }),
    );
  }
}

/** The whole application, with nothing of the browser in it. It sends `change` for another theme or direction. */
export class Gallery extends Control {
  readonly #app: Application;
  readonly #host: Host;
  readonly #header = new Bar(this);
  readonly #drawerButton = new Button('', this.#header);
  readonly #mark = new Mark(this.#header);
  readonly #brand = new Words('multiplane', 'brand', this.#header);
  readonly #tagline = new Words('Widget gallery', 'lead', this.#header);
  readonly #demos = new Button('All demos', this.#header);
  readonly #themeButton = new MenuButton('', [], this.#header);
  readonly #mirror = new ToggleSwitch('', this.#header);
  readonly #navigation = this.addChild(new Navigation((page) => this.#open(page)));
  readonly #main = new ScrollContainer(this);
  #view: PageView | null = null;
  #themeName: ThemeName = 'light';
  #isPhone = false;

  constructor(app: Application, host: Host) {
    super();
    this.#app = app;
    this.#host = host;
    this.#setUpHeader();
    this.#main.layout = new VerticalLayout({ horizontalAlign: 'center', paddingTop: 28, paddingBottom: 32 });
    this.#main.scrollPolicyX = 'off';
    this.#main.fixedScrollBars = this.#main.autoHideScrollBars = false;
    setSemantics(this.#main, { role: 'region', name: 'Page' });
    app.scene.addChild(this);
    app.scene.on('resize', () => this.#fit());
    app.scene.on('keyDown', (event) => {
      if (event.key !== '/' || app.scene.focus?.needsSoftKeyboard || getPopUpManager(this).hasModalPopUps)
        return;
      event.preventDefault();
      if (this.#isPhone) this.#openDrawer();
      this.#navigation.searchBox.focus();
    });
    this.themeName = 'light';
    this.#fit();
  }

  get themeName(): ThemeName {
    return this.#themeName;
  }

  set themeName(name: ThemeName) {
    const theme = new THEMES[name].Theme();
    this.#themeName = name;
    this.#themeButton.text = THEMES[name].title;
    this.#themeButton.menu.items = Object.entries(THEMES).map(([each, { title }]): MenuItem => ({
      type: 'radio',
      text: title,
      selected: each === name,
      onTrigger: () => (this.themeName = each as ThemeName),
    }));
    getUi(this.#app.scene).theme = theme;
    this.#app.background = theme.tokens.background;
    this.#view?.refresh();
    this.dispatchEvent(new Event('change'));
  }

  get isRightToLeft(): boolean {
    return this.#mirror.selected;
  }

  set isRightToLeft(value: boolean) {
    this.#mirror.selected = value;
  }

  /** Shows the page that has an id, or else the first. */
  show(id: string): Page {
    const page = PAGES.find((each) => each.id === id) ?? PAGES[0];
    if (page === this.#view?.page) return page;
    const { focus } = this.#app.scene;
    const hadFocus = focus !== null && this.#main.contains(focus);
    getPopUpManager(this).removeAllPopUps();
    for (const old of this.#main) old.dispose();
    this.#view = new PageView(page, this.#host, this.#main);
    this.#fit();
    this.#view.refresh();
    this.#main.scrollY = 0;
    this.validateNow();
    this.#navigation.mark(page);
    // So the keys scroll the new page, Tab goes on into it, and a screen reader says its title.
    if (hadFocus) this.#view.heading.focus();
    return page;
  }

  protected override layOut(width: number, height: number): void {
    const [side, rest] = [this.#isPhone ? 0 : SIDEBAR, Math.max(height - HEADER, 0)];
    this.placeChild(this.#header, 0, 0, width, HEADER);
    if (!this.#isPhone) this.placeChild(this.#navigation, 0, HEADER, side, rest);
    this.placeChild(this.#main, side, HEADER, width - side, rest);
  }

  #setUpHeader(): void {
    this.#header.variant = 'bottom';
    this.#header.layout = new HorizontalLayout({ verticalAlign: 'middle', gap: 10 });
    setSemantics(this.#header, { role: 'region', name: 'Header' });
    Object.assign(this.#drawerButton, { icon: 'menu', variant: 'quiet' });
    setSemantics(this.#drawerButton, { name: 'Pages', hasPopup: 'dialog' });
    this.#drawerButton.on('trigger', () => this.#openDrawer());
    setLayoutData(this.#tagline, { percentWidth: 100 }).wordWrap = false;
    this.#demos.variant = 'quiet';
    setSemantics(this.#demos, { role: 'link' });
    this.#demos.on('trigger', () => this.#host.leave());
    setSemantics(this.#themeButton, () => ({ name: `Theme: ${this.#themeButton.text}` }));
    this.#mirror.on('change', () => {
      getUi(this.#app.scene).direction = this.#mirror.selected ? 'rtl' : 'ltr';
      this.dispatchEvent(new Event('change'));
    });
  }

  #fit(): void {
    const { width, height } = this.#app.scene;
    const isPhone = (this.#isPhone = width < PHONE);
    const navigation = this.#navigation;
    this.setSize(width, height);
    this.#header.setPadding(0, isPhone ? 12 : 22, 0, isPhone ? 8 : 22);
    this.#drawerButton.visible = isPhone;
    this.#mark.visible = this.#tagline.visible = this.#demos.visible = !isPhone;
    setLayoutData(this.#brand, { percentWidth: isPhone ? 100 : null });
    this.#mirror.text = isPhone ? 'RTL' : 'Right to left';
    if (isPhone && navigation.parent === this) navigation.remove();
    if (!isPhone && navigation.parent !== this) this.addChildAt(navigation, 1);
    navigation.explicitWidth = isPhone ? Math.min(width - 56, 300) : null;
    navigation.explicitHeight = isPhone ? height : null;
    this.#view?.fit(Math.max(Math.min(width - (isPhone ? 32 : SIDEBAR + 80), WIDEST_PAGE), 0));
  }

  #openDrawer(): void {
    const anchor = { x: this.isRightToLeft ? this.width : 0, y: 0 };
    getPopUpManager(this).addPopUp(this.#navigation, {
      anchor,
      margin: 0,
      modal: true,
      closeOnOutside: true,
      fade: true,
    });
    // Not the search box, which would bring up a phone's keyboard.
    if (this.#view !== null) this.#navigation.reveal(this.#view.page)?.focus();
  }

  #open(page: Page): void {
    getPopUpManager(this).removePopUp(this.#navigation);
    this.#view?.heading.focus();
    this.#host.navigate(page.id);
  }
}
