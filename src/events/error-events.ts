import { Event } from './event';

/**
 * Says that something has failed. If nothing listens to it, it becomes an `uncaughtError` of its
 * target's application, or for a target that belongs to none is thrown by `dispatchEvent`.
 */
export class ErrorEvent extends Event {
  readonly text: string;

  constructor(type: string, text = '', bubbles = false, cancelable = false) {
    super(type, bubbles, cancelable);
    this.text = text;
  }

  /** @internal */
  toError(): Error {
    const target = this.target?.toString() ?? 'nothing';
    return new Error(`Nothing listens to the '${this.type}' event of ${target}: ${this.text}`, {
      cause: this,
    });
  }
}

/** Carries an error that no code of the program's was there to catch. Cancelling it says that it is dealt with. */
export class UncaughtErrorEvent extends Event {
  /** What was thrown, or the ErrorEvent that nothing listened to. */
  readonly error: unknown;

  constructor(type: string, error: unknown) {
    super(type, false, true);
    this.error = error;
  }
}
