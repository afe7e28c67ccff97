// Messages as BlazeDS has them.

import { aliasOf, withAlias } from '../amf/alias';
import { encodeCredentials, type Credentials } from './credentials';
import {
  AcknowledgeMessage,
  AsyncMessage,
  CommandMessage,
  CommandOperation,
  RemotingMessage,
  type AbstractMessage,
  type MessageHeaders,
} from './messages';
import { FaultCode, MessagingError } from './messaging-error';

const PACKAGE = 'flex.messaging.messages.';

/** What the codec makes of a message. A server may have put anything in any field. */
export type WireMessage = Record<string, unknown>;

export function fieldsOf(value: unknown): WireMessage {
  return typeof value === 'object' && value !== null ? (value as WireMessage) : {};
}

const asText = (value: unknown): string => (typeof value === 'string' ? value : '');

export function toWire(message: AbstractMessage, moreHeaders: MessageHeaders, small: boolean): WireMessage {
  const { body, clientId, destination, messageId, timestamp, timeToLive } = message;
  const headers = { ...message.headers, ...moreHeaders };
  const fields = { body, clientId, destination, headers, messageId, timestamp, timeToLive };
  if (message instanceof RemotingMessage) {
    return withAlias(`${PACKAGE}RemotingMessage`, {
      ...fields,
      operation: message.operation,
      source: message.source,
    });
  }
  const correlationId = message instanceof AsyncMessage ? message.correlationId : '';
  if (message instanceof CommandMessage) {
    const { operation } = message;
    const alias = small && operation === CommandOperation.POLL ? 'DSC' : `${PACKAGE}CommandMessage`;
    return withAlias(alias, { ...fields, correlationId, operation });
  }
  return withAlias(small ? 'DSA' : `${PACKAGE}AsyncMessage`, { ...fields, correlationId });
}

export function fromWire<Message extends AsyncMessage>(wire: WireMessage, message: Message): Message {
  message.body = wire.body ?? null;
  message.headers = fieldsOf(wire.headers);
  message.messageId = asText(wire.messageId) || message.messageId;
  message.clientId = asText(wire.clientId) || null;
  message.correlationId = asText(wire.correlationId);
  message.destination = asText(wire.destination);
  message.timestamp = typeof wire.timestamp === 'number' ? wire.timestamp : 0;
  message.timeToLive = typeof wire.timeToLive === 'number' ? wire.timeToLive : 0;
  return message;
}

export function toAcknowledgement(wire: WireMessage): AcknowledgeMessage {
  return fromWire(wire, new AcknowledgeMessage());
}

export function isCommand(wire: WireMessage, operation: CommandOperation): boolean {
  return wire.operation === operation && [`${PACKAGE}CommandMessage`, 'DSC'].includes(aliasOf(wire) ?? '');
}

export function isError(wire: WireMessage): boolean {
  return aliasOf(wire) === `${PACKAGE}ErrorMessage`;
}

/** A gateway that fails before it reaches a service sends `code` and `description` instead. */
export function toFault(wire: WireMessage): MessagingError {
  const code = asText(wire.faultCode ?? wire.code) || FaultCode.PROCESSING;
  return new MessagingError(code, asText(wire.faultString ?? wire.description) || code, {
    faultDetail: asText(wire.faultDetail ?? wire.details),
    extendedData: wire.extendedData,
    rootCause: wire.rootCause,
    retryable: fieldsOf(wire.headers).DSRetryableErrorHint === true,
  });
}

export function loginCommand(credentials: Credentials): CommandMessage {
  const { charset } = credentials;
  const command = new CommandMessage(
    CommandOperation.LOGIN,
    charset ? { DSCredentialsCharset: charset } : {},
  );
  command.body = encodeCredentials(credentials);
  return command;
}

export function remoteCredentialHeaders(credentials: Credentials | null): MessageHeaders {
  if (credentials === null) return {};
  const charset = credentials.charset && { DSRemoteCredentialsCharset: credentials.charset };
  return { DSRemoteCredentials: encodeCredentials(credentials), ...charset };
}
