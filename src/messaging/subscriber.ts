import type { ChannelConnection, Delivery, Subscription, SubscriptionRequest, Topic } from './channel';
import type { ChannelSet } from './channel-set';
import { checkAttempts, checkWhole, ignore } from './checks';
import {
  COMMAND,
  CONNECTION_ENDED,
  JOIN,
  LEAVING,
  LOGGED_OUT,
  MessageAgent,
  OUTBOX,
  REMOTE_CREDENTIALS,
  REPORT,
  SET_CLIENT_ID,
} from './message-agent';
import { CommandMessage, CommandOperation, createId } from './messages';
import { asFault, FaultCode, type MessagingError } from './messaging-error';
import { announceChange, type MessageAgentEvents } from './messaging-events';
import type { Job } from './outbox';

export const TOPICS: unique symbol = Symbol('topics');
export const TOPICS_CHANGED: unique symbol = Symbol('topicsChanged');
export const DESCRIBE: unique symbol = Symbol('describe');
export const ACCEPT: unique symbol = Symbol('accept');
export const STOPPED: unique symbol = Symbol('stopped');
export const IS_WANTED: unique symbol = Symbol('isWanted');
export const GIVE_UP: unique symbol = Symbol('giveUp');
export const FETCH: unique symbol = Symbol('fetch');

/** A subscription on one connection, from the moment that it is asked for. */
interface Live {
  connection: ChannelConnection;
  opening: Promise<Subscription>;
  subscription: Subscription | null;
  /** Null while a request is under way. */
  topics: readonly Topic[] | null;
}

const isUnsubscribe = ({ message }: Job): boolean =>
  message instanceof CommandMessage && message.operation === CommandOperation.UNSUBSCRIBE;

/** An agent that keeps a subscription up, through changes of its topics and lost connections. */
export abstract class Subscriber<
  Events extends MessageAgentEvents = MessageAgentEvents,
> extends MessageAgent<Events> {
  #topics: readonly Topic[] = [{ subtopic: '', selector: '' }];
  /** The last topics that the server took, which a refused change goes back to. */
  #accepted: readonly Topic[] | null = null;
  #wanted = false;
  #subscribed = false;
  #durableName: string | null = null;
  #live: Live | null = null;
  /** The latest subscribe job that has not ended. */
  #applying: { promise: Promise<void>; tried: readonly Topic[] | null } | null = null;

  constructor(destination?: string, channelSet?: ChannelSet | null) {
    super(destination, channelSet);
    this[OUTBOX].attempts = 5;
  }

  get subscribed(): boolean {
    return this.#subscribed;
  }

  /**
   * How often to try again when it cannot subscribe, or has lost its subscription. -1 or `Infinity` is for ever.
   *
   * @defaultValue `5`
   */
  get resubscribeAttempts(): number {
    return this[OUTBOX].attempts;
  }

  set resubscribeAttempts(value: number) {
    this[OUTBOX].attempts = checkAttempts('resubscribeAttempts', value);
  }

  /**
   * The milliseconds between attempts. 0 turns them off.
   *
   * @defaultValue `2000`
   */
  get resubscribeInterval(): number {
    return this[OUTBOX].interval;
  }

  set resubscribeInterval(value: number) {
    this[OUTBOX].interval = checkWhole('resubscribeInterval', value, 0);
  }

  /**
   * Resolves when the server has the subscription as it now stands, so it also awaits a change of selector.
   *
   * @param clientId - Makes it durable: the server keeps its messages under this name while it is away.
   */
  subscribe(clientId: string | null = this.#wanted ? this.#durableName : null): Promise<void> {
    if (clientId !== null && (typeof clientId !== 'string' || clientId === '')) {
      throw new TypeError(
        "subscribe takes the name of a durable subscription, such as 'till-7', or nothing.",
      );
    }
    if (this.#wanted && clientId !== this.#durableName) {
      throw new Error(`This ${this.toString()} is subscribed under another name. Call unsubscribe() first.`);
    }
    this[JOIN]();
    this.#wanted = true;
    this.#durableName = clientId;
    return this.#applying?.promise ?? this.#apply();
  }

  /** @param preserveDurable - Leave a durable subscription on the server, to gather messages. */
  unsubscribe(preserveDurable = false): Promise<void> {
    const live = this.#live;
    const doomed = this.#durableName !== null && !preserveDurable ? this.#request(() => false) : null;
    this.#stop(null);
    this[OUTBOX].cancel(`The ${this.toString()} was unsubscribed.`, (job) => !isUnsubscribe(job));
    const job: Job = {
      message: this[COMMAND](CommandOperation.UNSUBSCRIBE),
      run: async (connection) => {
        let subscription = live?.connection === connection ? live.subscription : null;
        if (live?.connection === connection) subscription ??= await live.opening.catch(() => null);
        // A server forgets a durable subscription only at the word of its subscriber.
        if (doomed !== null) subscription ??= await connection.subscribe(doomed);
        await subscription?.unsubscribe(preserveDurable);
      },
      succeeded: () => {
        if (doomed !== null && !this.#wanted) this.#durableName = null;
      },
      result: ignore,
    };
    if (live === null && doomed === null) return this[OUTBOX].endSoon(job);
    this[JOIN]();
    return this[OUTBOX].add(job);
  }

  /** @internal */
  override [LEAVING](): () => void {
    const live = this.#live;
    this.#stop(null);
    return () => abandon(live);
  }

  /** @internal */
  abstract [DESCRIBE](): Pick<SubscriptionRequest, 'kind' | 'maxFrequency'>;

  /** @internal */
  abstract [ACCEPT](delivery: Delivery): void;

  /** @internal Returns whether the application has been told of the error. */
  [STOPPED](_error: MessagingError | null): boolean {
    return false;
  }

  /** @internal */
  [TOPICS_CHANGED](_was: readonly Topic[]): void {}

  /** @internal */
  get [IS_WANTED](): boolean {
    return this.#wanted;
  }

  /** @internal */
  get [TOPICS](): readonly Topic[] {
    return this.#topics;
  }

  /** @internal */
  set [TOPICS](topics: readonly Topic[]) {
    if (this.#wanted && this.#applying?.tried !== null) void this.#apply();
    this.#setTopics(topics);
  }

  /** @internal */
  [FETCH](): Promise<void> {
    const job: Job = {
      message: this[COMMAND](CommandOperation.POLL),
      run: async () => this.#live?.subscription?.receive?.(),
      result: ignore,
    };
    return this.#wanted ? this[OUTBOX].add(job) : this[OUTBOX].endSoon(job);
  }

  /** @internal */
  [GIVE_UP](error: MessagingError): void {
    abandon(this.#live);
    this[REPORT](CommandOperation.SUBSCRIBE, error, this.#stop(error));
  }

  /** @internal */
  override [CONNECTION_ENDED](error: MessagingError | null): void {
    this.#live = null;
    if (this.#wanted && this.#applying === null) {
      if (error !== null && !this[OUTBOX].retries) return this[GIVE_UP](error);
      if (error !== null) this[OUTBOX].pace();
      void this.#apply();
    }
    this.#setSubscribed(false);
  }

  /** @internal */
  override [LOGGED_OUT](): void {
    // One that is still to be sent was asked for with the next user in mind.
    if (this.#live === null && this.#accepted === null) return;
    this.#stop(null);
    this[OUTBOX].cancel('The ChannelSet was logged out.');
  }

  #apply(): Promise<void> {
    const applying = { promise: Promise.resolve(), tried: null as readonly Topic[] | null };
    let ended = false;
    const end = (): void => {
      ended = true;
      if (this.#applying === applying) this.#applying = null;
    };
    this.#applying = applying;
    applying.promise = this[OUTBOX].add({
      message: this[COMMAND](CommandOperation.SUBSCRIBE),
      run: async (connection) => {
        // Changes that are made together go together.
        await Promise.resolve();
        if (ended || connection !== this.channelSet?.connection) return;
        await this.#subscribeOn(connection, (applying.tried = this.#topics));
      },
      succeeded: () => {
        end();
        this.#accepted = applying.tried;
        // The server can end a subscription in the very moment that it is made.
        if (this.#live === null) return void (this.#wanted && this.#applying === null && this.#apply());
        this[SET_CLIENT_ID](
          this.#live.subscription?.clientId ?? this.#durableName ?? this.clientId ?? createId(),
        );
        this.#setSubscribed(this.#live !== null);
      },
      failed: (error) => {
        end();
        return this.#wanted && this.#applying === null && this.#recoverFrom(error, applying.tried);
      },
      result: ignore,
    });
    return applying.promise;
  }

  async #subscribeOn(connection: ChannelConnection, topics: readonly Topic[]): Promise<void> {
    const old = this.#live;
    if (old?.subscription && old.topics !== null) {
      const was = old.topics;
      if (was === topics) return;
      old.topics = null;
      try {
        await old.subscription.change(topics);
        old.topics = topics;
      } finally {
        old.topics ??= was;
      }
      return;
    }
    // An earlier request that timed out may yet succeed.
    abandon(old);
    const live = (this.#live = { connection, subscription: null, topics: null } as Live);
    try {
      live.opening = (async () => connection.subscribe(this.#request(() => this.#live === live)))();
      live.subscription = await live.opening;
      live.topics = topics;
    } catch (error) {
      if (this.#live === live) this.#live = null;
      throw error;
    }
  }

  #request(isCurrent: () => boolean): SubscriptionRequest {
    return {
      ...this[DESCRIBE](),
      destination: this.destination,
      topics: this.#topics,
      durableName: this.#durableName,
      remoteCredentials: this[REMOTE_CREDENTIALS],
      deliver: (delivery) => (isCurrent() ? this[ACCEPT](delivery) : undefined),
      ended: (reason) => {
        if (isCurrent()) this[CONNECTION_ENDED](asFault(reason, FaultCode.CONNECTION_LOST, true));
      },
    };
  }

  /** Returns whether the application has been told of the error. */
  #recoverFrom(error: MessagingError, tried: readonly Topic[] | null): boolean {
    const accepted = this.#accepted;
    if (error.retryable || accepted === null || tried === null || tried === accepted) {
      abandon(this.#live);
      return this.#stop(error);
    }
    if (this.#live === null) void this.#apply();
    this.#setTopics(accepted);
    return false;
  }

  #stop(error: MessagingError | null): boolean {
    this.#wanted = false;
    this.#live = this.#accepted = this.#applying = null;
    const heard = this[STOPPED](error);
    this.#setSubscribed(false);
    return heard;
  }

  #setTopics(topics: readonly Topic[]): void {
    const was = this.#topics;
    this.#topics = topics;
    this[TOPICS_CHANGED](was);
  }

  #setSubscribed(value: boolean): void {
    const was = this.#subscribed;
    announceChange(this, 'subscribed', was, (this.#subscribed = value));
  }
}

/** Ends a subscription that nobody waits for any more. */
function abandon(live: Live | null): void {
  live?.opening.then((subscription) => subscription.unsubscribe(true)).catch(ignore);
}
