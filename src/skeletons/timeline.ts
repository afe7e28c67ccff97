import { Animation } from '../animation/animation';
import { Curve } from '../animation/curve';
import { easingCode, type CurveType } from '../animation/easing';
import type { DisplayObject } from '../display/display-object';
import { checkFinite, checkKeys, checkNotNegative, checkPositive, describeValue } from '../geom/checks';

/** A change from the rest pose. `x`, `y` and `angle` are added to it, and the scales multiply it. */
export interface BonePose {
  /** In its parent's space. */
  x?: number;
  y?: number;
  /** In degrees, clockwise. */
  angle?: number;
  scaleX?: number;
  scaleY?: number;
  /** Replaces the rest pose's, so that an attachment can be shown in one clip only. */
  alpha?: number;
}

/** By the names of bones and attachments. A number alone is an `angle`. */
export type Pose = Readonly<Record<string, number | BonePose>>;

export interface TimelineClip {
  /** In milliseconds. The default is the time of the last pose. */
  duration?: number;
  /**
   * By their times in milliseconds. A value passes through the poses that name it. If none is at 0, it starts
   * from rest. If none is at the end, it goes back to its start in a clip that repeats, and otherwise stays.
   */
  poses: Readonly<Record<number, Pose>>;
  /** By default the motion is smooth through every pose and round the loop, and overshoots none. */
  curve?: CurveType;
  /** These become the clip's. */
  repeatCount?: number;
  speed?: number;
  loopBlendTime?: number;
}

/** The properties that a pose's keys drive. */
const DRIVEN = {
  x: 'x',
  y: 'y',
  angle: 'rotation',
  scaleX: 'scaleX',
  scaleY: 'scaleY',
  alpha: 'alpha',
} as const;

type PoseKey = keyof typeof DRIVEN;
export type RestPose = Readonly<Record<(typeof DRIVEN)[PoseKey], number>>;

/** Between one clip's last key and the next one's first, in milliseconds. */
const GAP = 1;

type Key = readonly [time: number, value: number];

/** One number of one object, and its keys in each clip. */
interface Lane {
  readonly object: DisplayObject;
  readonly property: keyof RestPose;
  readonly rest: number;
  readonly keys: Key[][];
}

interface Span {
  readonly id: string;
  readonly begin: number;
  readonly duration: number;
  readonly clip: TimelineClip;
}

/** What a timeline needs of its skeleton. */
export interface Rig {
  readonly root: DisplayObject;
  /** It throws if there is none. */
  find(name: string): DisplayObject;
  restOf(object: DisplayObject): RestPose;
}

function checkObject<Value>(value: Value, what: string): Value {
  if (typeof value === 'object' && value !== null) return value;
  throw new TypeError(`${what} must be an object, but got ${describeValue(value)}.`);
}

function posed(key: PoseKey, rest: number, change: number): number {
  if (key === 'alpha') return change;
  if (key === 'angle') return rest + (change * Math.PI) / 180;
  return key === 'x' || key === 'y' ? rest + change : rest * change;
}

/** Adds a clip's keys to the lanes, and returns its duration. */
function readClip(rig: Rig, id: string, clip: TimelineClip, index: number, lanes: Map<string, Lane>): number {
  const of = `of the clip "${id}"`;
  checkKeys(
    checkObject(clip, `The clip "${id}"`),
    ['duration', 'poses', 'curve', 'repeatCount', 'speed', 'loopBlendTime'],
    `The clip "${id}"`,
  );
  if (clip.curve !== undefined) easingCode(clip.curve);
  if (clip.repeatCount !== Infinity) checkPositive(clip.repeatCount ?? 1, `The repeatCount ${of}`);
  checkFinite(clip.speed ?? 1, `The speed ${of}`);
  checkNotNegative(clip.loopBlendTime ?? 0, `The loopBlendTime ${of}`);
  if (Array.isArray(clip.poses))
    throw new TypeError(`The poses ${of} go by their times, as in { 0: pose, 250: pose }.`);
  const poses = Object.entries(checkObject(clip.poses, `The poses ${of}`))
    .map(([time, pose]) => [checkNotNegative(Number(time), `The time "${time}" ${of}`), pose] as const)
    .sort(([first], [second]) => first - second);
  const last = poses.at(-1)?.[0] ?? 0;
  const duration = checkNotNegative(clip.duration ?? last, `The duration ${of}`);
  if (last > duration)
    throw new RangeError(`The clip "${id}" lasts ${duration} ms, but has a pose at ${last}.`);

  for (const [time, pose] of poses) {
    for (const [name, given] of Object.entries(checkObject(pose, `The pose at ${time} ${of}`))) {
      const what = `"${name}" at ${time} ${of}`;
      const object = rig.find(name);
      const changes = typeof given === 'number' ? { angle: given } : checkObject(given, what);
      checkKeys(changes, Object.keys(DRIVEN), `The pose of ${what}`);
      for (const [key, change] of Object.entries(changes) as [PoseKey, number][]) {
        const property = DRIVEN[key];
        const lane = lanes.get(`${key} ${name}`) ?? {
          object,
          property,
          rest: rig.restOf(object)[property],
          keys: [],
        };
        lanes.set(`${key} ${name}`, lane);
        (lane.keys[index] ??= []).push([
          time,
          posed(key, lane.rest, checkFinite(change, `The ${key} of ${what}`)),
        ]);
      }
    }
  }
  return duration;
}

/** The slope at a key, for each millisecond. It is level at a turning point, and never so steep as to overshoot. */
function slopeAt(keys: readonly Key[], index: number, loops: boolean): number {
  const last = keys.length - 1;
  const rise = (from: number): number =>
    (keys[from + 1][1] - keys[from][1]) / (keys[from + 1][0] - keys[from][0]);
  if (last === 0 || (!loops && (index === 0 || index === last))) return 0;
  const [before, after] = [rise((index + last - 1) % last), rise(index % last)];
  return before * after > 0 ? (2 * before * after) / (before + after) : 0;
}

function curveOf({ keys: byClip, rest }: Lane, spans: readonly Span[]): Curve {
  const [times, values, keyIn, keyOut]: number[][] = [[], [], [], []];
  const types: CurveType[] = [];
  spans.forEach(({ begin, duration, clip }, index) => {
    const loops = (clip.repeatCount ?? 1) > 1;
    const keys = [...(byClip[index] ?? [])];
    if (keys[0]?.[0] !== 0) keys.unshift([0, rest]);
    const [lastTime, lastValue] = keys[keys.length - 1];
    if (lastTime < duration) keys.push([duration, loops ? keys[0][1] : lastValue]);
    keys.forEach(([time, value], i) => {
      const slope = slopeAt(keys, i, loops);
      times.push(begin + time);
      values.push(value);
      keyIn.push(slope * (time - (keys[i - 1]?.[0] ?? time)));
      keyOut.push(slope * ((keys[i + 1]?.[0] ?? time) - time));
      types.push(i === keys.length - 1 ? 'STEP' : (clip.curve ?? 'HERMITE'));
    });
  });
  return new Curve(times, values, types, { keyIn, keyOut });
}

/** Lays clips end to end. Each has keys for every number that any of them moves, so that none leaves a bone as another had it. */
export function buildTimeline(
  rig: Rig,
  id: string,
  clips: Readonly<Record<string, TimelineClip>>,
): Animation {
  const lanes = new Map<string, Lane>();
  let next = 0;
  const spans = Object.entries(checkObject(clips, "A timeline's clips")).map(([name, clip], index): Span => {
    const span = { id: name, begin: next, duration: readClip(rig, name, clip, index, lanes), clip };
    next = Math.ceil(span.begin + span.duration) + GAP;
    return span;
  });
  if (lanes.size === 0)
    throw new RangeError(`The timeline "${id}" moves nothing. Name a bone in one of its poses.`);
  const channels = Array.from(
    lanes.values(),
    (lane) => [lane.object, lane.property, curveOf(lane, spans)] as const,
  );
  const animation = new Animation(id, rig.root);
  for (const channel of channels) animation.addChannel(...channel);
  for (const { id: name, begin, duration, clip } of spans) {
    const { repeatCount = 1, speed = 1, loopBlendTime = 0 } = clip;
    Object.assign(animation.createClip(name, begin, begin + duration), { repeatCount, speed, loopBlendTime });
  }
  return animation;
}
