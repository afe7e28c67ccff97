import type { ClassRegistry } from '../amf/class-registry';
import { decodeAmfPacket, encodeAmfPacket, type AmfPacket } from '../amf/packet';
import { messageOf } from '../files/file-error';
import { fieldsOf, isError, toFault, toWire, type WireMessage } from './amf-messages';
import type { ChannelHost } from './channel';
import { ignore } from './checks';
import type { AbstractMessage, MessageHeaders } from './messages';
import { doubt, MessagingError } from './messaging-error';
import { Queue } from './queue';

const MAX_BATCH = 500;
/** A packet starts with its version, and its counts of headers and of bodies. */
const PREAMBLE = 6;
const SESSION_LOST = 'Server.Processing.DuplicateSessionDetected';

export interface GatewaySettings {
  readonly url: URL;
  readonly endpoint: string | undefined;
  readonly registry: ClassRegistry | undefined;
  readonly cookies: 'same-origin' | 'include' | 'omit';
  readonly httpHeaders: Readonly<Record<string, string>>;
  readonly responseTimeout: number;
}

/**
 * How a message travels. `'ordered'` ones go in batches, one batch at a time. Calls are batched too, but wait for
 * nothing, so a slow one holds up no later batch. A poll goes `'alone'`, as the server may hold it.
 */
type Lane = 'ordered' | 'call' | 'alone';

interface Part {
  /** Such as `/7`, which the reply's target starts with. */
  path: string;
  bytes: Uint8Array;
  resolve(reply: WireMessage): void;
  reject(error: Error): void;
}

/** One HTTP session with a BlazeDS endpoint. */
export class AmfGateway {
  /** The server's name for this client. */
  flexClientId = 'nil';
  smallMessages = false;
  /** Called before a batch goes, when `send` still adds to it. */
  beforeBatch: () => void = ignore;
  readonly #settings: GatewaySettings;
  readonly #host: ChannelHost;
  readonly #cookies = new Map<string, string>();
  #suffix = '';
  readonly #lanes = { ordered: new Queue<Part>(), call: new Queue<Part>() };
  readonly #requests = new Set<AbortController>();
  #orderedBusy = false;
  #scheduled = false;
  #count = 0;

  constructor(settings: GatewaySettings, host: ChannelHost) {
    this.#settings = settings;
    this.#host = host;
    host.signal.addEventListener('abort', () => this.#requests.forEach((request) => request.abort()));
  }

  /** Encodes at once, so that a message that cannot be encoded fails by itself and not with its batch. */
  send(message: AbstractMessage, lane: Lane, moreHeaders: MessageHeaders = {}): Promise<WireMessage> {
    return new Promise((resolve, reject) => {
      const { endpoint, registry } = this.#settings;
      const headers: MessageHeaders = { ...moreHeaders, DSId: this.flexClientId };
      if (endpoint !== undefined && message.destination !== '') headers.DSEndpoint = endpoint;
      const path = `/${++this.#count}`;
      const body = { target: 'null', response: path, value: [toWire(message, headers, this.smallMessages)] };
      const bytes = encodeAmfPacket({ bodies: [body] }, { registry }).subarray(PREAMBLE);
      if (lane === 'alone') return void this.#exchange([{ path, bytes, resolve, reject }], 0);
      this.#lanes[lane].push({ path, bytes, resolve, reject });
      this.#schedule();
    });
  }

  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#flush();
      this.#scheduled = false;
    });
  }

  #flush(): void {
    const { ordered, call } = this.#lanes;
    const take = (lane: Queue<Part>): Part[] =>
      Array.from({ length: Math.min(lane.size, MAX_BATCH) }, () => lane.shift()!);
    if (call.size > 0 || (ordered.size > 0 && !this.#orderedBusy)) this.beforeBatch();
    if (ordered.size > 0 && !this.#orderedBusy) {
      this.#orderedBusy = true;
      void this.#exchange(take(ordered), this.#settings.responseTimeout).then(() => {
        this.#orderedBusy = false;
        this.#schedule();
      });
    }
    while (call.size > 0) void this.#exchange(take(call), 0);
  }

  async #exchange(parts: Part[], timeout: number): Promise<void> {
    if (this.#host.signal.aborted) return;
    let bytes: ArrayBuffer;
    try {
      bytes = await this.#post(joinParts(parts), timeout);
    } catch (error) {
      return this.#host.lost(error as Error);
    }
    let unanswered = 'The reply has no answer to this message.';
    try {
      this.#answer(parts, decodeAmfPacket(bytes, { registry: this.#settings.registry }));
    } catch (error) {
      unanswered = `The reply could not be read. ${messageOf(error)}`;
    }
    // This does nothing to those that were answered.
    const error = doubt(unanswered);
    for (const part of parts) part.reject(error);
  }

  async #post(body: Uint8Array<ArrayBuffer>, timeout: number): Promise<ArrayBuffer> {
    const { cookies, httpHeaders } = this.#settings;
    const headers = new Headers(httpHeaders);
    headers.set('content-type', 'application/x-amf');
    const url = new URL(this.#settings.url);
    if (this.#cookies.size > 0)
      headers.set('cookie', [headers.get('cookie') ?? [], ...this.#cookies.values()].flat().join('; '));
    else url.pathname += this.#suffix;

    const request = new AbortController();
    this.#requests.add(request);
    const timer = timeout > 0 ? setTimeout(() => request.abort(), timeout) : undefined;
    try {
      // A redirect would take the login and the session elsewhere.
      const options = { method: 'POST', body, headers, credentials: cookies, redirect: 'manual' } as const;
      const response = await fetch(url, { ...options, signal: request.signal }).catch(explain);
      const bytes = await response.arrayBuffer().catch(explain);
      if (!response.ok)
        throw new Error(
          `The server answered ${response.status ? `with HTTP status ${response.status}` : 'with a redirect'}.`,
        );
      if (cookies !== 'omit') this.#keepCookies(response.headers);
      return bytes;
    } catch (error) {
      throw request.signal.aborted ? new Error(`There was no answer in ${timeout} ms.`) : error;
    } finally {
      clearTimeout(timer);
      this.#requests.delete(request);
    }
  }

  /** Node's fetch keeps no cookies. A browser does, and shows us none. */
  #keepCookies(headers: Headers): void {
    for (const line of headers.getSetCookie?.() ?? []) {
      const [pair] = line.split(';', 1);
      const [name] = pair.split('=', 1);
      if (/;\s*max-age=(?:0|-)/i.test(line)) this.#cookies.delete(name);
      else this.#cookies.set(name, pair);
    }
  }

  #answer(parts: Part[], { headers, bodies }: AmfPacket): void {
    for (const { name, value } of headers) {
      if (name === 'AppendToGatewayUrl' && typeof value === 'string' && /^;[^/\\?#]*$/.test(value))
        this.#suffix = value;
    }
    const byPath = new Map(parts.map((part) => [part.path, part]));
    for (const { target, value } of bodies) {
      const [, path, outcome] = /^(.*)\/(\w+)$/.exec(target) ?? [];
      const reply = fieldsOf(value);
      const fault = outcome === 'onStatus' || isError(reply) ? toFault(reply) : null;
      if (fault !== null) byPath.get(path)?.reject(fault);
      else if (outcome === 'onResult') byPath.get(path)?.resolve(reply);
      // The server no longer knows this client, so only a new connection can work. The faults are heard first.
      if (fault?.faultCode === SESSION_LOST) {
        const text = 'The server has lost the HTTP session.';
        setTimeout(() => this.#host.lost(new MessagingError(SESSION_LOST, text, { retryable: true })));
      }
    }
  }
}

function joinParts(parts: Part[]): Uint8Array<ArrayBuffer> {
  const packet = new Uint8Array(parts.reduce((sum, { bytes }) => sum + bytes.length, PREAMBLE));
  packet.set([0, 3, 0, 0, parts.length >> 8, parts.length & 0xff]);
  let at = PREAMBLE;
  for (const { bytes } of parts) {
    packet.set(bytes, at);
    at += bytes.length;
  }
  return packet;
}

/** The platform's own text may hold the address, and so the session's id. */
function explain(error: { cause?: { code?: unknown } }): never {
  const code = error.cause?.code;
  throw new Error(`The HTTP request failed${typeof code === 'string' ? ` (${code})` : ''}.`);
}
