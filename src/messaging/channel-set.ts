import { EventDispatcher } from '../events/event-dispatcher';
import { Channel, type ChannelConnection } from './channel';
import { ignore } from './checks';
import { areSame, createCredentials, withoutCredentials, type Credentials } from './credentials';
import { LocalChannel } from './local-channel';
import { asFault, FaultCode, MessagingError } from './messaging-error';
import {
  announce,
  announceChange,
  ChannelEvent,
  ChannelFaultEvent,
  type ChannelSetEvents,
} from './messaging-events';

/** An agent, as its ChannelSet sees it. */
export interface Member {
  /** `connected` or `authenticated` may have changed. */
  refresh(): void;
  hear(event: ChannelEvent): void;
  /** The connection has ended: with a fault, or with null if that was meant. */
  lost(error: MessagingError | null): void;
  loggedOut(): void;
  disconnect(): void;
}

interface Session {
  channel: Channel;
  connection: ChannelConnection;
  end: AbortController;
}

/** Settles as the work does, unless the channel's time runs out or the signal aborts. */
function within<Result>(channel: Channel, signal: AbortSignal, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const { connectTimeout } = channel;
    const expire = (): void => reject(new Error(`There was no answer in ${connectTimeout} ms.`));
    const timer = connectTimeout > 0 ? setTimeout(expire, connectTimeout) : undefined;
    const tidy = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    };
    const abort = (): void => {
      tidy();
      reject(signal.reason as Error);
    };
    signal.addEventListener('abort', abort);
    if (signal.aborted) abort();
    Promise.resolve(work).finally(tidy).then(resolve, reject);
  });
}

/**
 * One connection, shared by any number of agents. It opens when the first of them needs it, on the first
 * channel that answers, and closes when the last of them disconnects.
 */
export class ChannelSet extends EventDispatcher<ChannelSetEvents> {
  /** In the order in which they are tried. */
  readonly channels: readonly Channel[];
  readonly #members = new Set<Member>();
  #session: Session | null = null;
  #credentials: Credentials | null = null;
  /** Those of the login that is under way or has succeeded. */
  #claimed: Credentials | null = null;
  #authenticated = false;
  #connecting: Promise<void> | null = null;
  /** Aborted and renewed by each disconnect, which ends the attempts that were asked for before it. */
  #attempts = new AbortController();
  // Connecting, logging in and out, and closing take turns, and messages wait until all are done.
  #lastTurn: Promise<void> = Promise.resolve();
  #turns = 0;

  /** @param channels - With none given, a new LocalChannel. */
  constructor(channels: Channel | readonly Channel[] = new LocalChannel()) {
    super();
    this.channels = [channels].flat();
    if (this.channels.length === 0 || !this.channels.every((channel) => channel instanceof Channel)) {
      throw new TypeError(
        'A ChannelSet takes a channel or an array of them, such as new StompChannel(address).',
      );
    }
  }

  get connected(): boolean {
    return this.#session !== null;
  }

  get authenticated(): boolean {
    return this.#authenticated;
  }

  /** The channel that is connected. */
  get currentChannel(): Channel | null {
    return this.#session?.channel ?? null;
  }

  /** Tries each channel once, in order. Agents do this by themselves. */
  connect(): Promise<void> {
    if (this.#connecting !== null) return this.#connecting;
    const { signal } = this.#attempts;
    const connecting = this.#inTurn(() => this.#open(signal)).finally(() => {
      if (this.#connecting === connecting) this.#connecting = null;
    });
    return (this.#connecting = connecting);
  }

  /** Disconnects every agent, and resolves when the connection is closed. The credentials are kept. */
  disconnect(): Promise<void> {
    for (const member of [...this.#members]) member.disconnect();
    this.#stopAttempts();
    return this.#inTurn(() => this.#close());
  }

  /**
   * Logs in for all agents, connecting if need be, and again on each later connection.
   *
   * @throws If another user is logged in, or is logging in.
   */
  login(username: string, password: string, charset?: 'UTF-8' | null): Promise<void> {
    return this.authenticate(createCredentials(username, password, charset), true);
  }

  /** Logs all agents out, forgets the credentials, and ends every subscription. Durable ones are preserved. */
  logout(): Promise<void> {
    this.#claimed = null;
    return this.#inTurn(async () => {
      const session = this.#session;
      this.#credentials = null;
      for (const member of [...this.#members]) member.loggedOut();
      if (session?.connection.logout === undefined) return this.#close();
      try {
        await within(session.channel, session.end.signal, session.connection.logout());
        this.#setAuthenticated(false);
      } catch (error) {
        // The server may still know the user, so this connection must not be used again.
        await this.#close();
        throw asFault(error, FaultCode.CONNECTION_LOST);
      }
    });
  }

  /** @internal */
  get connection(): ChannelConnection | null {
    return this.#session?.connection ?? null;
  }

  /** @internal The connection, if messages can go now. */
  get ready(): ChannelConnection | null {
    return this.#turns === 0 ? this.connection : null;
  }

  /** @internal */
  attach(member: Member): void {
    this.#members.add(member);
  }

  /** @internal `farewell` is called if the connection stays open for others. */
  detach(member: Member, farewell: () => void): void {
    if (!this.#members.delete(member)) return;
    if (this.#members.size === 0) this.#stopAttempts();
    void this.#inTurn(async () => (this.#members.size === 0 ? this.#close() : farewell()));
  }

  /** @internal Unless `connect` is set, credentials that come with no connection open just wait for one. */
  authenticate(credentials: Credentials, connect: boolean): Promise<void> {
    if (this.#claimed !== null && !areSame(this.#claimed, credentials)) {
      throw new Error(
        'This ChannelSet is logged in, or logging in, with other credentials. Call logout() first.',
      );
    }
    if (connect || this.connected) this.#claimed = credentials;
    const { signal } = this.#attempts;
    return this.#inTurn(async () => {
      if (this.#authenticated && this.#credentials && areSame(this.#credentials, credentials)) return;
      const session = this.#session;
      this.#credentials = credentials;
      if (session === null && !connect) return;
      try {
        if (session?.connection.login === undefined) {
          await this.#close();
          return await this.#open(signal);
        }
        await within(session.channel, session.end.signal, session.connection.login(credentials));
        this.#setAuthenticated(true);
      } catch (error) {
        this.#claimed = null;
        // After a failed login() nobody is logged in. Those of setCredentials stay, as they would have unconnected.
        if (connect) this.#credentials = null;
        throw withoutCredentials(asFault(error, FaultCode.CONNECTION_LOST), credentials);
      }
    });
  }

  #inTurn(action: () => Promise<void>): Promise<void> {
    this.#turns++;
    const turn = this.#lastTurn.then(action).finally(() => this.#turns--);
    this.#lastTurn = turn.catch(ignore);
    // A promise of its own, so that a failure which nobody awaits is still reported.
    return turn.then();
  }

  #stopAttempts(): void {
    this.#attempts.abort(new MessagingError(FaultCode.CANCELLED, 'The ChannelSet was disconnected.'));
    this.#attempts = new AbortController();
    this.#connecting = null;
  }

  async #open(signal: AbortSignal): Promise<void> {
    if (this.#session !== null) return;
    const credentials = (this.#claimed = this.#credentials);
    const failures: MessagingError[] = [];
    for (const channel of this.channels) {
      try {
        signal.throwIfAborted();
        return await this.#openOn(channel, credentials, signal);
      } catch (reason) {
        const error = withoutCredentials(asFault(reason, FaultCode.CONNECT_FAILED, true), credentials);
        failures.push(error);
        if (!signal.aborted) this.#tell(() => new ChannelFaultEvent('channelFault', channel, error));
        // A password that one server refuses is not offered to the next.
        if (signal.aborted || error.faultCode === FaultCode.AUTHENTICATION) {
          this.#claimed = null;
          throw error;
        }
      }
    }
    this.#claimed = null;
    const reasons = failures.map(({ message }, i) => `${this.channels[i].id}: ${message}`);
    throw new MessagingError(FaultCode.CONNECT_FAILED, `Could not connect to ${reasons.join(' Nor to ')}`, {
      retryable: failures.some(({ retryable }) => retryable),
    });
  }

  async #openOn(channel: Channel, credentials: Credentials | null, signal: AbortSignal): Promise<void> {
    const end = new AbortController();
    const lost = (reason: Error): void => {
      if (this.#session?.end !== end) return end.abort(reason);
      const error = asFault(reason, FaultCode.CONNECTION_LOST, true);
      this.#ended(this.#session, withoutCredentials(error, credentials));
    };
    const giveUp = (): void => end.abort(signal.reason);
    signal.addEventListener('abort', giveUp);
    let opening: Promise<ChannelConnection> | undefined;
    try {
      opening = Promise.resolve(channel.connect({ credentials, signal: end.signal, lost }));
      const connection = await within(channel, end.signal, opening);
      end.signal.throwIfAborted();
      this.#session = { channel, connection, end };
    } catch (error) {
      end.abort(error);
      // It may yet succeed, with nobody to use it.
      opening?.then((late) => late.close?.()).catch(ignore);
      throw error;
    } finally {
      signal.removeEventListener('abort', giveUp);
    }
    this.#setAuthenticated(credentials !== null);
    announceChange(this, 'connected', false, true);
    this.#tell(() => new ChannelEvent('channelConnect', channel));
  }

  async #close(): Promise<void> {
    const session = this.#session;
    if (session === null) return;
    const goodbye = async (): Promise<void> => session.connection.close?.();
    const end = session.end;
    // From here on, a report of its loss is only the answer to the goodbye.
    this.#session = { ...session, end: new AbortController() };
    await within(session.channel, end.signal, goodbye()).catch(ignore);
    this.#ended(session, null);
  }

  #ended({ channel, end }: Session, error: MessagingError | null): void {
    this.#session = null;
    if (this.#claimed === this.#credentials && this.#authenticated) this.#claimed = null;
    end.abort(error ?? undefined);
    for (const member of [...this.#members]) member.lost(error);
    this.#setAuthenticated(false);
    announceChange(this, 'connected', true, false);
    if (error !== null) this.#tell(() => new ChannelFaultEvent('channelFault', channel, error));
    this.#tell(() => new ChannelEvent('channelDisconnect', channel));
  }

  #setAuthenticated(value: boolean): void {
    const was = this.#authenticated;
    this.#authenticated = value;
    for (const member of [...this.#members]) member.refresh();
    announceChange(this, 'authenticated', was, value);
  }

  #tell(createEvent: () => ChannelEvent): void {
    announce(this, createEvent());
    for (const member of [...this.#members]) member.hear(createEvent());
  }
}
