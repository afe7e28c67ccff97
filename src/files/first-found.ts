import { FileError } from './file-error';

/** Some hosts refuse a file that they do not have, sooner than say so. */
export function mayBeElsewhere(error: FileError): boolean {
  return ['missing', 'denied', 'path'].includes(error.code);
}

/**
 * Reads the first of several names that a file may go by. If none serves, the error names all that were tried.
 *
 * @param names - At least one.
 * @param mend - A sentence for the end of that error.
 * @param goesOn - Whether the next name is worth trying after a failure.
 */
export async function readFirstFound<Value>(
  names: readonly string[],
  read: (name: string) => Promise<Value>,
  mend: string,
  goesOn: (error: FileError, name: string) => boolean = mayBeElsewhere,
): Promise<Value> {
  const failures: FileError[] = [];
  for (const name of names) {
    try {
      return await read(name);
    } catch (error) {
      if (!(error instanceof FileError && goesOn(error, name))) throw error;
      failures.push(error);
    }
  }
  const tried = failures.filter(({ code }) => code !== 'path');
  const { path, code, problem, askedBy, cause } = tried[0] ?? failures[0];
  const others = tried.slice(1).map((failure) => JSON.stringify(failure.path));
  const also = others.length === 0 ? '' : ` Nor is there ${others.join(' or ')}.`;
  throw new FileError(path, code, `${problem}${also} ${mend}`, { askedBy, cause });
}
