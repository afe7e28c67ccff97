import type { DisplayObject, Font, FontFamily } from 'multiplane';
import {
  Button,
  HorizontalLayout,
  LayoutGroup,
  setLayoutData,
  setSemantics,
  Toast,
  VerticalLayout,
} from 'multiplane/ui';
import { column, row } from '../common/groups';
import { PAGES } from './catalogue';
import { CodeView } from './code-view';
import { Knobs } from './knobs';
import type { Page } from './page';
import { Card, KeyCap, Stage, Words } from './parts';

/** What the gallery needs of the page around it. */
export interface Host {
  readonly codeFont: Font | FontFamily | null;
  /** Has `Gallery.show` called with the id, by way of the address. */
  navigate(id: string): void;
  copy(text: string): Promise<void>;
  /** Goes to the other demos. */
  leave(): void;
}

/** With less room than this, the properties go below the example. */
const SIDE_BY_SIDE = 700;

/** One page: its example, properties, states, keys and source. */
export class PageView extends LayoutGroup {
  readonly page: Page;
  readonly heading: Words;

  readonly #bench = new LayoutGroup();
  readonly #stage = new Stage(this.#bench);
  readonly #panel = new Card(this.#bench);
  readonly #knobs = new Knobs(this.#panel);
  #arrangement = '';

  constructor(page: Page, host: Host, parent: DisplayObject) {
    super();
    this.page = page;
    this.layout = new VerticalLayout({ horizontalAlign: 'justify', gap: 28 });
    parent.addChild(this);

    const top = column({ gap: 6 }, this);
    this.heading = Object.assign(new Words(page.title, 'title', top), { focusRect: false });
    new Words(page.summary, 'lead', top);

    this.addChild(this.#bench);
    setSemantics(this.#stage, { role: 'region', name: 'Example' });
    this.#stage.layout = new VerticalLayout({ horizontalAlign: 'center', verticalAlign: 'middle', gap: 12 });
    this.#stage.minHeight = 200;
    const made = page.example(this.#stage);

    setSemantics(this.#panel, { role: 'region', name: 'Properties' });
    this.#panel.layout = new VerticalLayout({ horizontalAlign: 'justify', gap: 6, padding: 16 });
    this.#panel.visible = page.properties !== undefined;
    new Words('Properties', 'eyebrow', this.#panel);
    page.properties?.(this.#knobs, made);

    if (page.states) this.#addStates(page.states());
    if (page.keys) this.#addKeys(page.keys);
    this.#addSource(host);
    this.#addNeighbours(host);
  }

  /** Has the knobs show the properties again, as a theme sets some. */
  refresh(): void {
    this.#stage.validateNow();
    this.#knobs.refresh();
  }

  fit(width: number): void {
    const isBeside = width >= SIDE_BY_SIDE && !this.page.isWide;
    const padding = width < 480 ? 16 : 28;
    this.width = width;
    if (`${isBeside} ${padding}` === this.#arrangement) return;
    this.#arrangement = `${isBeside} ${padding}`;
    this.#bench.layout = isBeside
      ? new HorizontalLayout({ gap: 16, verticalAlign: 'justify' })
      : new VerticalLayout({ gap: 16, horizontalAlign: 'justify' });
    this.#stage.setPadding(padding);
    this.#panel.explicitWidth = isBeside ? 296 : null;
    setLayoutData(this.#stage, { percentWidth: 100 });
  }

  #section(title: string, ...beside: DisplayObject[]): LayoutGroup {
    const section = column({ gap: 10 }, this);
    const top = row({ gap: 8 }, section);
    setLayoutData(new Words(title, 'section', top), { percentWidth: 100 });
    for (const object of beside) top.addChild(object);
    return section;
  }

  #addStates(states: Record<string, DisplayObject>): void {
    const card = new Card(this.#section('States'));
    card.layout = new HorizontalLayout({ wrap: true, gap: 28, lineGap: 20, padding: 20 });
    for (const [caption, sample] of Object.entries(states)) {
      const cell = column({ gap: 8, horizontalAlign: 'start' }, card);
      new Words(caption, 'muted', cell);
      Object.assign(row({}, cell), { minHeight: 32 }).addChild(sample);
    }
  }

  #addKeys(keys: Record<string, string>): void {
    const card = new Card(this.#section('Keys'));
    card.layout = new VerticalLayout({ horizontalAlign: 'justify', gap: 10, padding: 20 });
    for (const [key, effect] of Object.entries(keys)) {
      const line = row({ gap: 12 }, card);
      const caps = Object.assign(row({ gap: 4, wrap: true }, line), { width: 148 });
      for (const name of key.split(', ')) new KeyCap(name, caps);
      setLayoutData(new Words(effect, 'muted', line), { percentWidth: 100 });
    }
  }

  #addSource(host: Host): void {
    const copy = new Button('Copy');
    const tell = (text: string) => (): void => new Toast(text, { duration: 2500 }).show(this);
    setSemantics(copy, { name: 'Copy the source' });
    copy.on('trigger', () => {
      host
        .copy(this.page.source)
        .then(tell('Source copied'), tell('The browser refused. Select the text to copy it.'));
    });
    this.#section('Source', copy).addChild(new CodeView(this.page.source, host.codeFont));
  }

  #addNeighbours(host: Host): void {
    const line = row({ horizontalAlign: 'justify' }, this);
    for (const step of [-1, 1]) {
      const page = PAGES[(PAGES.indexOf(this.page) + step + PAGES.length) % PAGES.length];
      const link = new Button(page.title, line);
      Object.assign(link, {
        variant: 'quiet',
        icon: step < 0 ? 'chevronBack' : 'chevronForward',
        iconPosition: step < 0 ? 'start' : 'end',
      });
      setSemantics(link, { role: 'link', name: `${step < 0 ? 'Previous' : 'Next'}: ${page.title}` });
      link.on('trigger', () => host.navigate(page.id));
    }
  }
}
