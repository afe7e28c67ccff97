import { checkAttempts, checkText, checkWhole, ignore } from './checks';
import {
  COMMAND,
  CONNECTION_ENDED,
  JOIN,
  MessageAgent,
  OUTBOX,
  REMOTE_CREDENTIALS,
  SET_CLIENT_ID,
} from './message-agent';
import {
  AbstractMessage,
  AsyncMessage,
  CommandMessage,
  CommandOperation,
  copyMessage,
  createId,
  PRIORITY_HEADER,
  SUBTOPIC_HEADER,
  type AcknowledgeMessage,
  type MessageHeaders,
} from './messages';
import { notSent, type MessagingError } from './messaging-error';
import { announceChange } from './messaging-events';
import type { Job } from './outbox';

export const POST: unique symbol = Symbol('post');

/** Publishes messages to a destination. */
export class Producer extends MessageAgent {
  /**
   * Whether `send` connects. If not, a send faults until `connect` has been called.
   *
   * @defaultValue `true`
   */
  autoConnect = true;
  /** Added to each message that lacks them. */
  defaultHeaders: MessageHeaders = {};
  #subtopic = '';
  #priority = -1;

  /** Where in the destination its messages go, such as `'news.uk'`. A message's `DSSubtopic` header comes first. */
  get subtopic(): string {
    return this.#subtopic;
  }

  set subtopic(value: string) {
    const was = this.#subtopic;
    announceChange(this, 'subtopic', was, (this.#subtopic = checkText('subtopic', value ?? '')));
  }

  /** From 0, the lowest, to 9, or -1 for none. A message's `DSPriority` header comes first. */
  get priority(): number {
    return this.#priority;
  }

  set priority(value: number) {
    const was = this.#priority;
    announceChange(this, 'priority', was, (this.#priority = checkWhole('priority', value, -1, 9)));
  }

  /**
   * How often to try again when it cannot connect, while its unsent messages wait. -1 or `Infinity` is for ever.
   *
   * @defaultValue `0`
   */
  get reconnectAttempts(): number {
    return this[OUTBOX].attempts;
  }

  set reconnectAttempts(value: number) {
    this[OUTBOX].attempts = checkAttempts('reconnectAttempts', value);
  }

  /**
   * The milliseconds between attempts. 0 turns them off.
   *
   * @defaultValue `2000`
   */
  get reconnectInterval(): number {
    return this[OUTBOX].interval;
  }

  set reconnectInterval(value: number) {
    this[OUTBOX].interval = checkWhole('reconnectInterval', value, 0);
  }

  connect(): Promise<void> {
    this[JOIN]();
    return this[OUTBOX].add({
      message: this[COMMAND](CommandOperation.CONNECT),
      run: () => Promise.resolve(),
      result: ignore,
    });
  }

  /**
   * Resolves when the server has the message. The producer sends a copy, with its own destination and headers,
   * but shares the body: leave that as it is until then.
   */
  send(message: AbstractMessage): Promise<AcknowledgeMessage> {
    return this[POST](message, !(message instanceof AsyncMessage));
  }

  /** @internal */
  [POST]<Result>(
    original: AbstractMessage,
    wantsAnswer: boolean,
    hooks: Pick<Job, 'succeeded' | 'failed' | 'result'> = {},
  ): Promise<Result> {
    const message = this.#address(original);
    const unwanted = wantsAnswer ? new AbortController() : null;
    const job: Job = {
      message,
      run: (connection) => {
        message.clientId = this.clientId;
        if (unwanted === null) return connection.publish(message as AsyncMessage);
        if (connection.request === undefined) throw notSent('This channel does not carry remote calls.');
        return connection.request(message, {
          signal: unwanted.signal,
          remoteCredentials: this[REMOTE_CREDENTIALS],
        });
      },
      succeeded: (acknowledgement) => {
        if (this.clientId === null) this[SET_CLIENT_ID](acknowledgement.clientId ?? createId());
        hooks.succeeded?.(acknowledgement);
      },
      failed: (error) => {
        unwanted?.abort(error);
        return hooks.failed?.(error) ?? false;
      },
      result: hooks.result,
    };
    if (!this.autoConnect && !this.connected && this[OUTBOX].size === 0) {
      return this[OUTBOX].endSoon(
        job,
        notSent('autoConnect is off and there is no connection. Call connect().'),
      );
    }
    this[JOIN]();
    return this[OUTBOX].add(job);
  }

  /** @internal */
  override [CONNECTION_ENDED](error: MessagingError | null): void {
    if (error === null || !this[OUTBOX].retries) return;
    this[OUTBOX].pace();
    // No message is at stake, and each later send reports for itself.
    this.connect().catch(ignore);
  }

  #address(message: AbstractMessage): AbstractMessage {
    if (!(message instanceof AbstractMessage) || message instanceof CommandMessage) {
      throw new TypeError(`A ${this.toString()} sends messages. Wrap the value: new AsyncMessage(value).`);
    }
    const headers = { ...this.defaultHeaders, ...message.headers };
    if (this.#subtopic !== '') headers[SUBTOPIC_HEADER] ??= this.#subtopic;
    if (this.#priority !== -1) headers[PRIORITY_HEADER] ??= this.#priority;
    const { [SUBTOPIC_HEADER]: subtopic, [PRIORITY_HEADER]: priority } = headers;
    if (subtopic !== undefined) checkText(`The header ${SUBTOPIC_HEADER}`, subtopic as string);
    if (priority !== undefined) checkWhole(`The header ${PRIORITY_HEADER}`, priority as number, 0, 9);
    checkWhole("A message's timeToLive", message.timeToLive, 0, Number.MAX_SAFE_INTEGER);
    return copyMessage(message, { headers, destination: this.destination });
  }
}
