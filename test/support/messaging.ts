import { AsyncMessage, ChannelSet, Consumer, Producer } from 'multiplane/messaging';
import type { AbstractConsumer, Channel, MessageAgent, MessagingError } from 'multiplane/messaging';
import { onTestFinished, vi } from 'vitest';

/** A ChannelSet that is disconnected after the test. */
export function channelsOn(...channels: Channel[]): ChannelSet {
  const channelSet = channels.length > 0 ? new ChannelSet(channels) : new ChannelSet();
  onTestFinished(() => channelSet.disconnect());
  return channelSet;
}

export const until = (isSo: () => unknown) => vi.waitUntil(isSo, { timeout: 90_000, interval: 2 });

export const range = (count: number, from = 0) => Array.from({ length: count }, (_, i) => from + i);

/** The messages that a consumer hears from now on. */
export function gather(consumer: AbstractConsumer): AsyncMessage[] {
  const messages: AsyncMessage[] = [];
  consumer.on('message', ({ message }) => messages.push(message));
  return messages;
}

export const bodies = (messages: AsyncMessage[]) => messages.map(({ body }) => body);

/** The codes of an agent's faults from now on. */
export function faultsOf(agent: MessageAgent): string[] {
  const codes: string[] = [];
  agent.on('fault', ({ message }) => codes.push(message.faultCode));
  return codes;
}

export function rejection(promise: Promise<unknown>): Promise<MessagingError> {
  return promise.then(
    () => Promise.reject(new Error('It should have failed.')),
    (error) => error,
  );
}

/** A subscribed consumer, and what it hears. */
export async function listen(
  destination: string,
  channelSet: ChannelSet,
  settings = {},
  durableName?: string,
) {
  const consumer = Object.assign(new Consumer(destination, channelSet), settings);
  const heard = gather(consumer);
  await consumer.subscribe(durableName);
  return { consumer, heard };
}

export function sendAll(producer: Producer, values: unknown[]): Promise<unknown> {
  return Promise.all(values.map((value) => producer.send(new AsyncMessage(value))));
}
