import { EventDispatcher } from '../events/event-dispatcher';
import { ChannelSet, type Member } from './channel-set';
import { checkText, checkWhole, ignore } from './checks';
import { createCredentials, type Credentials } from './credentials';
import {
  CommandMessage,
  CommandOperation,
  createId,
  type AbstractMessage,
  type AcknowledgeMessage,
  type ErrorMessage,
} from './messages';
import { toErrorMessage, type MessagingError } from './messaging-error';
import {
  announce,
  announceChange,
  ChannelFaultEvent,
  isolate,
  MessageAckEvent,
  MessageFaultEvent,
  type ChannelEvent,
  type MessageAgentEvents,
} from './messaging-events';
import { Outbox } from './outbox';

// Internal members have symbol keys, so that they cannot clash with a subclass's own.
export const OUTBOX: unique symbol = Symbol('outbox');
export const JOIN: unique symbol = Symbol('join');
export const COMMAND: unique symbol = Symbol('command');
export const REPORT: unique symbol = Symbol('report');
export const SET_CLIENT_ID: unique symbol = Symbol('setClientId');
export const REMOTE_CREDENTIALS: unique symbol = Symbol('remoteCredentials');
export const CONNECTION_ENDED: unique symbol = Symbol('connectionEnded');
export const LEAVING: unique symbol = Symbol('leaving');
export const LOGGED_OUT: unique symbol = Symbol('loggedOut');

/**
 * What producers and consumers share: a destination, a place on a ChannelSet, and operations that each end in
 * one `acknowledge` or one `fault` event. An operation also returns a promise. If nothing listens to `fault` and
 * nothing awaits the promise, a fault is an unhandled rejection.
 */
export abstract class MessageAgent<
  Events extends MessageAgentEvents = MessageAgentEvents,
> extends EventDispatcher<Events> {
  /** For the application's own use. */
  id: string = createId();
  #destination = '';
  #channelSet: ChannelSet | null = null;
  #clientId: string | null = null;
  #requestTimeout = 30;
  #queueLimit = 10_000;
  #joined = false;
  readonly #state = { connected: false, authenticated: false };
  /** Kept until there is a ChannelSet to give them to. */
  #credentials: Credentials | null = null;
  #remoteCredentials: Credentials | null = null;

  /** @internal */
  readonly [OUTBOX]: Outbox = new Outbox({
    settings: this,
    channelSet: () => this.#requireChannelSet(),
    acknowledged: (acknowledgement, message) => isolate(() => this.acknowledge(acknowledgement, message)),
    faulted: (error, message) => {
      const heard = this.hasEventListener('fault');
      isolate(() => this.fault(toErrorMessage(error, message), message));
      return heard;
    },
  });

  readonly #member: Member = {
    refresh: () => this.#refresh(),
    hear: (event) =>
      isolate(() => {
        if (event instanceof ChannelFaultEvent) this.channelFaultHandler(event);
        else if (event.type === 'channelConnect') this.channelConnectHandler(event);
        else this.channelDisconnectHandler(event);
      }),
    lost: (error) => {
      this[OUTBOX].lost(error?.message ?? 'The connection was closed.');
      if (this.#joined) this[CONNECTION_ENDED](error);
    },
    loggedOut: () => this[LOGGED_OUT](),
    disconnect: () => this.disconnect(),
  };

  constructor(destination = '', channelSet: ChannelSet | null = null) {
    super();
    this.#destination = checkText('destination', destination);
    this.#channelSet = checkChannelSet(channelSet);
  }

  /** The server's name for a topic or a service. Changing it disconnects the agent. */
  get destination(): string {
    return this.#destination;
  }

  set destination(value: string) {
    const was = this.#destination;
    if (typeof value !== 'string' || value === '') {
      throw new TypeError(`A destination must be a name such as 'chat', but got ${JSON.stringify(value)}.`);
    }
    if (value === was) return;
    if (this.#joined) this.disconnect();
    this.#destination = value;
    announceChange(this, 'destination', was, value);
  }

  /** Changing it disconnects the agent. */
  get channelSet(): ChannelSet | null {
    return this.#channelSet;
  }

  set channelSet(value: ChannelSet | null) {
    const was = this.#channelSet;
    if (checkChannelSet(value) === was) return;
    if (this.#joined) this.disconnect();
    this.#channelSet = value;
    this.#passCredentials();
    announceChange(this, 'channelSet', was, value);
  }

  /** The server's name for this agent. Null until its first acknowledgement. */
  get clientId(): string | null {
    return this.#clientId;
  }

  get connected(): boolean {
    return this.#state.connected;
  }

  /** Whether it is connected, and the connection is logged in. */
  get authenticated(): boolean {
    return this.#state.authenticated;
  }

  /**
   * The seconds after which an unanswered operation faults. 0 or less is no limit.
   *
   * @defaultValue `30`
   */
  get requestTimeout(): number {
    return this.#requestTimeout;
  }

  set requestTimeout(value: number) {
    if (typeof value !== 'number' || Number.isNaN(value)) {
      throw new RangeError(`requestTimeout is ${value}, but must be a number of seconds, or 0 for no limit.`);
    }
    const was = this.#requestTimeout;
    announceChange(this, 'requestTimeout', was, (this.#requestTimeout = value));
  }

  /**
   * How many messages may wait to be sent or acknowledged. A send beyond that faults.
   *
   * @defaultValue `10000`
   */
  get queueLimit(): number {
    return this.#queueLimit;
  }

  set queueLimit(value: number) {
    this.#queueLimit = checkWhole('queueLimit', value, 1);
  }

  /**
   * Sets the credentials of the whole ChannelSet. It logs in with them now if it is connected, or else when it connects.
   *
   * @throws If another user is logged in, or is logging in.
   */
  setCredentials(username: string, password: string, charset?: 'UTF-8' | null): void {
    this.#credentials = createCredentials(username, password, charset);
    this.#passCredentials();
  }

  /** Sets credentials that BlazeDS passes on to another system. They go with this agent's calls and subscriptions. */
  setRemoteCredentials(username: string, password: string, charset?: 'UTF-8' | null): void {
    this.#remoteCredentials = createCredentials(username, password, charset);
  }

  /** Logs the whole ChannelSet out. */
  logout(): Promise<void> {
    this.#credentials = this.#remoteCredentials = null;
    return this.#channelSet?.logout() ?? Promise.resolve();
  }

  /**
   * Leaves the ChannelSet without waiting. What is unanswered faults, and a subscription ends, though a durable
   * one is preserved. A later operation connects again.
   */
  disconnect(): void {
    this.#joined = false;
    this.#channelSet?.detach(this.#member, this[LEAVING]());
    this[OUTBOX].cancel(`The ${this.toString()} was disconnected.`);
    this.#refresh();
  }

  /** Whether a message has been given to this agent, and has had neither its acknowledgement nor its fault. */
  hasPendingRequestForMessage(message: AbstractMessage): boolean {
    return this[OUTBOX].has(message.messageId);
  }

  /** Dispatches `acknowledge`. An override must call it. */
  protected acknowledge(acknowledgement: AcknowledgeMessage, message: AbstractMessage): void {
    if (this.hasEventListener('acknowledge')) {
      announce(this, new MessageAckEvent('acknowledge', acknowledgement, message));
    }
  }

  /** Dispatches `fault`. An override must call it. */
  protected fault(error: ErrorMessage, message: AbstractMessage): void {
    announce(this, new MessageFaultEvent('fault', error, message));
  }

  /** Dispatches the event. An override must call it. */
  protected channelConnectHandler(event: ChannelEvent): void {
    announce(this, event);
  }

  /** Dispatches the event. An override must call it. */
  protected channelDisconnectHandler(event: ChannelEvent): void {
    announce(this, event);
  }

  /** Dispatches the event. An override must call it. */
  protected channelFaultHandler(event: ChannelFaultEvent): void {
    announce(this, event);
  }

  /** @internal */
  get [REMOTE_CREDENTIALS](): Credentials | null {
    return this.#remoteCredentials;
  }

  /** @internal Called before each operation. */
  [JOIN](): void {
    if (this.#joined) return;
    if (this.#destination === '') {
      throw new Error(`This ${this.toString()} has no destination. Set it to a name such as 'chat'.`);
    }
    this.#requireChannelSet().attach(this.#member);
    this.#joined = true;
    this.#refresh();
  }

  /** @internal */
  [COMMAND](operation: CommandOperation): CommandMessage {
    const { clientId, destination } = this;
    return Object.assign(new CommandMessage(operation), { clientId, destination });
  }

  /** @internal Faults an operation that the application holds no promise of. */
  [REPORT](operation: CommandOperation, error: MessagingError, heard = false): void {
    const job = { message: this[COMMAND](operation), run: () => Promise.resolve(), failed: () => heard };
    void this[OUTBOX].endSoon(job, error);
  }

  /** @internal */
  [SET_CLIENT_ID](value: string | null): void {
    const was = this.#clientId;
    announceChange(this, 'clientId', was, (this.#clientId = value));
  }

  /** @internal With null, it was closed on purpose. */
  [CONNECTION_ENDED](_error: MessagingError | null): void {}

  /** @internal */
  [LOGGED_OUT](): void {}

  /** @internal Called on disconnecting. Returns what to do if the connection stays open for other agents. */
  [LEAVING](): () => void {
    return ignore;
  }

  #requireChannelSet(): ChannelSet {
    if (this.#channelSet !== null) return this.#channelSet;
    throw new Error(
      `This ${this.toString()} has no channelSet. Give the same one to all agents that share a connection; ` +
        'new ChannelSet() works in process.',
    );
  }

  #passCredentials(): void {
    const credentials = this.#credentials;
    if (credentials === null || this.#channelSet === null) return;
    this.#credentials = null;
    this.#channelSet
      .authenticate(credentials, false)
      .catch((error: MessagingError) => this[REPORT](CommandOperation.LOGIN, error));
  }

  #refresh(): void {
    for (const property of ['connected', 'authenticated'] as const) {
      const was = this.#state[property];
      this.#state[property] = this.#joined && this.#channelSet?.[property] === true;
      announceChange(this, property, was, this.#state[property]);
    }
  }
}

function checkChannelSet(value: ChannelSet | null): ChannelSet | null {
  if (value === null || value instanceof ChannelSet) return value;
  throw new TypeError("An agent's channelSet must be a ChannelSet. Wrap a channel: new ChannelSet(channel).");
}
