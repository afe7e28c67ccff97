import type { IMessage } from '@stomp/stompjs';
import type { Delivery, Subscription, SubscriptionRequest, Topic } from './channel';
import { ignore } from './checks';
import { createId, SUBTOPIC_HEADER } from './messages';
import { FaultCode, MessagingError } from './messaging-error';
import { Queue } from './queue';
import { holds } from './selector';
import { fromFrame, type WireHeaders } from './stomp-frames';
import { replyTo } from './stomp-replies';
import { splitSelector, type SplitSelector } from './stomp-selector';
import type { StompSession } from './stomp-session';
import { checkHeaderSize, escapeText, toAddress } from './stomp-text';

const DURABLE_NAME = 'activemq.subscriptionName';
/** How many unacknowledged messages the broker may send ahead. */
const PREFETCH = '1000';

/** One SUBSCRIBE frame's worth: a single topic. */
class Feed {
  /** Whether another feed may bring the same messages. */
  overlaps = false;
  readonly #session: StompSession;
  readonly #request: SubscriptionRequest;
  readonly #clientId: string;
  readonly #id: string;
  /** The address of the destination itself, which subtopics follow. */
  readonly #base: string;
  readonly #address: string;
  readonly #selector: SplitSelector;
  readonly #durableName: string | null;
  /** Whether the broker keeps a message until it hears that it was taken. */
  readonly #acknowledges: boolean;
  readonly #unacknowledged = new Queue<{ frame: IMessage; taken: boolean }>();
  #open = false;

  /** Throws if the topic is not valid, before anything is sent. */
  constructor(session: StompSession, request: SubscriptionRequest, clientId: string, topic: Topic) {
    const { kind, destination, durableName } = request;
    const prefix = kind === 'service' ? '/queue/' : '/topic/';
    this.#session = session;
    this.#request = request;
    this.#clientId = clientId;
    this.#id = session.nextId();
    this.#base = toAddress(prefix, destination, '', true);
    this.#address = toAddress(prefix, destination, topic.subtopic, true);
    this.#selector = splitSelector(topic.selector);
    const isQueue = this.#base.startsWith('/queue/');
    const name = kind === 'multiple' ? `${durableName} ${keyOf(topic)}` : durableName;
    this.#durableName =
      durableName === null || isQueue ? null : checkHeaderSize('clientId', escapeText(name!));
    this.#acknowledges = isQueue || durableName !== null;
    if (isQueue && this.#selector.local !== null) {
      throw new MessagingError(
        FaultCode.SELECTOR,
        `On a queue the broker must test all of a selector, and it cannot test "${topic.selector}". ` +
          'Compare each header with a plain value.',
      );
    }
  }

  async start(): Promise<void> {
    const headers: WireHeaders = this.#acknowledges
      ? { ack: 'client', 'activemq.prefetchSize': PREFETCH, 'prefetch-count': PREFETCH }
      : {};
    if (this.#selector.remote !== '') headers.selector = this.#selector.remote;
    if (this.#durableName !== null) headers[DURABLE_NAME] = this.#durableName;
    // Messages can come on the heels of the receipt, before this function goes on.
    this.#open = true;
    try {
      await this.#session.subscribe(this.#id, this.#address, headers, (frame) => this.#receive(frame));
    } catch (error) {
      this.#open = false;
      throw error;
    }
  }

  async stop(preserveDurable: boolean): Promise<void> {
    if (!this.#open) return;
    this.#acknowledge();
    this.#open = false;
    const steps = [this.#session.unsubscribe(this.#id)];
    // The broker deletes only a subscription that is no longer in use.
    if (this.#durableName !== null && !preserveDurable) {
      steps.push(this.#session.unsubscribe(this.#id, { [DURABLE_NAME]: this.#durableName }));
    }
    await Promise.all(steps);
  }

  #receive(frame: IMessage): void {
    const message = fromFrame(frame);
    const { destination = '' } = frame.headers;
    const key = this.overlaps || this.#acknowledges ? frame.headers['message-id'] : undefined;
    message.destination = this.#request.destination;
    message.clientId = this.#clientId;
    if (destination.startsWith(`${this.#base}.`)) {
      message.headers[SUBTOPIC_HEADER] = destination.slice(this.#base.length + 1);
    }
    const taken = this.#acknowledges ? this.#track(frame) : undefined;
    if (this.#selector.local !== null && !holds(this.#selector.local, message)) return taken?.();
    const reply: Delivery['reply'] =
      this.#request.kind === 'service' ? replyTo(this.#session, frame) : undefined;
    this.#request.deliver({ message, key, taken, reply });
  }

  #track(frame: IMessage): () => void {
    const entry = { frame, taken: false };
    this.#unacknowledged.push(entry);
    return () => {
      entry.taken = true;
      this.#session.soon(this.#acknowledge);
    };
  }

  /** One ACK covers all the messages before it. */
  readonly #acknowledge = (): void => {
    let last: IMessage | undefined;
    while (this.#unacknowledged.first?.taken) last = this.#unacknowledged.shift()?.frame;
    if (this.#open && this.#session.isOpen) last?.ack();
  };
}

function keyOf({ subtopic, selector }: Topic): string {
  return JSON.stringify([subtopic, selector]);
}

/** A consumer's subscription: one feed for each of its topics. */
export class StompSubscription implements Subscription {
  readonly clientId: string;
  readonly #session: StompSession;
  readonly #request: SubscriptionRequest;
  #feeds = new Map<string, Feed>();
  #changing: Promise<void> | null = null;

  constructor(session: StompSession, request: SubscriptionRequest) {
    this.clientId = request.durableName ?? createId();
    this.#session = session;
    this.#request = request;
  }

  change(topics: readonly Topic[]): Promise<void> {
    return (this.#changing = this.#change(topics).finally(() => (this.#changing = null)));
  }

  async unsubscribe(preserveDurable: boolean): Promise<void> {
    if (this.#changing !== null) await this.#changing.catch(ignore);
    await stopAll([...this.#feeds.values()], preserveDurable);
  }

  async #change(topics: readonly Topic[]): Promise<void> {
    const old = this.#feeds;
    const feedFor = (topic: Topic): Feed =>
      old.get(keyOf(topic)) ?? new Feed(this.#session, this.#request, this.clientId, topic);
    const feeds = new Map(topics.map((topic) => [keyOf(topic), feedFor(topic)]));
    const [added, removed] = [onlyIn(feeds, old), onlyIn(old, feeds)];
    for (const feed of [...old.values(), ...added]) feed.overlaps ||= old.size + added.length > 1;
    // Starting before stopping leaves no gap, but two feeds cannot hold one durable name.
    const sharesName = this.#request.durableName !== null && this.#request.kind === 'single';
    if (sharesName) await stopAll(removed, true);
    const failure = (await Promise.allSettled(added.map((feed) => feed.start()))).find(
      (result) => result.status === 'rejected',
    );
    if (failure !== undefined) {
      await stopAll(added, true);
      if (sharesName && removed.length > 0) this.#request.ended(failure.reason as Error);
      throw failure.reason;
    }
    this.#feeds = feeds;
    await stopAll(removed, false);
  }
}

function onlyIn(these: Map<string, Feed>, those: Map<string, Feed>): Feed[] {
  return [...these].flatMap(([key, feed]) => (those.has(key) ? [] : [feed]));
}

function stopAll(feeds: Feed[], preserveDurable: boolean): Promise<unknown> {
  return Promise.all(feeds.map((feed) => feed.stop(preserveDurable)));
}
