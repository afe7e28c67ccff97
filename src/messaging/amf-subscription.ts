import type { AmfGateway } from './amf-gateway';
import { remoteCredentialHeaders, type WireMessage } from './amf-messages';
import type { AmfPoller } from './amf-poller';
import type { Subscription, SubscriptionRequest, Topic } from './channel';
import { ignore } from './checks';
import { CommandMessage, CommandOperation, SUBTOPIC_HEADER, type MessageHeaders } from './messages';
import { FaultCode, MessagingError, notSent } from './messaging-error';
import { parseSelector } from './selector-parser';

/** Between the subtopic and the selector of a MultiTopicConsumer. */
const SEPARATOR = '_;_';
const PRESERVE = { DSPreserveDurable: true };

/** A consumer's subscription on a BlazeDS server. */
export class AmfSubscription implements Subscription {
  clientId: string | undefined;
  readonly #gateway: AmfGateway;
  readonly #poller: AmfPoller;
  readonly #request: SubscriptionRequest;
  #topics: readonly Topic[] = [];
  #changing: Promise<void> | null = null;

  constructor(gateway: AmfGateway, poller: AmfPoller, request: SubscriptionRequest) {
    this.#gateway = gateway;
    this.#poller = poller;
    this.#request = request;
    this.clientId = request.durableName ?? undefined;
  }

  change(topics: readonly Topic[]): Promise<void> {
    const edit =
      this.#request.kind === 'multiple' ? this.#changeSeveral(topics, {}) : this.#changeOne(topics[0]);
    return (this.#changing = this.#poller.during(edit).finally(() => (this.#changing = null)));
  }

  async unsubscribe(preserveDurable: boolean): Promise<void> {
    if (this.#changing !== null) await this.#changing.catch(ignore);
    const headers = preserveDurable && this.#request.durableName !== null ? PRESERVE : {};
    this.#poller.remove(this.clientId ?? '');
    if (this.#request.kind === 'multiple') return this.#changeSeveral([], headers);
    await this.#send(CommandOperation.UNSUBSCRIBE, { ...headersOf(this.#topics[0]), ...headers });
  }

  async receive(): Promise<void> {
    if (this.#topics.length > 0) await this.#poller.deliver(await this.#send(CommandOperation.POLL, {}));
  }

  /** The old topic goes first, because a JMS destination keeps one subscription for each clientId. */
  async #changeOne(topic: Topic): Promise<void> {
    const old = this.#topics.at(0);
    if (old !== undefined)
      this.#send(CommandOperation.UNSUBSCRIBE, { ...headersOf(old), ...PRESERVE }).catch(ignore);
    const subscribe = (to: Topic): Promise<void> =>
      this.#subscribe(CommandOperation.SUBSCRIBE, headersOf(to), [to]);
    try {
      await subscribe(topic);
    } catch (error) {
      if (old !== undefined) await subscribe(old).catch((reason: Error) => this.#request.ended(reason));
      // A server may know more syntax than we do, so ours only explains its refusal.
      if (error instanceof MessagingError && error.faultCode === FaultCode.PROCESSING)
        parseSelector(topic.selector);
      throw error;
    }
  }

  async #changeSeveral(topics: readonly Topic[], moreHeaders: MessageHeaders): Promise<void> {
    const [before, after] = [this.#topics.map(pairOf), topics.map(pairOf)];
    const headers = { ...moreHeaders };
    const added = after.filter((pair) => !before.includes(pair));
    const removed = before.filter((pair) => !after.includes(pair));
    if (added.length > 0) headers.DSAddSub = added;
    if (removed.length > 0) headers.DSRemSub = removed;
    if (added.length + removed.length > 0)
      await this.#subscribe(CommandOperation.MULTI_SUBSCRIBE, headers, topics);
  }

  async #subscribe(
    operation: CommandOperation,
    headers: MessageHeaders,
    topics: readonly Topic[],
  ): Promise<void> {
    const { maxFrequency, remoteCredentials } = this.#request;
    const frequency = maxFrequency > 0 && { DSMaxFrequency: maxFrequency };
    const reply = await this.#send(operation, {
      ...headers,
      ...frequency,
      ...remoteCredentialHeaders(remoteCredentials),
    });
    if (typeof reply.clientId === 'string') this.clientId = reply.clientId;
    this.#topics = topics;
    if (topics.length > 0) this.#poller.add(this.clientId ?? '', this.#request);
    else this.#poller.remove(this.clientId ?? '');
  }

  #send(operation: CommandOperation, headers: MessageHeaders): Promise<WireMessage> {
    const command = new CommandMessage(operation, headers);
    command.destination = this.#request.destination;
    command.clientId = this.clientId ?? null;
    return this.#gateway.send(command, 'ordered');
  }
}

function headersOf({ subtopic, selector }: Topic): MessageHeaders {
  return {
    ...(subtopic && { [SUBTOPIC_HEADER]: subtopic }),
    ...(selector.trim() && { DSSelector: selector }),
  };
}

function pairOf({ subtopic, selector }: Topic): string {
  // The server does not check these selectors until a message comes.
  parseSelector(selector);
  const pair = subtopic + SEPARATOR + selector.trim();
  if (pair.indexOf(SEPARATOR) === pair.lastIndexOf(SEPARATOR)) return pair;
  throw notSent(
    `BlazeDS cannot take ${SEPARATOR} in a MultiTopicConsumer's subtopic or selector. Use a Consumer.`,
  );
}
