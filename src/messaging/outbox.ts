import type { ChannelConnection } from './channel';
import type { ChannelSet } from './channel-set';
import { ignore, MAX_DELAY } from './checks';
import { AcknowledgeMessage, CommandMessage, type AbstractMessage } from './messages';
import { asFault, doubt, FaultCode, MessagingError } from './messaging-error';

/** One operation of an agent. Those with a CommandMessage run one at a time, and are repeated if that may help. */
export interface Job {
  readonly message: AbstractMessage;
  run(connection: ChannelConnection): Promise<AcknowledgeMessage | void>;
  /** Called before the agent's events. */
  succeeded?(acknowledgement: AcknowledgeMessage): void;
  /** Called before the agent's events. Returns whether the application has been told. */
  failed?(error: MessagingError): boolean;
  /** What the promise resolves with, if not the acknowledgement. */
  result?(acknowledgement: AcknowledgeMessage): unknown;
}

export interface OutboxOwner {
  readonly settings: { readonly requestTimeout: number; readonly queueLimit: number };
  channelSet(): ChannelSet;
  acknowledged(acknowledgement: AcknowledgeMessage, message: AbstractMessage): void;
  /** Returns whether the application has been told. */
  faulted(error: MessagingError, message: AbstractMessage): boolean;
}

interface Entry {
  job: Job;
  promise: Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: MessagingError): void;
  timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts the runs, so that the late answer to an earlier one is known. */
  runs: number;
}

const isCommand = ({ job }: Entry): boolean => job.message instanceof CommandMessage;

/**
 * Takes an agent's jobs to the connection in order, and ends each of them exactly once: a job that has not
 * ended is in `#waiting` or in `#sent`, and only what takes it out of them may end it.
 */
export class Outbox {
  /** How often to try again: -1 for ever. */
  attempts = 0;
  /** Milliseconds between attempts. 0 turns them off. */
  interval = 2000;
  readonly #owner: OutboxOwner;
  #waiting = new Set<Entry>();
  readonly #sent = new Set<Entry>();
  #dialling: Promise<void> | null = null;
  #pause: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #lastRecovery = -Infinity;

  constructor(owner: OutboxOwner) {
    this.#owner = owner;
  }

  get size(): number {
    return this.#waiting.size + this.#sent.size;
  }

  get retries(): boolean {
    return this.attempts !== 0 && this.interval > 0;
  }

  has(messageId: string): boolean {
    return [...this.#waiting, ...this.#sent].some(({ job }) => job.message.messageId === messageId);
  }

  add<Result>(job: Job): Promise<Result> {
    const { queueLimit } = this.#owner.settings;
    const entry = createEntry(job);
    if (this.size >= queueLimit && !isCommand(entry)) {
      const reason =
        `${queueLimit} messages are waiting to be sent or acknowledged, so this one was not sent. ` +
        'Await some of them, or raise queueLimit.';
      return this.endSoon(job, new MessagingError(FaultCode.QUEUE_FULL, reason));
    }
    this.#waiting.add(entry);
    // A command's wait for a connection is bounded by its attempts.
    if (!isCommand(entry)) this.#startTimer(entry);
    this.#flush();
    return entry.promise as Promise<Result>;
  }

  /** Ends a job without running it. Like any other, it ends after the call has returned. */
  endSoon<Result>(job: Job, error: MessagingError | null = null): Promise<Result> {
    const entry = createEntry(job);
    queueMicrotask(() => (error === null ? this.#succeed(entry, undefined) : this.#fail(entry, error)));
    return entry.promise as Promise<Result>;
  }

  /** Ends the chosen jobs, because the application has changed its mind. */
  cancel(reason: string, isChosen: (job: Job) => boolean = () => true): void {
    const ended = [...this.#sent, ...this.#waiting]
      .filter(({ job }) => isChosen(job))
      .map((entry) => {
        const inDoubt = this.#sent.has(entry) && !isCommand(entry);
        this.#remove(entry);
        return { entry, error: inDoubt ? doubt(reason) : new MessagingError(FaultCode.CANCELLED, reason) };
      });
    if (this.size === 0) this.#rest();
    for (const { entry, error } of ended) {
      if (isCommand(entry)) entry.promise.catch(ignore);
      this.#fail(entry, error);
    }
  }

  /** The connection has ended, and with it all hope of an answer. */
  lost(reason: string): void {
    for (const entry of [...this.#sent]) if (this.#sent.has(entry)) this.#retryOrFail(entry, doubt(reason));
  }

  /** Call before recovering from a loss. It is done at once, unless the last recovery has not held for an interval. */
  pace(): void {
    const now = performance.now();
    if (now - this.#lastRecovery < this.interval) this.#wait();
    this.#lastRecovery = now;
  }

  #flush(): void {
    if (this.#waiting.size === 0 || this.#pause !== undefined) return;
    const channelSet = this.#owner.channelSet();
    for (const entry of this.#waiting) {
      const connection = channelSet.ready;
      if (connection === null) return this.#dial(channelSet);
      if (isCommand(entry) && [...this.#sent].some(isCommand)) return;
      this.#run(entry, connection);
    }
  }

  #dial(channelSet: ChannelSet): void {
    if (this.#dialling !== null) return;
    const finish = (error: MessagingError | null): void => {
      if (this.#dialling !== dialling) return;
      this.#dialling = null;
      if (error === null) return this.#flush();
      if (this.#mayRetry(error)) return this.#wait();
      for (const entry of [...this.#waiting]) if (this.#waiting.has(entry)) this.#fail(entry, error);
    };
    const dialling = channelSet.connect().then(() => finish(null), finish);
    this.#dialling = dialling;
  }

  #run(entry: Entry, connection: ChannelConnection): void {
    this.#waiting.delete(entry);
    this.#sent.add(entry);
    if (isCommand(entry)) this.#startTimer(entry);
    const run = ++entry.runs;
    const isCurrent = (): boolean => entry.runs === run && this.#sent.has(entry);
    const failed = (error: unknown): void => {
      if (isCurrent()) this.#retryOrFail(entry, asFault(error, FaultCode.NOT_SENT));
    };
    try {
      Promise.resolve(entry.job.run(connection)).then((answer) => {
        if (!isCurrent()) return;
        this.#failures = 0;
        this.#succeed(entry, answer);
        this.#flush();
      }, failed);
    } catch (error) {
      queueMicrotask(() => failed(error));
    }
  }

  #startTimer(entry: Entry): void {
    const seconds = this.#owner.settings.requestTimeout;
    if (seconds <= 0 || seconds * 1000 > MAX_DELAY) return;
    entry.timer = setTimeout(() => {
      const reason = this.#sent.has(entry)
        ? `There was no answer in ${seconds} s, the requestTimeout. The server may still have the message.`
        : `There was no connection in ${seconds} s, the requestTimeout, so the message was not sent.`;
      this.#retryOrFail(entry, new MessagingError(FaultCode.TIMEOUT, reason, { retryable: true }));
    }, seconds * 1000);
  }

  #retryOrFail(entry: Entry, error: MessagingError): void {
    if (isCommand(entry) && this.#mayRetry(error)) {
      this.#remove(entry);
      this.#waiting = new Set([entry, ...this.#waiting]);
      return this.#wait();
    }
    this.#fail(entry, error);
    if (this.size === 0) this.#rest();
    else this.#flush();
  }

  #mayRetry({ retryable }: MessagingError): boolean {
    if (retryable && this.retries && (this.attempts < 0 || this.#failures++ < this.attempts)) return true;
    this.#failures = 0;
    return false;
  }

  #wait(): void {
    this.#pause ??= setTimeout(() => {
      this.#pause = undefined;
      this.#flush();
    }, this.interval);
  }

  #rest(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#dialling = null;
    this.#failures = 0;
  }

  #remove(entry: Entry): void {
    if (!this.#sent.delete(entry)) this.#waiting.delete(entry);
    clearTimeout(entry.timer);
  }

  #succeed(entry: Entry, answer: AcknowledgeMessage | void): void {
    const { job } = entry;
    this.#remove(entry);
    const acknowledgement = answer ?? new AcknowledgeMessage();
    acknowledgement.correlationId = job.message.messageId;
    job.succeeded?.(acknowledgement);
    this.#owner.acknowledged(acknowledgement, job.message);
    entry.resolve(job.result ? job.result(acknowledgement) : acknowledgement);
  }

  #fail(entry: Entry, error: MessagingError): void {
    this.#remove(entry);
    const toldByJob = entry.job.failed?.(error) ?? false;
    // A fault that was heard need not be awaited too. Any other is left to be an unhandled rejection.
    if (this.#owner.faulted(error, entry.job.message) || toldByJob) entry.promise.catch(ignore);
    entry.reject(error);
  }
}

function createEntry(job: Job): Entry {
  let resolve: Entry['resolve'] = ignore;
  let reject: Entry['reject'] = ignore;
  const promise = new Promise((onResult, onError) => {
    resolve = onResult;
    reject = onError;
  });
  return { job, promise, resolve, reject, timer: undefined, runs: 0 };
}
