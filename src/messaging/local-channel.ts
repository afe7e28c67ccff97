import { checkKeys } from '../geom/checks';
import {
  Channel,
  type ChannelConnection,
  type ChannelHost,
  type Subscription,
  type SubscriptionRequest,
} from './channel';
import { BACKLOG_LIMIT, cloneMessage, cloneValue, Mailbox } from './local-mailbox';
import type { AbstractMessage, AcknowledgeMessage } from './messages';
import { FaultCode, MessagingError } from './messaging-error';
import { levelsOf, subtopicOf } from './subtopic';

export interface LocalChannelOptions {
  /** Decides who may connect. Without it anyone may, with credentials or none. */
  authenticate?: (username: string, password: string) => boolean | Promise<boolean>;
}

/** A connection's subscriptions, each as the function that ends it. */
type Endings = Set<() => void>;

/** A server inside the program, for demos and tests. All ChannelSets that use one LocalChannel meet on it. */
export class LocalChannel extends Channel {
  readonly #authenticate: LocalChannelOptions['authenticate'];
  readonly #mailboxes = new Map<string, Set<Mailbox>>();
  readonly #durables = new Map<string, Mailbox>();
  /** The one whose turn it is comes first. */
  readonly #services = new Set<SubscriptionRequest>();

  constructor(options: LocalChannelOptions = {}) {
    super('local');
    checkKeys(options, ['authenticate'], "A LocalChannel's argument");
    this.#authenticate = options.authenticate;
  }

  async connect({ credentials, signal }: ChannelHost): Promise<ChannelConnection> {
    if (
      this.#authenticate &&
      !(credentials && (await this.#authenticate(credentials.username, credentials.password)))
    ) {
      throw new MessagingError(FaultCode.AUTHENTICATION, 'The login was refused. Check the credentials.');
    }
    const endings: Endings = new Set();
    signal.addEventListener('abort', () => endings.forEach((end) => end()));
    return {
      publish: (message) => Promise.resolve(this.#publish(message)),
      request: (message) => this.#request(message),
      subscribe: (request) =>
        Promise.resolve(
          request.kind === 'service' ? this.#serve(request, endings) : this.#subscribe(request, endings),
        ),
    };
  }

  #publish(original: AbstractMessage): void {
    const levels = levelsOf(subtopicOf(original), false);
    const message = cloneMessage(original);
    message.timestamp = Date.now();
    const mailboxes = [...(this.#mailboxes.get(message.destination) ?? [])].filter((box) =>
      box.wants(message, levels),
    );
    const full = mailboxes.find(({ isFull }) => isFull);
    if (full !== undefined) {
      const reason = `The durable subscription '${full.clientId}' holds ${BACKLOG_LIMIT} messages. Read it, or unsubscribe it.`;
      throw new MessagingError(FaultCode.QUEUE_FULL, reason);
    }
    mailboxes.forEach((mailbox, i) =>
      mailbox.add(i === mailboxes.length - 1 ? message : cloneMessage(message)),
    );
  }

  #subscribe(request: SubscriptionRequest, endings: Endings): Subscription {
    const { durableName, destination } = request;
    const kept = durableName === null ? undefined : this.#durables.get(durableName);
    if (kept?.isOpen) {
      throw new MessagingError(FaultCode.PROCESSING, `The durable subscription '${durableName}' is in use.`);
    }
    const mailbox = kept?.destination === destination ? kept : new Mailbox(request);
    mailbox.setTopics(request.topics);
    if (kept !== undefined && kept !== mailbox) this.#forget(kept);
    if (durableName !== null) this.#durables.set(durableName, mailbox);
    this.#mailboxes.set(destination, (this.#mailboxes.get(destination) ?? new Set<Mailbox>()).add(mailbox));
    mailbox.open(request);
    const end = (preserveDurable = true): void => {
      if (!endings.delete(end)) return;
      mailbox.close();
      if (durableName === null || !preserveDurable) this.#forget(mailbox);
    };
    endings.add(end);
    return {
      clientId: mailbox.clientId,
      change: (topics) => Promise.resolve(mailbox.setTopics(topics)),
      unsubscribe: (preserveDurable) => Promise.resolve(end(preserveDurable)),
    };
  }

  #forget(mailbox: Mailbox): void {
    const others = this.#mailboxes.get(mailbox.destination);
    others?.delete(mailbox);
    if (others?.size === 0) this.#mailboxes.delete(mailbox.destination);
    this.#durables.delete(mailbox.clientId);
  }

  #serve(request: SubscriptionRequest, endings: Endings): Subscription {
    const end = (): void => {
      endings.delete(end);
      this.#services.delete(request);
    };
    endings.add(end);
    this.#services.add(request);
    return { change: () => Promise.resolve(), unsubscribe: () => Promise.resolve(end()) };
  }

  async #request(original: AbstractMessage): Promise<AcknowledgeMessage> {
    const message = cloneMessage(original);
    // A method never runs inside the call that asks for it.
    await Promise.resolve();
    const service = [...this.#services].find(({ destination }) => destination === message.destination);
    if (service === undefined) {
      const reason = `Nothing answers calls to '${message.destination}'. Subscribe a RemoteService there first.`;
      throw new MessagingError(FaultCode.PROCESSING, reason);
    }
    this.#services.delete(service);
    this.#services.add(service);
    return new Promise((resolve, reject) => {
      const reply = (answer: AcknowledgeMessage | MessagingError): void => {
        if (!(answer instanceof MessagingError)) return resolve(cloneMessage(answer));
        const { faultCode, faultDetail, extendedData } = answer;
        reject(
          new MessagingError(faultCode, answer.message, {
            faultDetail,
            extendedData: cloneValue(extendedData),
          }),
        );
      };
      service.deliver({ message, reply });
    });
  }
}
