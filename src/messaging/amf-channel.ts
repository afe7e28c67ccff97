import type { ClassRegistry } from '../amf/class-registry';
import { checkKeys } from '../geom/checks';
import { AmfGateway, type GatewaySettings } from './amf-gateway';
import { fieldsOf, loginCommand, remoteCredentialHeaders, toAcknowledgement } from './amf-messages';
import { AmfPoller, type PollSettings } from './amf-poller';
import { AmfSubscription } from './amf-subscription';
import { Channel, type ChannelConnection, type ChannelHost } from './channel';
import { checkAddress, checkWhole, shownAddress } from './checks';
import { CommandMessage, CommandOperation } from './messages';
import { notSent } from './messaging-error';

export interface AmfChannelOptions {
  /** The channel's id in the server's configuration, such as `'my-amf'`. */
  endpoint?: string;
  /** The classes that bodies, arguments and results are built from. */
  registry?: ClassRegistry;
  /**
   * Whether it polls while anything is subscribed. If not, call `Consumer.receive`.
   *
   * @defaultValue `true`
   */
  pollingEnabled?: boolean;
  /**
   * The milliseconds from one poll's answer to the next poll, unless the answer says otherwise. Use 0 for long polling.
   *
   * @defaultValue `3000`
   */
  pollingInterval?: number;
  /** Whether a poll goes along with other messages when none is under way. */
  piggybackingEnabled?: boolean;
  /** Whether to ask the server for the three settings above. Those that it has come first. */
  useServerSettings?: boolean;
  /**
   * Whether to offer BlazeDS's short forms of messages.
   *
   * @defaultValue `true`
   */
  smallMessages?: boolean;
  /**
   * As `credentials` for `fetch`. With no cookie, the session's id goes in the address.
   *
   * @defaultValue `'same-origin'`
   */
  cookies?: 'same-origin' | 'include' | 'omit';
  /** Added to every HTTP request. */
  httpHeaders?: Record<string, string>;
  /**
   * The milliseconds after which an unanswered batch of sends counts as a lost connection, as later ones wait behind it.
   *
   * @defaultValue `60000`
   */
  responseTimeout?: number;
}

const OPTIONS = [
  'endpoint',
  'registry',
  'pollingEnabled',
  'pollingInterval',
  'piggybackingEnabled',
  'useServerSettings',
  'smallMessages',
  'cookies',
  'httpHeaders',
  'responseTimeout',
];

/** Reaches a BlazeDS server by AMF over HTTP. */
export class AmfChannel extends Channel {
  readonly #gateway: GatewaySettings;
  readonly #polling: PollSettings;
  readonly #useServerSettings: boolean;
  readonly #smallMessages: boolean;

  /** @param url - Such as `'/app/messagebroker/amf'`. Node needs a whole address. */
  constructor(url: string | URL, options: AmfChannelOptions = {}) {
    const address = checkAddress('An AmfChannel', url, ['http', 'https']);
    super(shownAddress(address));
    checkKeys(options, OPTIONS, "An AmfChannel's second argument");
    const { endpoint, registry, cookies = 'same-origin', httpHeaders = {} } = options;
    if (!['same-origin', 'include', 'omit'].includes(cookies)) {
      throw new RangeError(`cookies is ${String(cookies)}, but must be 'same-origin', 'include' or 'omit'.`);
    }
    try {
      new Headers(httpHeaders);
    } catch {
      // The platform's error would show the value, which is often a token.
      throw new TypeError(
        'httpHeaders has a name or a value that HTTP cannot carry, such as one with a line break.',
      );
    }
    const responseTimeout = checkWhole('responseTimeout', options.responseTimeout ?? 60_000, 0);
    this.#gateway = {
      url: address,
      endpoint,
      registry,
      cookies,
      httpHeaders: { ...httpHeaders },
      responseTimeout,
    };
    this.#polling = {
      pollingEnabled: options.pollingEnabled ?? true,
      pollingInterval: checkWhole('pollingInterval', options.pollingInterval ?? 3000, 0),
      piggybackingEnabled: options.piggybackingEnabled ?? false,
    };
    this.#useServerSettings = options.useServerSettings ?? false;
    this.#smallMessages = options.smallMessages ?? true;
  }

  async connect(host: ChannelHost): Promise<ChannelConnection> {
    const gateway = new AmfGateway(this.#gateway, host);
    const hello = host.credentials
      ? loginCommand(host.credentials)
      : new CommandMessage(CommandOperation.PING);
    if (this.#smallMessages) hello.headers.DSMessagingVersion = 1;
    if (this.#useServerSettings) hello.headers.DSNeedsConfig = true;
    const { headers, body } = toAcknowledgement(await gateway.send(hello, 'alone'));
    if (typeof headers.DSId === 'string') gateway.flexClientId = headers.DSId;
    gateway.smallMessages = this.#smallMessages && Number(plainText(headers.DSMessagingVersion)) >= 1;
    const polling = { ...this.#polling, ...(this.#useServerSettings && readSettings(body, this.#gateway)) };
    return connectionOn(gateway, new AmfPoller(gateway, host, polling));
  }
}

function connectionOn(gateway: AmfGateway, poller: AmfPoller): ChannelConnection {
  const toAuth = async (command: CommandMessage): Promise<void> => {
    command.destination = 'auth';
    await gateway.send(command, 'ordered');
  };
  return {
    publish: (message) => gateway.send(message, 'ordered').then(toAcknowledgement),
    request: (message, { remoteCredentials }) =>
      gateway.send(message, 'call', remoteCredentialHeaders(remoteCredentials)).then(toAcknowledgement),
    subscribe: async (request) => {
      if (request.kind === 'service')
        throw notSent('BlazeDS passes no calls to its clients, so a RemoteService cannot use it.');
      const subscription = new AmfSubscription(gateway, poller, request);
      await subscription.change(request.topics);
      return subscription;
    },
    login: (credentials) => toAuth(loginCommand(credentials)),
    logout: () => {
      poller.clear();
      return toAuth(new CommandMessage(CommandOperation.LOGOUT));
    },
    close: async () => {
      poller.clear();
      await gateway.send(new CommandMessage(CommandOperation.DISCONNECT), 'ordered');
    },
  };
}

/** The configuration is the server's XML, in which an element's text is its member `''`. */
function readSettings(config: unknown, { endpoint, url }: GatewaySettings): Partial<PollSettings> {
  const channels = [fieldsOf(fieldsOf(config).channels).channel].flat().map(fieldsOf);
  const isOurs = (channel: Record<string, unknown>): boolean =>
    endpoint === undefined
      ? (plainText(fieldsOf(channel.endpoint).uri) ?? '').endsWith(url.pathname)
      : channel.id === endpoint;
  const properties = fieldsOf(channels.find(isOurs)?.properties);
  const read = (name: string): string | undefined => {
    const value = fieldsOf(properties[name])[''] ?? properties[name];
    return plainText(value);
  };
  const [polls, piggybacks] = [read('polling-enabled'), read('piggybacking-enabled')];
  const interval = Number(read('polling-interval-millis') ?? Number(read('polling-interval-seconds')) * 1000);
  return {
    ...(polls !== undefined && { pollingEnabled: polls === 'true' }),
    ...(piggybacks !== undefined && { piggybackingEnabled: piggybacks === 'true' }),
    ...(interval >= 0 && { pollingInterval: interval }),
  };
}

/** An object from the wire may have a member named `toString`, so only other values are converted. */
function plainText(value: unknown): string | undefined {
  return ['string', 'number', 'boolean'].includes(typeof value) ? `${value as string}` : undefined;
}
