import { AbstractConsumer } from './abstract-consumer';
import type { SubscriptionRequest, Topic } from './channel';
import type { ChannelSet } from './channel-set';
import { checkText } from './checks';
import { announceChange } from './messaging-events';
import { DESCRIBE, TOPICS, TOPICS_CHANGED } from './subscriber';

/** Receives from several pairs of subtopic and selector, which can change while subscribed. A message comes once. */
export class MultiTopicConsumer<Body = unknown> extends AbstractConsumer<Body> {
  constructor(destination?: string, channelSet?: ChannelSet | null) {
    super(destination, channelSet);
    this[TOPICS] = [];
  }

  get subscriptions(): readonly Topic[] {
    return this[TOPICS];
  }

  /** Adding a pair again changes nothing. */
  addSubscription(subtopic = '', selector = ''): void {
    const topic = {
      subtopic: checkText('subtopic', subtopic ?? ''),
      selector: checkText('selector', selector ?? ''),
    };
    if (this.#indexOf(topic.subtopic, topic.selector) < 0) this[TOPICS] = [...this[TOPICS], topic];
  }

  removeSubscription(subtopic = '', selector = ''): void {
    const index = this.#indexOf(subtopic ?? '', selector ?? '');
    if (index >= 0) this[TOPICS] = this[TOPICS].filter((_, i) => i !== index);
  }

  /** @internal */
  [DESCRIBE](): Pick<SubscriptionRequest, 'kind' | 'maxFrequency'> {
    return { kind: 'multiple', maxFrequency: this.maxFrequency };
  }

  /** @internal */
  override [TOPICS_CHANGED](was: readonly Topic[]): void {
    announceChange(this, 'subscriptions', was, this[TOPICS]);
  }

  #indexOf(subtopic: string, selector: string): number {
    return this[TOPICS].findIndex((topic) => topic.subtopic === subtopic && topic.selector === selector);
  }
}
