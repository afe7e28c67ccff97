import type { DisplayObject } from 'multiplane';
import { AsyncMessage, Producer, type ChannelSet } from 'multiplane/messaging';
import {
  announce,
  ArrayCollection,
  Button,
  DisplayObjectRecycler,
  Label,
  LayoutGroupItemRenderer,
  ListView,
  setSemantics,
  TextInput,
  VerticalLayout,
  type LayoutGroup,
  type ListViewItemState,
} from 'multiplane/ui';
import { column, row } from '../common/groups';
import { listen } from './listen';
import { isRemark, type Remark } from './quotes';

const NAMES = 'Otter Heron Lynx Badger Finch Marten Ibis Gecko'.split(' ');
const MOST_KEPT = 200;
const LONGEST = 280;

class RemarkRenderer extends LayoutGroupItemRenderer {
  readonly #from = Object.assign(new Label('', this), { bold: true, fontSize: 12 });
  readonly #text = Object.assign(new Label('', this), { wordWrap: true });

  constructor() {
    super();
    this.layout = new VerticalLayout({ gap: 2, padding: 10, horizontalAlign: 'justify' });
  }

  show({ from, text }: Remark, isOwn: boolean): void {
    this.#from.text = isOwn ? `${from} (you)` : from;
    this.#from.variant = from === 'Market' ? 'warning' : isOwn ? 'success' : 'detail';
    this.#text.text = text;
  }
}

export function addChat(channels: ChannelSet, parent: DisplayObject): LayoutGroup {
  const name = `${NAMES[Math.floor(Math.random() * NAMES.length)]} ${10 + Math.floor(Math.random() * 90)}`;
  const remarks = new ArrayCollection<Remark>([
    { from: 'Market', text: 'Name a symbol, such as ACME, and I will quote it.' },
    { from: 'Market', text: 'To talk between tabs, run “npm run broker” and connect each to its address.' },
  ]);

  const pane = column({ gap: 8 }, parent);
  const list = new ListView<Remark>(pane);
  list.layoutData = { percentHeight: 100 };
  list.dataProvider = remarks;
  list.selectable = false;
  list.itemToText = ({ from, text }) => `${from}: ${text}`;
  list.itemRendererRecycler = DisplayObjectRecycler.withClass(
    RemarkRenderer,
    (renderer, { data }: ListViewItemState<Remark>) => renderer.show(data, data.from === name),
  );
  setSemantics(list, { name: 'Chat' });

  listen('chat', channels, (body) => {
    if (!isRemark(body)) return;
    const remark = { from: body.from.slice(0, 40), text: body.text.slice(0, LONGEST) };
    const follows = remark.from === name || list.scrollY >= list.maxScrollY - 1;
    if (remarks.length === MOST_KEPT) remarks.removeAt(0);
    remarks.add(remark);
    if (follows) list.scrollToIndex(remarks.length - 1);
    if (remark.from !== name) announce(list, `${remark.from}: ${remark.text}`);
  });

  const entry = row({ gap: 8, verticalAlign: 'top' }, pane);
  const input = new TextInput('', entry);
  Object.assign(input, { prompt: `Chat as ${name}`, maxChars: LONGEST, enterKeyHint: 'send' });
  input.layoutData = { percentWidth: 100 };
  setSemantics(input, { name: 'Message' });
  const button = new Button('Send', entry);
  button.variant = 'primary';

  const producer = new Producer('chat', channels);
  producer.on('fault', ({ correlation }) => {
    input.text ||= (correlation.body as Remark).text;
    input.errorString = 'No answer from the server.';
  });
  const send = (): void => {
    const text = input.text.trim();
    if (text === '') return;
    [input.text, input.errorString] = ['', null];
    void producer.send(new AsyncMessage<Remark>({ from: name, text }));
  };
  input.on('trigger', send);
  button.on('trigger', send);
  return pane;
}
