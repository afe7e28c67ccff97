import { messageOf } from '../files/file-error';
import type { Delivery, SubscriptionRequest } from './channel';
import type { ChannelSet } from './channel-set';
import { AcknowledgeMessage, RemotingMessage, type AbstractMessage } from './messages';
import { asFault, FaultCode, MessagingError } from './messaging-error';
import { ACCEPT, DESCRIBE, Subscriber } from './subscriber';

/**
 * Answers the calls to a destination while it is subscribed, in process or through a broker. Services on one
 * destination share its calls.
 */
export class RemoteService extends Subscriber {
  readonly #handler: object;

  /**
   * @param handler - An object, all of whose public methods can be called; or a function, which is given each
   *   request's message. What they return is the result, and what they throw is the fault.
   */
  constructor(
    destination: string,
    channelSet: ChannelSet,
    handler: object | ((request: AbstractMessage) => unknown),
  ) {
    super(destination, channelSet);
    if (Object(handler) !== handler) {
      throw new TypeError(
        'A RemoteService needs an object of methods, such as { add: (a, b) => a + b }, or a function.',
      );
    }
    if (typeof handler === 'function' && /^class[\s{]/.test(Function.prototype.toString.call(handler))) {
      throw new TypeError(`A RemoteService was given a class. Pass an instance: new ${handler.name}().`);
    }
    this.#handler = handler;
  }

  /** @internal */
  [DESCRIBE](): Pick<SubscriptionRequest, 'kind' | 'maxFrequency'> {
    return { kind: 'service', maxFrequency: 0 };
  }

  /** @internal */
  [ACCEPT]({ message, taken, reply }: Delivery): void {
    taken?.();
    this.#answer(message)
      .then((result) => reply?.(new AcknowledgeMessage(result ?? null)))
      .catch((error: unknown) => reply?.(asFault(error, FaultCode.PROCESSING)))
      .catch((error: unknown) => reply?.(new MessagingError(FaultCode.PROCESSING, messageOf(error))));
  }

  async #answer(message: AbstractMessage): Promise<unknown> {
    const handler = this.#handler;
    if (typeof handler === 'function') return (await Reflect.apply(handler, undefined, [message])) as unknown;
    if (!(message instanceof RemotingMessage)) {
      throw new MessagingError(
        FaultCode.UNAVAILABLE,
        `'${this.destination}' takes calls: send a RemotingMessage.`,
      );
    }
    const { operation, body } = message;
    // What every object inherits, such as `constructor`, is not the service's to offer.
    const method: unknown = operation in Object.prototype ? undefined : Reflect.get(handler, operation);
    if (typeof method !== 'function') {
      throw new MessagingError(FaultCode.UNAVAILABLE, `'${this.destination}' has no method '${operation}'.`);
    }
    return (await Reflect.apply(method, handler, body)) as unknown;
  }
}
