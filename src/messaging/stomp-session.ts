import type { Client, IMessage, IStompSocket } from '@stomp/stompjs';
import type { ChannelHost } from './channel';
import { ignore } from './checks';
import { withoutCredentials } from './credentials';
import { FaultCode, MessagingError } from './messaging-error';
import type { IncomingFrame, OutgoingFrame, WireHeaders } from './stomp-frames';

export interface SessionSettings {
  Client: typeof Client;
  socket: IStompSocket;
  connectHeaders: WireHeaders;
  heartbeat: number;
}

/** How many ended subscriptions are still listened to. */
const MAX_RETIRED = 32;
/** With any other, stompjs would set its timers to no time at all, and flood the broker. */
const HEARTBEAT = /^\s*\d{1,9}\s*,\s*\d{1,9}\s*$/;
const REFUSED = /SecurityException|not authori[sz]ed|access.refused|password|authenticat|credentials/i;

/** One STOMP connection, in which every frame that is sent has a promise of its receipt. */
export class StompSession {
  /** Resolves when the broker has accepted the connection. */
  readonly opened: Promise<void>;
  readonly #client: Client;
  readonly #host: ChannelHost;
  readonly #receipts = new Map<string, { resolve(): void; reject(error: Error): void }>();
  readonly #listeners = new Map<string, (frame: IMessage) => void>();
  readonly #retired: string[] = [];
  readonly #chores = new Set<() => void>();
  #count = 0;
  #whyClosed = 'The connection was closed.';

  constructor(host: ChannelHost, { Client, socket, connectHeaders, heartbeat }: SessionSettings) {
    this.#host = host;
    const client = (this.#client = new Client({
      webSocketFactory: () => socket,
      connectHeaders,
      heartbeatIncoming: heartbeat,
      heartbeatOutgoing: heartbeat,
      reconnectDelay: 0,
      discardWebsocketOnCommFailure: true,
      // Nothing is logged. Without this, stompjs writes every frame out a second time in case it were.
      logRawCommunication: true,
      onUnhandledReceipt: ({ headers }) => this.#takeReceipt(headers['receipt-id'])?.resolve(),
      // What was on its way when an UNSUBSCRIBE was sent.
      onUnhandledMessage: (frame) => this.#listeners.get(frame.headers.subscription)?.(frame),
      onStompError: (frame) => this.#onError(frame),
      onHeartbeatLost: () => host.lost(new Error("The broker's heartbeats stopped.")),
      onWebSocketError: (event: { error?: { code?: unknown } }) => {
        const code = event.error?.code;
        this.#whyClosed = `The WebSocket failed${typeof code === 'string' ? ` (${code})` : ''}.`;
      },
      onWebSocketClose: () => host.lost(new Error(this.#whyClosed)),
    }));
    this.opened = new Promise((resolve) => {
      client.onConnect = ({ headers }) => {
        const beat = headers['heart-beat'] as string | undefined;
        if (!beat || HEARTBEAT.test(beat)) return resolve();
        host.lost(new Error(`The broker's heart-beat header is not two periods: "${beat.slice(0, 40)}".`));
      };
    });
    socket.onerror = ignore;
    host.signal.addEventListener('abort', () => {
      client.deactivate({ force: true }).catch(ignore);
      socket.close();
    });
    client.activate();
  }

  get isOpen(): boolean {
    return this.#client.connected && !this.#host.signal.aborted;
  }

  nextId(): string {
    return String(++this.#count);
  }

  send(destination: string, { headers, body, binaryBody }: OutgoingFrame): Promise<void> {
    return this.#withReceipt((receipt) => {
      headers.receipt = receipt;
      this.#client.publish({ destination, headers, body, binaryBody });
    });
  }

  async subscribe(
    id: string,
    destination: string,
    headers: WireHeaders,
    listener: (frame: IMessage) => void,
  ): Promise<void> {
    this.#listeners.set(id, listener);
    try {
      await this.#withReceipt((receipt) =>
        this.#client.subscribe(destination, listener, { ...headers, id, receipt }),
      );
    } catch (error) {
      this.#listeners.delete(id);
      throw error;
    }
  }

  async unsubscribe(id: string, headers: WireHeaders = {}): Promise<void> {
    await this.#withReceipt((receipt) => this.#client.unsubscribe(id, { ...headers, receipt }));
    // ActiveMQ's receipt can overtake the subscription's last messages.
    if (this.#retired.push(id) > MAX_RETIRED) this.#listeners.delete(this.#retired.shift()!);
  }

  /** Calls a function once after this burst of messages, and before any goodbye. Timers crawl in a hidden tab, so it uses none. */
  soon(chore: () => void): void {
    if (this.#chores.size === 0) queueMicrotask(() => this.#doChores());
    this.#chores.add(chore);
  }

  #doChores(): void {
    for (const chore of this.#chores) chore();
    this.#chores.clear();
  }

  /** The broker answers all that was sent before it agrees. */
  close(): Promise<void> {
    this.#doChores();
    return this.#client.deactivate();
  }

  #withReceipt(transmit: (receipt: string) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const receipt = this.nextId();
      transmit(receipt);
      this.#receipts.set(receipt, { resolve, reject });
    });
  }

  #takeReceipt(id = ''): { resolve(): void; reject(error: Error): void } | undefined {
    const waiting = this.#receipts.get(id);
    this.#receipts.delete(id);
    return waiting;
  }

  #onError({ headers, body }: IncomingFrame): void {
    // ActiveMQ's body is a stack trace, of which the first line says it all.
    const [summary] = body.split('\n', 1);
    const text = headers.message ?? summary;
    const refused = REFUSED.test(`${text} ${summary}`);
    const { credentials } = this.#host;
    if (!this.#client.connected) {
      const login = new MessagingError(
        FaultCode.AUTHENTICATION,
        'The login was refused. Check the credentials.',
      );
      return this.#host.lost(refused ? login : new Error(text));
    }
    const code = refused ? FaultCode.AUTHORIZATION : FaultCode.PROCESSING;
    const error = withoutCredentials(new MessagingError(code, `The broker refused it: ${text}`), credentials);
    const waiting = this.#takeReceipt(headers['receipt-id']);
    if (waiting === undefined) this.#whyClosed = `The broker closed the connection: ${text}`;
    waiting?.reject(error);
  }
}
