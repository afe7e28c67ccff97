import type { Color } from '../geom/color';
import type { Picture } from '../render/picture';
import { TestApplication } from '../testing/test-application';
import { openDataFile } from './data-file';
import { openSceneModule } from './scene-module';
import { UsageError } from './usage-error';

/** What is left undefined is the file's own. */
export interface RenderSettings {
  readonly width: number | undefined;
  readonly height: number | undefined;
  readonly resolution: number;
  readonly background: Color | undefined;
  /** Milliseconds to play first. */
  readonly time: number;
  readonly level: string | undefined;
}

const FRAME = 1000 / 60;
const MAX_SIDE = 16_384;

function checkSize(width: number, height: number, resolution: number): void {
  const longest = Math.max(width, height);
  if (longest * resolution <= MAX_SIDE) return;
  const fitting = Math.floor((MAX_SIDE / longest) * 1000) / 1000;
  const smaller = fitting > 0 ? `--resolution ${fitting} or less, or ` : '';
  throw new Error(
    `The picture would be ${Math.round(width * resolution)} × ${Math.round(height * resolution)} pixels, and a side ` +
      `is at most ${MAX_SIDE}. Use ${smaller}a smaller --width and --height.`,
  );
}

/** Runs frames for so many milliseconds, and gives the last one's picture. */
async function play(app: TestApplication, time: number): Promise<Picture> {
  app.step(0);
  for (let left = time; left > 1e-6; left -= FRAME) {
    app.step(Math.min(left, FRAME));
    // As between a browser's frames, what awaits a tween or a timer goes on.
    await new Promise(setImmediate);
  }
  return app.capture();
}

/** Draws a document, a map or a scene module with the software backend. */
export async function takePicture(file: string, settings: RenderSettings): Promise<Picture> {
  const isModule = /\.(m?[jt]s|jsx)$/i.test(file);
  if (isModule && settings.level !== undefined)
    throw new UsageError(`--level is for a map, and ${file} is a module.`);
  const subject = await (isModule ? openSceneModule(file) : openDataFile(file, settings.level));
  try {
    const { width = subject.width, height = subject.height, resolution, time } = settings;
    checkSize(width, height, resolution);
    const { application = TestApplication } = subject;
    const app = await application.create({ width, height, resolution, paint: 'onCapture' });
    app.background = subject.background;
    await subject.show(app);
    // Channel by channel, as the application may be of another copy, with a Color class of its own.
    const { r, g, b, a } = settings.background ?? app.background;
    app.background.set(r, g, b, a);
    return await play(app, time).catch((error: unknown) => {
      throw subject.explain?.(error) ?? error;
    });
  } finally {
    await subject.close?.();
  }
}
