import { AsyncMessage, Producer, type ChannelSet } from 'multiplane/messaging';
import { listen } from './listen';
import { isRemark, quotesAt, ROUND_MS, signed, type Remark } from './quotes';

/**
 * Publishes made-up prices, and answers a chat message that names a symbol. Every page runs one, and on a
 * broker all but the one with the lowest id keep quiet.
 */
export function runMarket(channels: ChannelSet): void {
  const [prices, chat, roll] = ['prices', 'chat', 'markets'].map((destination) => {
    const producer = new Producer(destination, channels);
    // What is lost with a connection is out of date by the time that there is another.
    producer.on('fault', () => {});
    return producer;
  });
  let quietUntil = 0;
  const leads = (): boolean => channels.connected && Date.now() >= quietUntil;

  const publish = (): void => {
    if (!leads()) return;
    void roll.send(new AsyncMessage(roll.id));
    for (const quote of quotesAt(Date.now())) {
      const { symbol, sector, price, change, volume } = quote;
      void prices.send(new AsyncMessage(quote, { symbol, sector, price, change, volume }));
    }
  };

  listen('markets', channels, (id) => {
    if (typeof id === 'string' && id < roll.id) quietUntil = Date.now() + 3 * ROUND_MS;
  });
  listen('chat', channels, (remark) => {
    if (!leads() || !isRemark(remark) || remark.from === 'Market') return;
    const words = remark.text.toUpperCase().split(/\W+/);
    const quote = quotesAt(Date.now()).find(({ symbol }) => words.includes(symbol));
    if (quote === undefined) return;
    const text = `${quote.name} is at ${quote.price.toFixed(2)}, ${signed(quote.change)} on the day.`;
    void chat.send(new AsyncMessage<Remark>({ from: 'Market', text }));
  });
  setInterval(publish, ROUND_MS);
}
