import { Consumer, type ChannelSet } from 'multiplane/messaging';

/** Makes a consumer that never stops trying to reach its server. */
export function listen(destination: string, channels: ChannelSet, hear: (body: unknown) => void): Consumer {
  const consumer = new Consumer(destination, channels);
  consumer.resubscribeAttempts = Infinity;
  consumer.requestTimeout = 0;
  consumer.on('message', ({ message }) => hear(message.body));
  void consumer.subscribe();
  return consumer;
}
