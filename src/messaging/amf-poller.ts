import type { AmfGateway } from './amf-gateway';
import { fieldsOf, fromWire, isCommand, type WireMessage } from './amf-messages';
import type { ChannelHost, SubscriptionRequest } from './channel';
import { MAX_DELAY } from './checks';
import { AsyncMessage, CommandMessage, CommandOperation } from './messages';
import type { MessagingError } from './messaging-error';

const NOT_SUBSCRIBED = 'Server.Processing.NotSubscribed';
/** The least pause after the server has said that another poll of ours is parked. */
const NO_OP_PAUSE = 3000;

export interface PollSettings {
  pollingEnabled: boolean;
  pollingInterval: number;
  piggybackingEnabled: boolean;
}

/** Fetches the messages of all of a connection's subscriptions, with one poll at a time, and hands them out. */
export class AmfPoller {
  readonly #gateway: AmfGateway;
  readonly #host: ChannelHost;
  readonly #settings: PollSettings;
  /** By the server's clientId. */
  readonly #subscribers = new Map<string, SubscriptionRequest>();
  readonly #edits = new Set<Promise<unknown>>();
  /** Goes up with each edit, so that an answer about an earlier state is known. */
  #version = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #polling = false;

  constructor(gateway: AmfGateway, host: ChannelHost, settings: PollSettings) {
    this.#gateway = gateway;
    this.#host = host;
    this.#settings = settings;
    host.signal.addEventListener('abort', () => this.clear());
    gateway.beforeBatch = () => {
      if (settings.piggybackingEnabled) void this.#poll('call');
    };
  }

  add(clientId: string, subscriber: SubscriptionRequest): void {
    if (this.#host.signal.aborted) return;
    this.#subscribers.set(clientId, subscriber);
    this.#pollAfter(0);
  }

  remove(clientId: string): void {
    this.#subscribers.delete(clientId);
    if (this.#subscribers.size === 0) this.clear();
  }

  clear(): void {
    this.#subscribers.clear();
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Awaits a change of subscriptions, whose answer a poll's can overtake. */
  async during<Result>(edit: Promise<Result>): Promise<Result> {
    this.#edits.add(edit);
    try {
      return await edit;
    } finally {
      this.#edits.delete(edit);
      this.#version++;
    }
  }

  /** Hands out the messages in the answer to a poll, whoever asked. */
  async deliver(reply: WireMessage): Promise<void> {
    if (!isCommand(reply, CommandOperation.CLIENT_SYNC) || !Array.isArray(reply.body)) return;
    const wires = reply.body.map(fieldsOf);
    if (wires.some(({ clientId }) => !this.#subscribers.has(clientId as string)))
      await Promise.allSettled(this.#edits);
    for (const wire of wires) {
      const clientId = wire.clientId as string;
      if (isCommand(wire, CommandOperation.SUBSCRIPTION_INVALIDATE)) this.#end(clientId);
      else this.#subscribers.get(clientId)?.deliver({ message: fromWire(wire, new AsyncMessage()) });
    }
  }

  #end(clientId: string): void {
    const subscriber = this.#subscribers.get(clientId);
    this.remove(clientId);
    subscriber?.ended(new Error('The server has ended the subscription.'));
  }

  #pollAfter(delay: number): void {
    if (!this.#settings.pollingEnabled || this.#polling || this.#subscribers.size === 0) return;
    this.#timer ??= setTimeout(() => void this.#poll('alone'), Math.min(delay, MAX_DELAY));
  }

  async #poll(lane: 'alone' | 'call'): Promise<void> {
    if (this.#polling || this.#subscribers.size === 0) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#polling = true;
    const version = this.#version;
    let pause = this.#settings.pollingInterval;
    try {
      const reply = await this.#gateway.send(new CommandMessage(CommandOperation.POLL), lane);
      const { DSPollWait, DSNoOpPoll } = fieldsOf(reply.headers);
      if (DSNoOpPoll === true) pause = Math.max(pause, NO_OP_PAUSE);
      else if (typeof DSPollWait === 'number' && DSPollWait > 0) pause = DSPollWait;
      await this.deliver(reply);
    } catch (error) {
      if ((error as MessagingError).faultCode !== NOT_SUBSCRIBED) return this.#host.lost(error as Error);
      await Promise.allSettled(this.#edits);
      if (version === this.#version)
        for (const clientId of [...this.#subscribers.keys()]) this.#end(clientId);
    } finally {
      this.#polling = false;
    }
    this.#pollAfter(pause);
  }
}
