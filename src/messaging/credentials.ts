import { MessagingError } from './messaging-error';

export interface Credentials {
  readonly username: string;
  readonly password: string;
  /** How BlazeDS is sent them. Null is ISO Latin-1, and is used only where that can hold them. */
  readonly charset: 'UTF-8' | null;
}

export function createCredentials(username: string, password: string, charset?: 'UTF-8' | null): Credentials {
  if (typeof username !== 'string' || typeof password !== 'string') {
    throw new TypeError(
      `A user name and a password are strings, but got ${typeof username} and ${typeof password}.`,
    );
  }
  if ((charset ?? 'UTF-8') !== 'UTF-8') {
    throw new RangeError("The charset of credentials must be 'UTF-8', or be left out for ISO Latin-1.");
  }
  const needsUnicode = /[\u0100-\uffff]/.test(username + password);
  return { username, password, charset: charset ?? (needsUnicode ? 'UTF-8' : null) };
}

export function areSame(a: Credentials, b: Credentials): boolean {
  return a.username === b.username && a.password === b.password;
}

/** `username:password` in base 64. */
export function encodeCredentials({ username, password, charset }: Credentials): string {
  const text = `${username}:${password}`;
  if (charset === null) return btoa(text);
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''));
}

/** Servers quote user names, and worse, when they refuse someone. Only the code and the cleaned text are kept. */
export function withoutCredentials(error: MessagingError, credentials: Credentials | null): MessagingError {
  if (credentials === null) return error;
  const secrets = [encodeCredentials(credentials), credentials.password, credentials.username]
    .filter((secret) => secret !== '')
    .sort((a, b) => b.length - a.length)
    // A short one is hidden only as a whole word, or the gaps in other words would spell it out.
    .map((secret) => {
      const literal = secret.replace(
        /[^\w]/g,
        (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
      return secret.length < 6 ? `(?<!\\w)${literal}(?!\\w)` : literal;
    });
  const hide = (text: string): string => text.replace(new RegExp(secrets.join('|'), 'g'), '***');
  const { faultCode, message, faultDetail, retryable } = error;
  return new MessagingError(faultCode, hide(message), { faultDetail: hide(faultDetail), retryable });
}
