import { Animation, channelOf, type AnimationData } from '../animation/animation';
import type { AnimationClip } from '../animation/animation-clip';
import { DisplayObject } from '../display/display-object';
import type { Format } from '../files/source';
import { KEY_NAMES, readKeys, type FileKeys } from './animation-keys';
import type { PropertyBlock } from './property-block';
import { PropertyFiles } from './property-files';
import { nameOf, quote } from './property-syntax';

function readClip(block: PropertyBlock, frameCount: number): AnimationData['clips'][number] {
  block.allow(['begin', 'end', 'repeatCount', 'speed', 'loopBlendTime']);
  if (block.id === '') throw block.error('a clip has no name. Write "clip walk", say.');
  const [begin, end] = ['begin', 'end'].map((key) => {
    const frame = block.number(key);
    if (frame >= 0 && frame <= frameCount) return frame;
    throw block.wrong(key, `inside its animation, which has frames 0 to ${frameCount}`);
  });
  if (end < begin)
    throw block.wrong('end', `at least its begin, ${begin}. To play it backwards, set speed = -1`);
  const isEndless = /^(INDEFINITE|Infinity)$/i.test(block.string('repeatCount', ''));
  const repeatCount = isEndless ? Infinity : block.number('repeatCount', 1);
  if (repeatCount <= 0) throw block.wrong('repeatCount', 'above 0, or INDEFINITE');
  const loopBlendTime = block.number('loopBlendTime', 0);
  if (loopBlendTime < 0) throw block.wrong('loopBlendTime', '0 or more');
  return Object.freeze({
    id: block.id,
    begin,
    end,
    repeatCount,
    speed: block.number('speed', 1),
    loopBlendTime,
  });
}

class LoadedAnimation implements AnimationData {
  readonly id: string;
  readonly frameCount: number | null;
  readonly clips: AnimationData['clips'];
  readonly #block: PropertyBlock;
  readonly #keys: FileKeys[];

  constructor(block: PropertyBlock) {
    block.allow(['frameCount', ...KEY_NAMES], ['clip', 'channel']);
    const clips = block.blocksOf('clip');
    const channels = block.blocksOf('channel');
    for (const channel of channels) channel.allow(KEY_NAMES);
    const ids = new Set<string>();
    const twin = clips.find(({ id }) => ids.size === ids.add(id).size);
    if (twin !== undefined) throw twin.error(`${nameOf(block)} has a second ${nameOf(twin)}. Rename one.`);
    const frameCount = clips.length > 0 ? block.number('frameCount') : null;
    if (frameCount !== null && frameCount <= 0) throw block.wrong('frameCount', 'above 0');
    this.id = block.id;
    this.frameCount = frameCount;
    this.clips = Object.freeze(clips.map((clip) => readClip(clip, frameCount as number)));
    this.#block = block;
    this.#keys = [...(KEY_NAMES.some((key) => block.has(key)) ? [block] : []), ...channels].map(readKeys);
    if (clips.length + this.#keys.length === 0)
      throw block.error(`${nameOf(block)} has neither keys nor clips.`);
  }

  createOn(target: object, id: string): Animation {
    if (this.#keys.length === 0) {
      throw this.#block.error(
        `${nameOf(this.#block)} has clips but no keys. Pass it to the createClips of an animation.`,
      );
    }
    const channels = this.#keys.map(({ block, property, curve }) => {
      const isOwn = block === this.#block || block.id === '';
      const object = isOwn
        ? target
        : target instanceof DisplayObject
          ? target.getObjectByName(block.id)
          : null;
      if (object === null)
        throw block.error(`the target has no object named ${quote(block.id)} for this channel.`);
      return block.blame('property', () => channelOf(object, property, curve));
    });
    const animation = new Animation(id, target);
    for (const channel of channels) animation.channels.push(channel);
    if (this.clips.length > 0) this.cut(animation);
    return animation;
  }

  cut(animation: Animation): AnimationClip[] {
    const { frameCount } = this;
    if (frameCount === null) throw this.#block.error(`${nameOf(this.#block)} has no clips.`);
    const { duration } = animation;
    const timeOf = (frame: number): number => Math.min((frame * duration) / frameCount, duration);
    return this.clips.map(({ id, begin, end, ...settings }) =>
      Object.assign(animation.createClip(id, timeOf(begin), timeOf(end)), settings),
    );
  }
}

export const readAnimation = (block: PropertyBlock): AnimationData => new LoadedAnimation(block);

export const animationFormat: Format<AnimationData, { id?: string }> = {
  read: async (source, { id }) =>
    readAnimation((await new PropertyFiles().read(source)).select('animation', id)),
};
