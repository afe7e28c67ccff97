import type { Client, IStompSocket } from '@stomp/stompjs';
import { loadWebSocket } from '#web-socket';
import { checkKeys } from '../geom/checks';
import { Channel, type ChannelConnection, type ChannelHost } from './channel';
import { checkAddress, checkWhole, shownAddress } from './checks';
import { asFault, FaultCode, MessagingError, notSent } from './messaging-error';
import { toFrame, type WireHeaders } from './stomp-frames';
import { StompRequests } from './stomp-replies';
import { StompSession } from './stomp-session';
import { StompSubscription } from './stomp-subscription';
import { toAddress } from './stomp-text';
import { subtopicOf } from './subtopic';

export interface StompChannelOptions {
  /** Names this client to the broker, which durable subscriptions need. Only one connection at a time can have it. */
  clientId?: string;
  /**
   * The milliseconds between heartbeats each way, or 0 for none. Two missed ones end the connection.
   *
   * @defaultValue `10000`
   */
  heartbeat?: number;
  /**
   * Whether the broker is to store published messages before it acknowledges them.
   *
   * @defaultValue `true`
   */
  persistent?: boolean;
  /** More headers for the CONNECT frame, such as `host`. */
  connectHeaders?: Record<string, string>;
  /** Makes the WebSocket, for one that needs a proxy or a certificate. */
  createWebSocket?: (url: string, protocols: string[]) => object;
}

const OPTIONS = ['clientId', 'heartbeat', 'persistent', 'connectHeaders', 'createWebSocket'];

type SocketClass = new (url: string, protocols: string[]) => object;

/** Loaded on first use, so that only programs that use this channel need the package. */
async function loadClient(): Promise<typeof Client> {
  try {
    const { Client } = await import('@stomp/stompjs');
    if (typeof Client === 'function') return Client;
  } catch {
    // Reported below.
  }
  throw new Error('A StompChannel could not load @stomp/stompjs. Run `npm install @stomp/stompjs`.');
}

/** Reaches a message broker by STOMP over a WebSocket. It needs the package `@stomp/stompjs`, and on Node 20 `ws`. */
export class StompChannel extends Channel {
  readonly #url: string;
  readonly #headers: WireHeaders;
  readonly #heartbeat: number;
  readonly #persistent: boolean;
  readonly #createWebSocket: StompChannelOptions['createWebSocket'];

  /** @param url - Such as `'wss://example.com/stomp'`. */
  constructor(url: string | URL, options: StompChannelOptions = {}) {
    const address = checkAddress('A StompChannel', url, ['ws', 'wss']);
    super(shownAddress(address));
    if (Object.keys(options).some((key) => /^(login|passcode|user(name)?|password)$/.test(key))) {
      throw new TypeError(
        "A StompChannel takes no credentials. Call the ChannelSet's login, or setCredentials.",
      );
    }
    checkKeys(options, OPTIONS, "A StompChannel's second argument");
    const { clientId, heartbeat = 10_000, persistent = true, connectHeaders, createWebSocket } = options;
    this.#url = address.href;
    this.#headers = { ...connectHeaders, ...(clientId === undefined ? {} : { 'client-id': clientId }) };
    if (!areSafe(this.#headers)) {
      throw new TypeError(
        'clientId and connectHeaders cannot hold control characters, nor a colon in a name.',
      );
    }
    this.#heartbeat = checkWhole('heartbeat', heartbeat, 0);
    this.#persistent = persistent;
    this.#createWebSocket = createWebSocket;
  }

  async connect(host: ChannelHost): Promise<ChannelConnection> {
    const { credentials } = host;
    const login = credentials && { login: credentials.username, passcode: credentials.password };
    if (login !== null && !areSafe(login)) {
      throw new MessagingError(
        FaultCode.AUTHENTICATION,
        'STOMP cannot carry credentials that hold control characters.',
      );
    }
    // No later attempt would find a missing package.
    const [Client, Socket] = await Promise.all([
      loadClient(),
      this.#createWebSocket ? null : loadWebSocket(),
    ]).catch((error: unknown) => Promise.reject(asFault(error, FaultCode.CONNECT_FAILED)));
    host.signal.throwIfAborted();
    const protocols = ['v12.stomp', 'v11.stomp'];
    const socket =
      this.#createWebSocket?.(this.#url, protocols) ?? new (Socket as SocketClass)(this.#url, protocols);
    const session = new StompSession(host, {
      Client,
      socket: socket as IStompSocket,
      connectHeaders: { ...this.#headers, ...login },
      heartbeat: this.#heartbeat,
    });
    await session.opened;
    return this.#connectionOn(session);
  }

  #connectionOn(session: StompSession): ChannelConnection {
    const requests = new StompRequests(session);
    return {
      publish: (message) => {
        const frame = toFrame(message);
        if (this.#persistent) frame.headers.persistent = 'true';
        return session.send(toAddress('/topic/', message.destination, subtopicOf(message), false), frame);
      },
      request: (message, { signal }) => requests.send(message, signal),
      subscribe: async (request) => {
        if (request.durableName !== null && !('client-id' in this.#headers)) {
          throw notSent(
            "A durable subscription needs a lasting name for the client: new StompChannel(url, { clientId: 'till-7' }).",
          );
        }
        const subscription = new StompSubscription(session, request);
        await subscription.change(request.topics);
        return subscription;
      },
      close: () => session.close(),
    };
  }
}

/** A CONNECT frame has no escapes. */
function areSafe(headers: WireHeaders): boolean {
  return Object.entries(headers).every(([name, value]) => !/[\p{Cc}:]/u.test(name) && !/\p{Cc}/u.test(value));
}
