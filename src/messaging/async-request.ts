import type { AbstractMessage, AcknowledgeMessage } from './messages';
import { toErrorMessage } from './messaging-error';
import { isolate, MessageEvent, MessageFaultEvent } from './messaging-events';
import { POST, Producer } from './producer';

/** Told how one request ended. Exactly one of its methods is called, once. */
export interface Responder {
  /** The body of the event's message is the result. */
  result(event: MessageEvent): void;
  fault(event: MessageFaultEvent): void;
}

/** Sends requests to a service and matches the answers to them. Any number can be under way. */
export class AsyncRequest extends Producer {
  /** Resolves with the answer, whose body is the result. */
  invoke(message: AbstractMessage, responder?: Responder): Promise<AcknowledgeMessage> {
    if (responder === undefined) return this[POST](message, true);
    if (typeof responder?.result !== 'function' || typeof responder.fault !== 'function') {
      throw new TypeError('A responder needs both methods: { result(event) {}, fault(event) {} }.');
    }
    return this[POST](message, true, {
      succeeded: (answer) => isolate(() => responder.result(new MessageEvent('result', answer))),
      failed: (error) => {
        isolate(() =>
          responder.fault(new MessageFaultEvent('fault', toErrorMessage(error, message), message)),
        );
        return true;
      },
    });
  }
}
