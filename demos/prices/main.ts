import { Application } from 'multiplane';
import { DarkTheme } from 'multiplane/themes';
import {
  Button,
  getUi,
  HorizontalLayout,
  Label,
  LayoutGroup,
  setSemantics,
  ToggleSwitch,
  VerticalLayout,
} from 'multiplane/ui';
import { column, row } from '../common/groups';
import { byId, showFault } from '../common/page';
import { Board } from './board';
import { addChat } from './chat';
import { addConnection } from './connection';
import { listen } from './listen';
import { runMarket } from './market';
import { isQuote, ROUND_MS } from './quotes';
import { addSelectorBox } from './selector-box';

const CHAT_WIDTH = 320;
const GAP = 16;

const COLORS = {
  background: 0x0b0f14,
  surface: 0x121820,
  surfaceSunken: 0x0f141b,
  control: 0x1a222d,
  border: 0x232d3a,
  accent: 0xf2bd62,
  accentHover: 0xf7cd85,
  accentDown: 0xe0a846,
  accentText: 0xf2bd62,
  focus: 0xf7cd85,
  selection: 0x33301f,
  selectionHover: 0x3d3823,
};

async function start(): Promise<void> {
  const app = await Application.create({ parent: byId('stage'), background: COLORS.background });
  const { scene } = app;
  getUi(scene).theme = new DarkTheme(COLORS);
  const page = column({ gap: GAP, padding: GAP }, scene);
  page.autoSizeMode = 'stage';

  const header = row({ gap: GAP, lineGap: 8, wrap: true, horizontalAlign: 'justify' }, page);
  const title = row({ gap: 12 }, header);
  const back = Object.assign(new Button('', title), { icon: 'chevronBack', variant: 'quiet' });
  setSemantics(back, { name: 'All demos' });
  back.on('trigger', () => location.assign('../'));
  const words = column({ gap: 0 }, title);
  new Label('Price board', words).variant = 'heading';
  const status = Object.assign(new Label('', words), { fontSize: 12 });
  const channels = addConnection(status, header);

  const body = new LayoutGroup(page);
  body.layoutData = { percentHeight: 100 };
  const main = column({ gap: 8 }, body);
  main.layoutData = { percentWidth: 100, percentHeight: 100 };
  const board = new Board();
  const prices = listen('prices', channels, (quote) => isQuote(quote) && board.show(quote));
  addSelectorBox(prices, main);
  main.addChild(board.grid).layoutData = { percentHeight: 100 };
  const chat = addChat(channels, body);

  const footer = row({ gap: 8 }, main);
  footer.height = 32;
  const live = new ToggleSwitch('Live', footer);
  live.selected = true;
  live.on('change', () => void (live.selected ? prices.subscribe() : prices.unsubscribe()));
  const count = Object.assign(new Label('', footer), { variant: 'detail', textAlign: 'end' });
  count.layoutData = { percentWidth: 100 };
  let received = 0;
  prices.on('message', () => received++);
  // It comes for each subscription, and so for each new selector.
  prices.on('acknowledge', () => board.doubtAll());
  setInterval(() => {
    if (prices.subscribed) board.dropExpired();
    count.text = `${received.toLocaleString('en')} made-up prices received`;
  }, ROUND_MS / 2);

  const beside = new HorizontalLayout({ gap: GAP });
  const below = new VerticalLayout({ gap: GAP });
  const fit = (): void => {
    const isWide = scene.width >= 760;
    body.layout = isWide ? beside : below;
    chat.explicitWidth = isWide ? CHAT_WIDTH : null;
    chat.layoutData = isWide ? { percentHeight: 100 } : { percentWidth: 100, percentHeight: 40 };
    board.fit(scene.width - 2 * GAP - (isWide ? CHAT_WIDTH + GAP : 0));
  };
  scene.on('resize', fit);
  fit();
  runMarket(channels);
}

start().catch(showFault);
