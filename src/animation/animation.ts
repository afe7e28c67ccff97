import { checkNotNegative, describeValue } from '../geom/checks';
import { AnimationClip } from './animation-clip';
import { Curve } from './curve';
import { hostOf, type Host } from './host';
import { slotsOf, type Slot } from './slot';

/**
 * The name of a number, a Color or an array of numbers; `'translate'` for `x` and `y`; `'scale'` for
 * `scaleX` and `scaleY`; or a list of those.
 */
export type AnimatedProperty = string | readonly string[];

/** Keys and clips that an `.animation` file describes. Get it from a resource's `toAnimation`. */
export interface AnimationData {
  /** The name in the file, or `''`. */
  readonly id: string;
  /** How many frames the whole animation has, or null if the file has no clips. */
  readonly frameCount: number | null;
  /** `begin` and `end` are in frames, and `loopBlendTime` in milliseconds. */
  readonly clips: readonly Readonly<
    Pick<AnimationClip, 'id' | 'begin' | 'end' | 'repeatCount' | 'speed' | 'loopBlendTime'>
  >[];
  /** @internal */
  createOn(target: object, id: string): Animation;
  /** @internal */
  cut(animation: Animation): AnimationClip[];
}

export interface Channel {
  readonly curve: Curve;
  readonly slots: readonly Slot[];
  /** Scratch space for sampling the curve. */
  readonly values: Float64Array;
}

export function channelOf(target: object, property: AnimatedProperty, curve: Curve): Channel {
  if (!(curve instanceof Curve))
    throw new TypeError(`A channel takes a Curve, but got ${describeValue(curve)}.`);
  const slots = [property].flat().flatMap((name) => slotsOf(target, name));
  if (slots.length === curve.componentCount) return { curve, slots, values: new Float64Array(slots.length) };
  throw new RangeError(
    `"${String(property)}" takes ${slots.length} keyValues for each key, but got ${curve.componentCount}.`,
  );
}

/** A timeline: curves that drive properties, and the clips that it is cut into. Times are in milliseconds. */
export class Animation {
  readonly id: string;
  /** @internal */
  readonly host: Host;
  /** @internal */
  readonly channels: Channel[] = [];

  /** The one with no id is the whole timeline. */
  readonly #clips = new Map<string | undefined, AnimationClip>();

  /**
   * Makes an empty one, in place of any that the host has with that id. For one property, use `createAnimation`.
   *
   * @param host - A display object, camera, filter or shader. It plays while that is in a scene, and ends with it.
   */
  constructor(id: string, host: object) {
    if (typeof id !== 'string')
      throw new TypeError(`An animation's id must be a string, but got ${describeValue(id)}.`);
    this.id = id;
    this.host = hostOf(host);
    this.host.find(id)?.dispose();
    (this.host.animations ??= new Map()).set(id, this);
  }

  /** The time of its last key. */
  get duration(): number {
    return this.channels.reduce((longest, { curve }) => Math.max(longest, curve.duration), 0);
  }

  get clips(): AnimationClip[] {
    return [...this.#clips.values()];
  }

  /** Has a curve drive a property of any object. Clips that are playing take it in when they next start. */
  addChannel(target: object, property: AnimatedProperty, curve: Curve): this {
    this.channels.push(channelOf(target, property, curve));
    return this;
  }

  /** Makes a clip, in place of any with that id. */
  createClip(id: string, begin = 0, end: number = this.duration): AnimationClip {
    if (checkNotNegative(begin, 'begin') > checkNotNegative(end, 'end') || end > this.duration) {
      throw new RangeError(
        `The clip "${id}" runs from ${begin} to ${end}. It must run forwards, within 0 to ${this.duration}.`,
      );
    }
    const clip = new AnimationClip(this, id ?? '', begin, end);
    this.#clips.get(id)?.stop();
    this.#clips.set(id, clip);
    return clip;
  }

  /** Makes the clips that a file lists. Its `frameCount` spans the whole animation. */
  createClips(file: AnimationData): AnimationClip[] {
    if (typeof file?.cut === 'function') return file.cut(this);
    throw new TypeError(`createClips takes what toAnimation() resolves to, but got ${describeValue(file)}.`);
  }

  /** Throws if there is no such clip. With no id, it returns a clip of the whole animation. */
  getClip(id?: string): AnimationClip {
    const clip = this.#clips.get(id);
    if (id === undefined) return clip?.end === this.duration ? clip : this.createClip(id as never);
    if (clip) return clip;
    const known = [...this.#clips.keys()].filter(Boolean).join(', ') || 'none';
    throw new RangeError(`The animation "${this.id}" has no clip ${describeValue(id)}. It has: ${known}.`);
  }

  /** Plays a clip, or with no id the whole animation. Returns that clip's `ended`. */
  play(clipId?: string): PromiseLike<boolean> {
    return this.getClip(clipId).play();
  }

  /** With no id, it pauses every clip. */
  pause(clipId?: string): void {
    for (const clip of clipId === undefined ? this.clips : [this.getClip(clipId)]) clip.pause();
  }

  /** With no id, it stops every clip. */
  stop(clipId?: string): void {
    for (const clip of clipId === undefined ? this.clips : [this.getClip(clipId)]) clip.stop();
  }

  /**
   * Fades to a clip from whatever is playing, or else from the present pose. It changes nothing if that clip
   * is playing and has taken over, so a looping one can be asked for on every frame.
   */
  crossFade(clipId: string, duration: number): PromiseLike<boolean> {
    const clip = this.getClip(clipId);
    clip.takeOver(this.clips, duration);
    return clip.ended;
  }

  /** Stops its clips, and takes it from its host. */
  dispose(): void {
    this.stop();
    if (this.host.find(this.id) === this) this.host.animations?.delete(this.id);
  }
}
