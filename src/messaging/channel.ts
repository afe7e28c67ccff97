import { checkWhole } from './checks';
import type { Credentials } from './credentials';
import type { AbstractMessage, AcknowledgeMessage, AsyncMessage } from './messages';
import type { MessagingError } from './messaging-error';

/** What a connection knows of the ChannelSet that it serves. */
export interface ChannelHost {
  /** To log in with while connecting. */
  readonly credentials: Credentials | null;
  /** Aborts when the attempt is given up or the connection has ended, for whatever reason. Free everything then. */
  readonly signal: AbortSignal;
  /** Reports that the connection has broken. What was unanswered faults, so its promises need not settle. */
  lost(reason: Error): void;
}

/** A part of a destination's messages. An empty selector takes all; an empty subtopic, those that have none. */
export interface Topic {
  readonly subtopic: string;
  readonly selector: string;
}

/** A message on its way to a consumer. */
export interface Delivery {
  readonly message: AbstractMessage;
  /** The same on every delivery of one message, so that the consumer can leave repeats out. */
  readonly key?: string;
  /** Called once the application has had the message. */
  readonly taken?: () => void;
  /** On a remote call: sends the result back, or the fault. Throws if the result cannot be sent. */
  readonly reply?: (answer: AcknowledgeMessage | MessagingError) => void;
}

/** What a consumer asks of a connection. */
export interface SubscriptionRequest {
  readonly destination: string;
  /** A message is delivered once if it is in any of them. */
  readonly topics: readonly Topic[];
  /** `'single'` is a Consumer, `'multiple'` a MultiTopicConsumer, and `'service'` a RemoteService, which takes calls. */
  readonly kind: 'single' | 'multiple' | 'service';
  /** The name of a durable subscription, or null. */
  readonly durableName: string | null;
  /** A hint. The consumer keeps to it by itself. */
  readonly maxFrequency: number;
  readonly remoteCredentials: Credentials | null;
  deliver(delivery: Delivery): void;
  /** Reports that the server has ended the subscription, on a connection that still works. */
  ended(reason: Error): void;
}

export interface Subscription {
  /** The server's name for it. */
  readonly clientId?: string;
  /** If this fails, the old topics must still hold. */
  change(topics: readonly Topic[]): Promise<void>;
  unsubscribe(preserveDurable: boolean): Promise<void>;
  /** Fetches what is waiting. A channel that pushes has no need of it. */
  receive?(): Promise<void>;
}

export interface RequestOptions {
  /** Aborts when the answer is no longer wanted. */
  readonly signal: AbortSignal;
  readonly remoteCredentials: Credentials | null;
}

/** One open connection. A method fails by throwing or rejecting, with a MessagingError if it has a code to give. */
export interface ChannelConnection {
  /** Resolves when the server has the message, with its acknowledgement if it sends one. */
  publish(message: AsyncMessage): Promise<AcknowledgeMessage | void>;
  subscribe(request: SubscriptionRequest): Promise<Subscription>;
  /** Resolves with the answer. Without it, calls fault. */
  request?(message: AbstractMessage, options: RequestOptions): Promise<AcknowledgeMessage>;
  /** Without it, logging in makes a new connection. */
  login?(credentials: Credentials): Promise<void>;
  /** Also ends every subscription. Without it, logging out closes the connection. */
  logout?(): Promise<void>;
  /** Says goodbye to the server, before the host's signal aborts. */
  close?(): Promise<void>;
}

/**
 * A way to reach a server. Extend it to add your own: the ChannelSet and the agents see to queues, time-outs,
 * reconnecting and events. Several ChannelSets can use one channel, and each gets a connection of its own.
 */
export abstract class Channel {
  /** Names it in errors. */
  readonly id: string;
  #connectTimeout = 10_000;

  constructor(id: string) {
    this.id = id;
  }

  /**
   * The milliseconds allowed for connecting, logging in or out, and closing. 0 is no limit.
   *
   * @defaultValue `10000`
   */
  get connectTimeout(): number {
    return this.#connectTimeout;
  }

  set connectTimeout(value: number) {
    this.#connectTimeout = checkWhole('connectTimeout', value, 0);
  }

  /** Called by a ChannelSet. To refuse a login, reject with the code `'Client.Authentication'`. */
  abstract connect(host: ChannelHost): Promise<ChannelConnection>;
}
