import { AsyncRequest } from './async-request';
import { RemotingMessage } from './messages';
import { POST } from './producer';

/** A service's methods as its callers see them: each returns a promise. */
export type RemoteMethods<Service> = {
  readonly [
    Name in keyof Service & string as Service[Name] extends (...parameters: never[]) => unknown ? Name : never
  ]: Service[Name] extends (...parameters: infer Given) => infer Result
    ? (...parameters: Given) => Promise<Awaited<Result>>
    : never;
};

/**
 * Calls the methods of a service.
 *
 * @typeParam Service - The service's interface, which gives `methods` its types.
 */
export class RemoteObject<
  Service extends object = Record<string, (...parameters: unknown[]) => unknown>,
> extends AsyncRequest {
  /** The class to call, for servers that let the client choose it. */
  source: string | null = null;

  /** `await remote.methods.add(1, 2)` calls `add` on the server. */
  readonly methods = new Proxy(
    {},
    {
      get: (plain, name): unknown =>
        // Awaiting or printing the proxy must not call the server.
        typeof name === 'symbol' || name === 'then' || name === 'toJSON' || name in plain
          ? Reflect.get(plain, name)
          : (...parameters: unknown[]) => this.#call(name, parameters),
    },
  ) as RemoteMethods<Service>;

  #call(name: string, parameters: unknown[]): Promise<unknown> {
    const message = new RemotingMessage(name, parameters);
    message.source = this.source;
    return this[POST](message, true, { result: ({ body }) => body });
  }
}
