import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Vite from 'vite';
import { messageOf } from '../files/file-error';
import type * as Testing from '../testing/index';
import type { Subject } from './subject';

interface Loaded {
  readonly exports: Record<string, unknown>;
  readonly close?: () => Promise<void>;
}

function stackOf(error: unknown): string[] {
  return error instanceof Error ? (error.stack?.split('\n') ?? []) : [];
}

/** Imports a package as the file itself would. Returns null if it is not installed there. */
async function importBeside<Exports>(path: string, name: string): Promise<Exports | null> {
  let found: string;
  try {
    found = createRequire(path).resolve(name);
  } catch {
    return null;
  }
  return (await import(pathToFileURL(found).href)) as Exports;
}

/** With the configuration of the working directory, so that its plugins give `virtual:res`. */
async function importWithVite(vite: typeof Vite, path: string): Promise<Loaded> {
  const server = await vite.createServer({
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false, watch: null },
    // Node loads it, so that the module's classes are the application's.
    ssr: { external: ['multiplane'] },
  });
  const close = (): Promise<void> => server.close();
  try {
    const { runner } = server.environments.ssr as Vite.RunnableDevEnvironment;
    return { exports: await runner.import<Loaded['exports']>(path), close };
  } catch (error) {
    // A stack is put through the source maps when it is first read, and closing drops those.
    stackOf(error);
    await close();
    throw error;
  }
}

async function importModule(path: string): Promise<Loaded> {
  const isPlain = /\.m?js$/i.test(path);
  const wantsVite = !isPlain || readdirSync('.').some((name) => /^vite\.config\.\w+$/.test(name));
  const vite = wantsVite ? await importBeside<typeof Vite>(path, 'vite') : null;
  if (vite !== null) return importWithVite(vite, path);
  try {
    return { exports: (await import(pathToFileURL(path).href)) as Loaded['exports'] };
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException | null)?.code !== 'ERR_UNKNOWN_FILE_EXTENSION') throw cause;
    throw new Error('This Node cannot run it by itself. Install vite in its project.', { cause });
  }
}

const NEEDS_A_PAGE = /^(document|window|navigator|location|localStorage|Image) is not defined$/;

/** Tells an error of the user's code with the lines of the stack that are theirs. */
function failureOf(file: string, cause: unknown): Error {
  const message = messageOf(cause);
  const own = stackOf(cause).filter(
    (line) => /^\s+at .*[/\\]/.test(line) && !/node:|node_modules|dist.(chunks|cli|testing)/.test(line),
  );
  const advice = NEEDS_A_PAGE.test(message)
    ? [
        'It runs in Node, with no page. Name a module that needs none, and whose default export takes the Application.',
      ]
    : [];
  return new Error([`${file} failed: ${message}`, ...own, ...advice].join('\n'), { cause });
}

/** Runs the user's code. */
async function asScene<Result>(file: string, work: () => Result): Promise<Awaited<Result>> {
  const { promise: stalled, stop } = whenNothingIsLeft();
  try {
    return await Promise.race([work(), stalled]);
  } catch (cause) {
    throw failureOf(file, cause);
  } finally {
    stop();
  }
}

/** Rejects when Node has nothing more to wait for, and would otherwise end as if all were well. */
function whenNothingIsLeft(): { promise: Promise<never>; stop: () => void } {
  let stop = (): void => {};
  const promise = new Promise<never>((_, reject) => {
    const fail = (): void =>
      reject(new Error('it awaits what never comes. No frame runs until its function has returned.'));
    process.once('beforeExit', fail);
    stop = (): void => void process.off('beforeExit', fail);
  });
  return { promise, stop };
}

/** Loads a module whose default export builds a scene in the application that it is given. */
export async function openSceneModule(file: string): Promise<Subject> {
  const path = resolve(file);
  const { exports, close } = await asScene(file, () => importModule(path));
  const build = exports['default'];
  if (typeof build !== 'function') {
    await close?.();
    throw new Error(
      `${file} has no function as its default export. Write: export default function (app) { … }`,
    );
  }
  // The command may be installed elsewhere, as with npx, and two copies' objects do not mix.
  const testing = await importBeside<typeof Testing>(path, 'multiplane/testing');
  return {
    width: 800,
    height: 600,
    background: 0x000000,
    application: testing?.TestApplication,
    show: (app) => asScene(file, () => (build as Subject['show'])(app)),
    explain: (error) => failureOf(file, error),
    close,
  };
}
