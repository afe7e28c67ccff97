// Request and reply: a request names a temporary queue in `reply-to`, and its answer repeats its `correlation-id`.

import type { Delivery } from './channel';
import { ignore } from './checks';
import { AcknowledgeMessage, AsyncMessage, createId, type AbstractMessage } from './messages';
import { MessagingError } from './messaging-error';
import { fromFrame, toFrame, type IncomingFrame } from './stomp-frames';
import type { StompSession } from './stomp-session';
import { checkHeaderSize, escapeText, isAwkward, toAddress, unescapeText } from './stomp-text';
import { subtopicOf } from './subtopic';

/** Marks an answer as a fault, and holds its code. */
const FAULT = 'mp-fault';

/** A connection's requests that wait for their answers. */
export class StompRequests {
  readonly #session: StompSession;
  readonly #queue = `/temp-queue/${createId()}`;
  readonly #waiting = new Map<string, (frame: IncomingFrame) => void>();
  #listening: Promise<void> | null = null;

  constructor(session: StompSession) {
    this.#session = session;
  }

  async send(message: AbstractMessage, signal: AbortSignal): Promise<AcknowledgeMessage> {
    const address = toAddress('/queue/', message.destination, subtopicOf(message), false);
    const frame = toFrame(message);
    const id = this.#session.nextId();
    Object.assign(frame.headers, { 'reply-to': this.#queue, 'correlation-id': id });
    await this.#listen();
    signal.throwIfAborted();
    try {
      return readAnswer(
        await new Promise<IncomingFrame>((resolve, reject) => {
          this.#waiting.set(id, resolve);
          signal.addEventListener('abort', () => reject(signal.reason as Error));
          this.#session.send(address, frame).catch(reject);
        }),
      );
    } finally {
      this.#waiting.delete(id);
    }
  }

  #listen(): Promise<void> {
    return (this.#listening ??= this.#session
      .subscribe(this.#session.nextId(), this.#queue, {}, (frame) =>
        this.#waiting.get(frame.headers['correlation-id'])?.(frame),
      )
      .catch((error: unknown) => {
        this.#listening = null;
        throw error;
      }));
  }
}

function readAnswer(frame: IncomingFrame): AcknowledgeMessage {
  const { body, headers, messageId, timestamp } = fromFrame(frame);
  const faultCode = frame.headers[FAULT];
  if (faultCode === undefined)
    return Object.assign(new AcknowledgeMessage(body, headers), { messageId, timestamp });
  const { faultString, faultDetail, extendedData } = Object(body) as Record<string, unknown>;
  const text = (value: unknown): string => (typeof value === 'string' ? value : '');
  throw new MessagingError(unescapeText(faultCode), text(faultString) || text(body), {
    faultDetail: text(faultDetail),
    extendedData,
  });
}

/** The function that answers a request, if it wants an answer. */
export function replyTo(session: StompSession, { headers }: IncomingFrame): Delivery['reply'] {
  const { 'reply-to': address, 'correlation-id': id = '' } = headers;
  if (address === undefined || isAwkward(address + id)) return undefined;
  return (answer) => {
    const frame = toFrame(answer instanceof MessagingError ? describe(answer) : answer);
    if (answer instanceof MessagingError)
      frame.headers[FAULT] = checkHeaderSize(FAULT, escapeText(answer.faultCode));
    frame.headers['correlation-id'] = id;
    // If the caller has gone there is nobody to tell, and if we have, its request times out.
    if (session.isOpen) session.send(address, frame).catch(ignore);
  };
}

function describe({ message, faultDetail, extendedData }: MessagingError): AsyncMessage {
  return new AsyncMessage({ faultString: message, faultDetail, extendedData });
}
