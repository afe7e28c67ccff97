import { AbstractConsumer } from './abstract-consumer';
import type { SubscriptionRequest, Topic } from './channel';
import { checkText } from './checks';
import { announceChange } from './messaging-events';
import { DESCRIBE, TOPICS, TOPICS_CHANGED } from './subscriber';

/** Receives the messages of a destination that are in one subtopic and pass one selector. */
export class Consumer<Body = unknown> extends AbstractConsumer<Body> {
  /**
   * A condition on headers, such as `"symbol = 'ACME' AND price > 10"`, or `''` for all messages. It can change
   * while subscribed. If the new one is refused there is a fault, and the old one comes back.
   */
  get selector(): string {
    return this[TOPICS][0].selector;
  }

  set selector(value: string) {
    this.#change('selector', value);
  }

  /**
   * Such as `'news.uk'`, or `''` for the messages that have none. A `*` stands for one level, or at the end for
   * one or more. It changes as `selector` does.
   */
  get subtopic(): string {
    return this[TOPICS][0].subtopic;
  }

  set subtopic(value: string) {
    this.#change('subtopic', value);
  }

  /** @internal */
  [DESCRIBE](): Pick<SubscriptionRequest, 'kind' | 'maxFrequency'> {
    return { kind: 'single', maxFrequency: this.maxFrequency };
  }

  /** @internal */
  override [TOPICS_CHANGED]([was]: readonly Topic[]): void {
    for (const part of ['selector', 'subtopic'] as const) announceChange(this, part, was[part], this[part]);
  }

  #change(part: keyof Topic, value: string): void {
    const text = checkText(part, value ?? '');
    if (text !== this[part]) this[TOPICS] = [{ ...this[TOPICS][0], [part]: text }];
  }
}
