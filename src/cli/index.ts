#!/usr/bin/env node
import { messageOf } from '../files/file-error';
import type { Command } from './command';
import { createCommand } from './create-command';
import { readOwnPackage } from './own-package';
import { pakCommand } from './pak-command';
import { renderCommand } from './render-command';
import { UsageError } from './usage-error';

const COMMANDS = new Map<string | undefined, Command>([
  ['create', createCommand],
  ['render', renderCommand],
  ['pak', pakCommand],
]);

const HELP = `Usage: multiplane <command> [options]

Commands:
${Array.from(COMMANDS, ([name = '', { summary }]) => `  ${name.padEnd(15)}${summary}`).join('\n')}

Options:
  -h, --help     Shows this, or after a command its own help
  -v, --version  Shows the version
`;

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function commandNamed(name: string): Command {
  const command = COMMANDS.get(name);
  if (command !== undefined) return command;
  const kind = name.startsWith('-') ? 'option' : 'command';
  throw new UsageError(`There is no ${kind} "${name}". The commands are ${[...COMMANDS.keys()].join(', ')}.`);
}

async function run(args: string[], signal: AbortSignal): Promise<void> {
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (args.length === 0 || args[0] === 'help' || flags.includes('--help') || flags.includes('-h')) {
    const topic = args.find((word) => word !== 'help' && !word.startsWith('-'));
    process.stdout.write(topic === undefined ? HELP : commandNamed(topic).help);
  } else if (flags.includes('--version') || flags.includes('-v')) {
    process.stdout.write(`${readOwnPackage().manifest.version}\n`);
  } else {
    await commandNamed(args[0]).run(args.slice(1), signal);
  }
}

async function main(args: string[]): Promise<void> {
  const command = COMMANDS.get(args[0]);
  const stop = new AbortController();
  const interrupt = (name: NodeJS.Signals): void => stop.abort(name);
  if (command?.abortable) for (const name of INTERRUPTS) process.on(name, interrupt);
  // A reader that has left, as `head` does, is no reason to fail or to stop half way.
  process.stderr.on('error', () => {});
  process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => code === 'EPIPE' || (process.exitCode = 1));
  try {
    await run(args, stop.signal);
  } catch (error) {
    const isUsage = error instanceof UsageError;
    const help = isUsage ? `\nSee multiplane ${command ? `${args[0]} ` : ''}--help.` : '';
    const message = error === stop.signal.reason ? 'Interrupted. Nothing was changed.' : messageOf(error);
    process.stderr.write(`multiplane: ${message}${help}\n`);
    process.exitCode = isUsage ? 2 : 1;
  }
  for (const name of INTERRUPTS) process.off(name, interrupt);
  // A shell stops its script only if the program died of the signal. Windows cannot send them all.
  if (stop.signal.aborted && process.platform !== 'win32')
    process.kill(process.pid, stop.signal.reason as string);
  // A scene module may have left timers or sockets open.
  else process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}

void main(process.argv.slice(2));
