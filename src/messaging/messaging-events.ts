import { Event } from '../events/event';
import type { EventDispatcher } from '../events/event-dispatcher';
import { Faults } from '../events/faults';
import type { Channel } from './channel';
import type { AbstractMessage, AcknowledgeMessage, AsyncMessage, ErrorMessage } from './messages';
import type { MessagingError } from './messaging-error';

/** `message` on a consumer, and `result` for a responder. */
export class MessageEvent<Body = unknown> extends Event {
  readonly message: AsyncMessage<Body>;

  constructor(type: string, message: AsyncMessage<Body>) {
    super(type);
    this.message = message;
  }
}

/** `acknowledge`: an operation has succeeded. */
export class MessageAckEvent extends Event {
  readonly acknowledgeMessage: AcknowledgeMessage;
  /** What was sent. */
  readonly correlation: AbstractMessage;

  constructor(type: string, acknowledgeMessage: AcknowledgeMessage, correlation: AbstractMessage) {
    super(type);
    this.acknowledgeMessage = acknowledgeMessage;
    this.correlation = correlation;
  }
}

/** `fault`: an operation has failed. */
export class MessageFaultEvent extends Event {
  readonly message: ErrorMessage;
  /** What was sent. */
  readonly correlation: AbstractMessage;

  constructor(type: string, message: ErrorMessage, correlation: AbstractMessage) {
    super(type);
    this.message = message;
    this.correlation = correlation;
  }
}

/** `channelConnect` and `channelDisconnect`. */
export class ChannelEvent extends Event {
  readonly channel: Channel;

  constructor(type: string, channel: Channel) {
    super(type);
    this.channel = channel;
  }
}

/** `channelFault`: a channel could not connect, or has lost its connection. */
export class ChannelFaultEvent extends ChannelEvent {
  readonly error: MessagingError;

  constructor(type: string, channel: Channel, error: MessagingError) {
    super(type, channel);
    this.error = error;
  }
}

/** `propertyChange`. */
export class PropertyChangeEvent extends Event {
  readonly property: string;
  readonly oldValue: unknown;
  readonly newValue: unknown;

  constructor(type: string, property: string, oldValue: unknown, newValue: unknown) {
    super(type);
    this.property = property;
    this.oldValue = oldValue;
    this.newValue = newValue;
  }
}

export interface ChannelSetEvents {
  channelConnect: ChannelEvent;
  channelDisconnect: ChannelEvent;
  channelFault: ChannelFaultEvent;
  propertyChange: PropertyChangeEvent;
}

export interface MessageAgentEvents extends ChannelSetEvents {
  acknowledge: MessageAckEvent;
  fault: MessageFaultEvent;
}

export interface ConsumerEvents<Body = unknown> extends MessageAgentEvents {
  message: MessageEvent<Body>;
}

/** Runs users' code. What it throws becomes an uncaught error, and cannot leave other messages unanswered. */
export function isolate(action: () => void): void {
  try {
    action();
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}

/** Sends an event to every listener, whichever of them throw. */
export function announce(target: EventDispatcher, event: Event): void {
  const faults = new Faults();
  faults.dispatch(target, event);
  if (faults.any) isolate(() => faults.rethrow());
}

export function announceChange(target: EventDispatcher, property: string, was: unknown, is: unknown): void {
  if (was !== is) announce(target, new PropertyChangeEvent('propertyChange', property, was, is));
}
