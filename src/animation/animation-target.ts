import type { Animation } from './animation';
import { createAnimation, createSpan, type AnimationKeys, type AnimationSpan } from './create';
import { Host, HOST } from './host';

/** What cameras, filters and shaders can be animated with. Display objects have the same methods. */
export abstract class AnimationTarget {
  readonly #host = new Host();

  /** @internal */
  get [HOST](): Host {
    return this.#host;
  }

  /** Makes an animation of a property, or of a shader's uniform, in place of any with that id. Times are in milliseconds. */
  createAnimation(...keys: AnimationKeys): Animation {
    return createAnimation(this, keys);
  }

  createAnimationFromTo(...span: AnimationSpan): Animation {
    return createSpan(this, span, false);
  }

  /** It ends at the sum of its two values. */
  createAnimationFromBy(...span: AnimationSpan): Animation {
    return createSpan(this, span, true);
  }

  /** Returns null if it has no such animation. With no id, it returns the first. */
  getAnimation(id?: string): Animation | null {
    return this.#host.find(id);
  }
}
