export * from '../amf/index';
export { AbstractConsumer } from './abstract-consumer';
export { AmfChannel, type AmfChannelOptions } from './amf-channel';
export { AsyncRequest, type Responder } from './async-request';
export {
  Channel,
  type ChannelConnection,
  type ChannelHost,
  type Delivery,
  type RequestOptions,
  type Subscription,
  type SubscriptionRequest,
  type Topic,
} from './channel';
export { ChannelSet } from './channel-set';
export { Consumer } from './consumer';
export type { Credentials } from './credentials';
export { LocalChannel, type LocalChannelOptions } from './local-channel';
export { MessageAgent } from './message-agent';
export {
  AbstractMessage,
  AcknowledgeMessage,
  AsyncMessage,
  CommandMessage,
  CommandOperation,
  ErrorMessage,
  RemotingMessage,
  type MessageHeaders,
} from './messages';
export { MessagingError, type FaultDetails } from './messaging-error';
export {
  ChannelEvent,
  ChannelFaultEvent,
  MessageAckEvent,
  MessageEvent,
  MessageFaultEvent,
  PropertyChangeEvent,
  type ChannelSetEvents,
  type ConsumerEvents,
  type MessageAgentEvents,
} from './messaging-events';
export { MultiTopicConsumer } from './multi-topic-consumer';
export { Producer } from './producer';
export { RemoteObject, type RemoteMethods } from './remote-object';
export { RemoteService } from './remote-service';
export { Selector } from './selector';
export type { Subscriber } from './subscriber';
export { StompChannel, type StompChannelOptions } from './stomp-channel';
