import { isCi } from '#baseline-files';
import type { MatcherResult, MatcherState } from 'vitest';
import { Application } from '../app/application';
import { describeValue } from '../geom/checks';
import type { Picture } from '../render/picture';
import { checkTolerance, type PictureTolerance } from '../testing/compare-pictures';
import { TestApplication } from '../testing/test-application';
import type { Baseline } from './baseline-png';
import { checkBaseline } from './check-baseline';
import { nameFromTitle, snapshotStem } from './snapshot-path';

/** What one run of one test file has done so far. */
interface FileRun {
  /** How many unnamed snapshots each attempt at a test has taken. */
  readonly counts: Map<string, number>;
  /** The latest check of each baseline, by its name in lower case, as some file systems ignore case. */
  readonly checks: Map<string, Promise<unknown>>;
}

type Verdict = Awaited<MatcherResult>;

const runs = new WeakMap<object, FileRun>();

function isPicture(value: unknown): value is Picture {
  const { width = NaN, height = NaN, data } = (value ?? {}) as Partial<Picture>;
  return data?.length === width * height * 4;
}

async function takePicture(received: unknown): Promise<Baseline> {
  if (isPicture(received)) return { picture: received, rasteriser: null };
  if (!(received instanceof Application)) {
    throw new TypeError(
      `toMatchSceneSnapshot takes an application, or a picture from await app.capture(), but got ${describeValue(received)}.`,
    );
  }
  const rasteriser = received instanceof TestApplication ? received.rasteriser : 'webgl';
  return { picture: await received.capture(), rasteriser };
}

function nextName({ task, currentTestName = '' }: MatcherState, { counts }: FileRun): string {
  const attempt = `${task?.id}:${task?.result?.retryCount ?? 0}:${task?.result?.repeatCount ?? 0}`;
  const count = (counts.get(attempt) ?? 0) + 1;
  counts.set(attempt, count);
  return nameFromTitle(task?.fullTestName ?? currentTestName, count);
}

async function match(
  this: MatcherState,
  received: unknown,
  nameOrOptions?: string | PictureTolerance,
  namedOptions: PictureTolerance = {},
): Promise<Verdict> {
  const { snapshotState, testPath = '', task } = this;
  if (this.isNot)
    throw new Error('toMatchSceneSnapshot cannot be used with .not. Use comparePictures instead.');
  const options = typeof nameOrOptions === 'object' ? nameOrOptions : namedOptions;
  checkTolerance(options);
  const run: FileRun = runs.get(snapshotState) ?? { counts: new Map(), checks: new Map() };
  runs.set(snapshotState, run);
  const name = typeof nameOrOptions === 'string' ? nameOrOptions : nextName(this, run);
  const stem = snapshotStem(testPath, name);
  // For the reporter of obsolete baselines. A test's meta reaches it from any worker, and through a shard's report.
  const meta = (task?.meta ?? {}) as { baselines?: string[] };
  (meta.baselines ??= []).push(stem.slice(stem.lastIndexOf('/') + 1));
  const actual = await takePicture(received);

  // Tests may share a baseline. They take turns, and only the first may replace it, so that an
  // update cannot hide a disagreement between them.
  const earlier = run.checks.get(stem.toLowerCase());
  const update = snapshotState.snapshotUpdateState;
  const rules = {
    tolerance: options,
    mayCreate: update !== 'none' && !isCi(),
    mayReplace: update === 'all' && !earlier,
  };
  const check = Promise.allSettled([earlier]).then(() => checkBaseline(stem, actual, rules));
  run.checks.set(stem.toLowerCase(), check);
  const outcome = await check;

  if (typeof outcome === 'string') {
    snapshotState[outcome].increment(task?.id ?? name);
    return { pass: true, message: () => `The scene matches the snapshot "${name}".` };
  }
  const shared = earlier
    ? '\nAn earlier check in this file used the same name. If they should differ, rename one.'
    : '';
  return {
    pass: false,
    message: () => `The scene does not match the snapshot "${name}".\n${outcome.failure}${shared}`,
  };
}

export function toMatchSceneSnapshot(
  this: MatcherState,
  ...args: Parameters<typeof match>
): Promise<Verdict> {
  let pending = true;
  // Vitest does not wait for a custom matcher, so a test with no `await` would pass whatever it drew.
  this.task?.context.onTestFinished(() => {
    if (pending)
      throw new Error(
        'toMatchSceneSnapshot was not awaited. Write: await expect(app).toMatchSceneSnapshot().',
      );
  });
  return match.apply(this, args).finally(() => (pending = false));
}
