import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf } from '../files/file-error';
import { UsageError } from './usage-error';

export interface Command {
  /** One line, for the list of commands. */
  readonly summary: string;
  readonly help: string;
  /** Whether it tidies up when its signal aborts. Any other command is simply ended by an interrupt. */
  readonly abortable?: boolean;
  run(args: string[], signal: AbortSignal): Promise<void>;
}

type Options = NonNullable<ParseArgsConfig['options']>;

/** Takes any error as a mistake in the command line. */
export function asUsage<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (cause) {
    throw new UsageError(messageOf(cause).replace(/ To specify a positional.*/, ''), { cause });
  }
}

export function readArguments<Known extends Options>(
  args: string[],
  options: Known,
): ReturnType<typeof parseArgs<{ options: Known; allowPositionals: true }>> {
  return asUsage(() => parseArgs({ args, options, allowPositionals: true }));
}

/** @param what - Such as `file to draw`. */
export function onePath(positionals: readonly string[], what: string): string {
  if (positionals.length > 1) {
    throw new UsageError(
      `It takes one ${what}, but got ${positionals.join(', ')}. Put quotes around a path that has spaces.`,
    );
  }
  if (!positionals[0]) throw new UsageError(`Name the ${what}.`);
  return positionals[0];
}
