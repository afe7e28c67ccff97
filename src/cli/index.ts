#!/usr/bin/env node
import { createRequire } from 'node:module';
import { messageOf } from '../files/file-error';
import { PAK_HELP, runPak } from './pak-command';
import { UsageError } from './usage-error';

const HELP = `Usage: multiplane <command> [options]

Commands:
  pak            Packs a folder into a PAK or a patch, or lists a PAK

Options:
  -h, --help     Shows this, or after a command its own help
  -v, --version  Shows the version
`;

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

async function run(args: string[], signal: AbortSignal): Promise<void> {
  const [command] = args as (string | undefined)[];
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (command === undefined || command === 'help' || flags.includes('--help') || flags.includes('-h')) {
    process.stdout.write(args.includes('pak') ? PAK_HELP : HELP);
  } else if (flags.includes('--version') || flags.includes('-v')) {
    const { version } = createRequire(import.meta.url)('multiplane/package.json') as { version: string };
    process.stdout.write(`${version}\n`);
  } else if (command === 'pak') {
    await runPak(args.slice(1), signal);
  } else {
    throw new UsageError(`There is no command "${command}".`);
  }
}

async function main(args: string[]): Promise<void> {
  const stop = new AbortController();
  const interrupt = (name: NodeJS.Signals): void => stop.abort(name);
  for (const name of INTERRUPTS) process.on(name, interrupt);
  // A reader that has left, as `head` does, is no reason to fail or to stop half way.
  process.stderr.on('error', () => {});
  process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => code === 'EPIPE' || (process.exitCode = 1));
  try {
    await run(args, stop.signal);
  } catch (error) {
    const isUsage = error instanceof UsageError;
    const help = isUsage ? `\nSee multiplane ${args[0] === 'pak' ? 'pak ' : ''}--help.` : '';
    const message = error === stop.signal.reason ? 'Interrupted. Nothing was changed.' : messageOf(error);
    process.stderr.write(`multiplane: ${message}${help}\n`);
    process.exitCode = isUsage ? 2 : 1;
  }
  for (const name of INTERRUPTS) process.off(name, interrupt);
  // A shell stops its script only if the program died of the signal. Windows cannot send them all.
  if (stop.signal.aborted && process.platform !== 'win32')
    process.kill(process.pid, stop.signal.reason as string);
}

void main(process.argv.slice(2));
