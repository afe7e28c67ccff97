import { messageOf } from '../files/file-error';
import { ErrorMessage, type AbstractMessage } from './messages';

/** The codes of the faults that start on this side, and the servers' codes that it shares. */
export const FaultCode = {
  TIMEOUT: 'Client.Error.RequestTimeout',
  IN_DOUBT: 'Client.Error.DeliveryInDoubt',
  NOT_SENT: 'Client.Error.MessageSend',
  QUEUE_FULL: 'Client.Error.QueueFull',
  CANCELLED: 'Client.Error.Cancelled',
  SELECTOR: 'Client.Error.Selector',
  AUTHENTICATION: 'Client.Authentication',
  AUTHORIZATION: 'Client.Authorization',
  CONNECT_FAILED: 'Channel.Connect.Failed',
  CONNECTION_LOST: 'Channel.Connection.Lost',
  PROCESSING: 'Server.Processing',
  UNAVAILABLE: 'Server.ResourceUnavailable',
} as const;

export interface FaultDetails {
  faultDetail?: string;
  extendedData?: unknown;
  rootCause?: unknown;
  /** Whether trying again may help, so that an agent uses its attempts. */
  retryable?: boolean;
}

/** What a failed operation rejects with. A remote method can throw one to choose its fault code. */
export class MessagingError extends Error {
  override readonly name = 'MessagingError';
  /** Such as `'Client.Authentication'`. */
  readonly faultCode: string;
  readonly faultDetail: string;
  /** Whatever the application added to the fault. */
  readonly extendedData: unknown;
  /** The server's exception, if it sent one. */
  readonly rootCause: unknown;
  readonly retryable: boolean;

  constructor(faultCode: string, message: string, details: FaultDetails = {}) {
    super(message);
    this.faultCode = faultCode;
    this.faultDetail = details.faultDetail ?? '';
    this.extendedData = details.extendedData ?? null;
    this.rootCause = details.rootCause ?? null;
    this.retryable = details.retryable ?? false;
  }
}

/** Gives a code to an error that has none. */
export function asFault(error: unknown, faultCode: string, retryable = false): MessagingError {
  return error instanceof MessagingError
    ? error
    : new MessagingError(faultCode, messageOf(error), { retryable });
}

export function notSent(reason: string): MessagingError {
  return new MessagingError(FaultCode.NOT_SENT, reason);
}

export function doubt(reason: string): MessagingError {
  const text = `${reason} The server may or may not have the message.`;
  return new MessagingError(FaultCode.IN_DOUBT, text, { retryable: true });
}

export function toErrorMessage(error: MessagingError, failed: AbstractMessage): ErrorMessage {
  const { faultCode, message: faultString, faultDetail, extendedData, rootCause } = error;
  const { messageId: correlationId, clientId, destination } = failed;
  const fault = { faultCode, faultString, faultDetail, extendedData, rootCause };
  return Object.assign(new ErrorMessage(), fault, { correlationId, clientId, destination });
}
