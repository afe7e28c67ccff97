import { LISTENERS_CHANGED } from '../events/event-dispatcher';
import type { Delivery } from './channel';
import { checkWhole, ignore } from './checks';
import { Inbox, INBOX_LIMIT } from './inbox';
import type { AsyncMessage } from './messages';
import { FaultCode, MessagingError } from './messaging-error';
import { announce, MessageEvent, type ConsumerEvents } from './messaging-events';
import { ACCEPT, FETCH, GIVE_UP, IS_WANTED, STOPPED, Subscriber } from './subscriber';

/**
 * Receives a destination's messages, as `message` events or in a `for await` loop. Until there is a listener
 * or a loop, they wait.
 *
 * @typeParam Body - What the messages' bodies are taken to be. Nothing checks it.
 */
export abstract class AbstractConsumer<Body = unknown> extends Subscriber<ConsumerEvents<Body>> {
  #maxFrequency = 0;
  #timestamp = -1;
  readonly #inbox = new Inbox({
    isListening: () => this.hasEventListener('message'),
    handOver: ({ message }) => {
      this.#timestamp = message.timestamp;
      announce(this, new MessageEvent('message', message as AsyncMessage));
    },
  });

  /** The most messages a second, or 0 for no limit. The rest wait. It takes effect at the next `subscribe`. */
  get maxFrequency(): number {
    return this.#maxFrequency;
  }

  set maxFrequency(value: number) {
    this.#maxFrequency = checkWhole('maxFrequency', value, 0);
  }

  /** That of the latest message, or -1. */
  get timestamp(): number {
    return this.#timestamp;
  }

  override subscribe(clientId?: string | null): Promise<void> {
    if (!this[IS_WANTED]) {
      this.#inbox.gap = this.#maxFrequency > 0 ? 1000 / this.#maxFrequency : 0;
      this.#inbox.open();
    }
    return super.subscribe(clientId);
  }

  /** Fetches the messages that wait on the server. Only a channel that neither pushes nor polls needs it. */
  receive(): Promise<void> {
    return this[FETCH]();
  }

  /**
   * Reads messages until the consumer unsubscribes, and throws if the subscription fails for good. If it was not
   * subscribed, the loop subscribes, and unsubscribes when it is left.
   */
  [Symbol.asyncIterator](): AsyncGenerator<AsyncMessage<Body>, void, undefined> {
    return this.#inbox.read(() => {
      if (this[IS_WANTED] || this.#inbox.hasFailed) return ignore;
      this.subscribe().catch(ignore);
      return () => void this.unsubscribe().catch(ignore);
    }) as AsyncGenerator<AsyncMessage<Body>, void, undefined>;
  }

  /** @internal */
  [ACCEPT](delivery: Delivery): void {
    if (this.#inbox.add(delivery)) return;
    const reason =
      `${INBOX_LIMIT} messages are waiting to be read, so the ${this.toString()} has unsubscribed. ` +
      'Read them faster, or narrow the selector.';
    this[GIVE_UP](new MessagingError(FaultCode.QUEUE_FULL, reason));
  }

  /** @internal */
  override [STOPPED](error: MessagingError | null): boolean {
    const { isRead } = this.#inbox;
    if (error === null) this.#inbox.close();
    else this.#inbox.fail(error);
    return isRead;
  }

  /** @internal */
  override [LISTENERS_CHANGED](): void {
    queueMicrotask(() => this.#inbox.pump());
  }
}
