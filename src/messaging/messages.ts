/** What selectors read. Text, numbers and booleans keep their types on every channel. */
export type MessageHeaders = Record<string, unknown>;

export const SUBTOPIC_HEADER = 'DSSubtopic';
export const PRIORITY_HEADER = 'DSPriority';
const DEFAULT_PRIORITY = 4;

/** An upper-case UUID, which is the form that BlazeDS can shorten. */
export function createId(): string {
  // Pages that are not served securely lack randomUUID.
  if (typeof crypto.randomUUID === 'function') return crypto.randomUUID().toUpperCase();
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-').toUpperCase();
}

/** What every message has. */
export abstract class AbstractMessage<Body = unknown> {
  body: Body;
  headers: MessageHeaders;
  /** A new UUID at first. Consumers see the sender's. */
  messageId: string = createId();
  /** The agent that sends it, or the consumer that it is delivered to. */
  clientId: string | null = null;
  /** Set by the agent that sends it. */
  destination = '';
  /** When the server took it, in milliseconds since 1970. */
  timestamp = 0;
  /** How many milliseconds it may wait for a consumer, or 0 for no limit. */
  timeToLive = 0;

  constructor(body: Body, headers: MessageHeaders = {}) {
    if (typeof headers !== 'object' || headers === null || Symbol.iterator in headers) {
      throw new TypeError("A message's headers must be a plain object, such as { symbol: 'ACME' }.");
    }
    this.body = body;
    this.headers = headers;
  }

  /** Names the message and leaves its contents out, so that it is safe in a log. */
  toString(): string {
    return `${this.constructor.name}(${this.messageId}${this.destination && ` to ${this.destination}`})`;
  }
}

/** What producers publish and consumers receive. */
export class AsyncMessage<Body = unknown> extends AbstractMessage<Body> {
  /** The `messageId` of the message that this one answers, or `''`. */
  correlationId = '';

  constructor(body: Body = null as Body, headers?: MessageHeaders) {
    super(body, headers);
  }
}

/** Says that a message was taken. After a remote call, its body is the result. */
export class AcknowledgeMessage<Body = unknown> extends AsyncMessage<Body> {}

/** Says that a message failed. */
export class ErrorMessage extends AcknowledgeMessage {
  faultCode = '';
  faultString = '';
  faultDetail = '';
  /** The server's exception, if it sent one. */
  rootCause: unknown = null;
  /** Whatever the application added to the fault. */
  extendedData: unknown = null;
}

/** The values of `CommandMessage.operation`, numbered as BlazeDS numbers them. */
export const CommandOperation = {
  SUBSCRIBE: 0,
  UNSUBSCRIBE: 1,
  POLL: 2,
  CLIENT_SYNC: 4,
  PING: 5,
  LOGIN: 8,
  LOGOUT: 9,
  SUBSCRIPTION_INVALIDATE: 10,
  MULTI_SUBSCRIBE: 11,
  DISCONNECT: 12,
  CONNECT: 13,
} as const;

export type CommandOperation = (typeof CommandOperation)[keyof typeof CommandOperation];

/** Stands for an agent's own operation, such as subscribing, in acknowledge and fault events. */
export class CommandMessage extends AsyncMessage {
  operation: CommandOperation;

  constructor(operation: CommandOperation, headers?: MessageHeaders) {
    super({}, headers);
    this.operation = operation;
  }
}

/** A call of a remote method. Its body is the arguments. */
export class RemotingMessage extends AbstractMessage<unknown[]> {
  /** The method's name. */
  operation: string;
  /** The class to call, for servers that let the client choose it. */
  source: string | null = null;

  constructor(operation: string, parameters: unknown[] = [], headers?: MessageHeaders) {
    super(parameters, headers);
    if (typeof operation !== 'string' || operation === '' || !Array.isArray(parameters)) {
      throw new TypeError("A call takes a method's name and an array: new RemotingMessage('add', [1, 2]).");
    }
    this.operation = operation;
  }
}

/** A message of the same class, with some fields changed. */
export function copyMessage<Message extends AbstractMessage>(
  message: Message,
  changes: Partial<AbstractMessage>,
): Message {
  return Object.assign(Object.create(Object.getPrototypeOf(message) as object) as Message, message, changes);
}

export function priorityOf({ headers }: AbstractMessage): number {
  const priority = headers[PRIORITY_HEADER];
  return typeof priority === 'number' ? priority : DEFAULT_PRIORITY;
}
