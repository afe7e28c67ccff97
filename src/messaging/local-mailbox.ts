import { messageOf } from '../files/file-error';
import type { SubscriptionRequest, Topic } from './channel';
import { copyMessage, createId, priorityOf, type AbstractMessage } from './messages';
import { notSent } from './messaging-error';
import { Queue } from './queue';
import { Selector } from './selector';
import { levelsOf, matchesLevels } from './subtopic';

/** How many messages a durable subscription keeps. */
export const BACKLOG_LIMIT = 100_000;
/** How many of them its consumer is sent ahead. */
const WINDOW = 1000;

/** A copy that shares nothing with the original, as if it had crossed a network. */
export function cloneValue<Value>(value: Value): Value {
  try {
    return structuredClone(value);
  } catch (error) {
    throw notSent(`Only data can be sent, and no functions: ${messageOf(error)}`);
  }
}

export function cloneMessage<Message extends AbstractMessage>(message: Message): Message {
  return copyMessage(message, cloneValue({ body: message.body, headers: message.headers }));
}

interface Letter {
  message: AbstractMessage;
  key: string;
}

/** One subscription of a LocalChannel. */
export class Mailbox {
  readonly clientId: string;
  readonly destination: string;
  readonly #durable: boolean;
  #filters: { levels: string[]; selector: Selector }[] = [];
  #reader: SubscriptionRequest | null = null;
  readonly #backlog = new Queue<Letter>();
  #untaken = new Set<Letter>();
  #scheduled = false;

  constructor({ durableName, destination }: SubscriptionRequest) {
    this.clientId = durableName ?? createId();
    this.destination = destination;
    this.#durable = durableName !== null;
  }

  get isOpen(): boolean {
    return this.#reader !== null;
  }

  get isFull(): boolean {
    return this.#durable && this.#backlog.size + this.#untaken.size >= BACKLOG_LIMIT;
  }

  setTopics(topics: readonly Topic[]): void {
    this.#filters = topics.map(({ subtopic, selector }) => ({
      levels: levelsOf(subtopic, true),
      selector: new Selector(selector),
    }));
  }

  wants(message: AbstractMessage, levels: readonly string[]): boolean {
    return this.#filters.some(
      (filter) => matchesLevels(filter.levels, levels) && filter.selector.matches(message),
    );
  }

  add(message: AbstractMessage): void {
    message.clientId = this.clientId;
    this.#backlog.push({ message, key: createId() });
    this.#schedule();
  }

  open(reader: SubscriptionRequest): void {
    const waiting = [...this.#untaken, ...this.#backlog.drain()];
    this.#untaken = new Set();
    waiting.sort((a, b) => priorityOf(b.message) - priorityOf(a.message));
    for (const letter of waiting) this.#backlog.push(letter);
    this.#reader = reader;
    this.#schedule();
  }

  close(): void {
    this.#reader = null;
  }

  #schedule(): void {
    if (this.#scheduled || this.#reader === null || this.#backlog.size === 0) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      // What listeners publish meanwhile waits for the next round.
      for (
        let left = this.#backlog.size;
        left > 0 && this.#reader !== null && this.#untaken.size < WINDOW;
        left--
      ) {
        this.#deliver(this.#reader, this.#backlog.shift()!);
      }
    });
  }

  #deliver(reader: SubscriptionRequest, letter: Letter): void {
    const { message, key } = letter;
    if (message.timeToLive > 0 && Date.now() > message.timestamp + message.timeToLive) return;
    if (!this.#durable) return reader.deliver({ message });
    const untaken = this.#untaken.add(letter);
    const taken = (): void => {
      untaken.delete(letter);
      this.#schedule();
    };
    reader.deliver({ message, key, taken });
  }
}
