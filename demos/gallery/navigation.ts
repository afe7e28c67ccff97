import {
  Button,
  ScrollContainer,
  setLayoutData,
  setSemantics,
  TextInput,
  VerticalLayout,
  announce,
  type ControlState,
  type Semantics,
  type Theme,
} from 'multiplane/ui';
import { column } from '../common/groups';
import { PAGES, search } from './catalogue';
import { GROUPS, type Page } from './page';
import { Bar, Words } from './parts';

class PageLink extends Button {
  #isCurrent = false;

  set isCurrent(value: boolean) {
    if (value !== this.#isCurrent) this.setInvalid('state');
    this.#isCurrent = value;
  }

  override get currentState(): ControlState {
    return this.#isCurrent ? 'selected' : super.currentState;
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { text, accentText } = theme.tokens;
    this.backgroundSkin = theme.skins.menuItem;
    this.textColor = { up: text, selected: accentText };
    this.horizontalAlign = 'start';
    this.paddingLeft = 10;
    this.focusRingOffset = -theme.tokens.focusWidth;
    this.cursor = 'pointer';
  }

  protected override describe(): Semantics {
    return { role: 'link', name: this.text, current: this.#isCurrent ? 'page' : null };
  }
}

/** A search box over a link to each page. */
export class Navigation extends Bar {
  readonly searchBox = new TextInput();

  readonly #list = new ScrollContainer();
  readonly #links = new Map<Page, PageLink>();
  readonly #headings = new Map<string, Words>();
  readonly #nothing = new Words('No page has that.', 'muted');

  constructor(open: (page: Page) => void) {
    super();
    this.layout = new VerticalLayout({ horizontalAlign: 'justify' });
    this.paddingRight = 1;
    setSemantics(this, { role: 'navigation', name: 'Pages' });

    const box = column({ padding: 12, paddingBottom: 4 }, this).addChild(this.searchBox);
    Object.assign(box, { prompt: 'Search', icon: 'search', enterKeyHint: 'go' });
    setSemantics(box, { role: 'searchbox', name: 'Search' });
    box.on('change', () => this.#filter());
    box.on('trigger', () => search(box.text).slice(0, 1).forEach(open));

    const list = this.addChild(setLayoutData(this.#list, { percentHeight: 100 }));
    list.fixedScrollBars = false;
    list.layout = new VerticalLayout({ horizontalAlign: 'justify', padding: 12, paddingTop: 4 });
    for (const group of GROUPS) {
      const pages = PAGES.filter((page) => page.group === group);
      if (pages.length > 0 && group !== GROUPS[0])
        this.#headings.set(group, new Words(group, 'eyebrow', list));
      this.#headings.get(group)?.setPadding(16, 10, 6);
      for (const page of pages) {
        const link = new PageLink(page.title, list);
        link.on('trigger', () => open(page));
        this.#links.set(page, link);
      }
    }
    list.addChild(this.#nothing).setPadding(10);
    this.#nothing.visible = false;
  }

  mark(current: Page): void {
    for (const [page, link] of this.#links) link.isCurrent = page === current;
    this.reveal(current);
  }

  /** Scrolls a page's link into view, and returns it. */
  reveal(page: Page): Button | undefined {
    const link = this.#links.get(page);
    this.validateNow();
    if (link?.visible && this.getScene()) this.#list.scrollToShow(0, link.y - 40, 1, link.height + 80);
    return link;
  }

  #filter(): void {
    const found = search(this.searchBox.text);
    for (const [page, link] of this.#links) link.visible = found.includes(page);
    for (const [group, heading] of this.#headings)
      heading.visible = found.some((page) => page.group === group);
    this.#nothing.visible = found.length === 0;
    if (this.getScene()) announce(this, `${found.length} ${found.length === 1 ? 'page' : 'pages'}`);
  }
}
