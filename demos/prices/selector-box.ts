import type { DisplayObject } from 'multiplane';
import { Selector, type Consumer, type MessagingError } from 'multiplane/messaging';
import { Button, Label, setSemantics, TextInput } from 'multiplane/ui';
import { column, row } from '../common/groups';

const EXAMPLES = ["sector = 'Tech'", 'change > 1 OR change < -1', "symbol LIKE 'A%' OR price < 40"];
const HELP = 'Headers: symbol, sector, price, change and volume. The server sends only what matches.';

/** Changes a consumer's selector as the user types. A mistake is explained, and Enter selects its place. */
export function addSelectorBox(consumer: Consumer, parent: DisplayObject): void {
  const box = column({ gap: 6 }, parent);
  const input = new TextInput('', box);
  input.prompt = 'Selector, such as price > 100';
  input.icon = 'search';
  input.maxChars = 300;
  // With no room below its box, the fault takes the place of the help, and the board stays where it is.
  input.height = 34;
  setSemantics(input, { name: 'Selector' });
  const help = new Label(HELP, box);
  help.variant = 'detail';
  help.fontSize = 12;
  help.wordWrap = true;

  let place = -1;
  const show = (fault: string | null): void => {
    input.errorString = fault;
    help.text = fault ?? HELP;
    help.variant = fault === null ? 'detail' : 'danger';
  };
  const refuse = (fault: string, details: unknown): void => {
    place = (details as { index?: number } | null)?.index ?? -1;
    // The box already shows the selector that the fault quotes.
    show(fault.replace(/^The selector .* is not valid at/s, 'At'));
  };
  input.on('change', () => {
    try {
      new Selector(input.text);
    } catch (error) {
      const { message, extendedData } = error as MessagingError;
      return refuse(message, extendedData);
    }
    place = -1;
    show(null);
    consumer.selector = input.text;
  });
  input.on('trigger', () => {
    if (place >= 0) input.selectRange(place, Math.min(place + 1, input.text.length));
  });
  consumer.on('fault', ({ message }) => refuse(message.faultString, message.extendedData));

  const examples = row({ gap: 6, lineGap: 6, wrap: true }, box);
  for (const text of ['', ...EXAMPLES]) {
    const button = new Button(text || 'Everything', examples);
    Object.assign(button, { fontSize: 12, height: 26 });
    button.on('trigger', () => (input.text = text));
  }
}
