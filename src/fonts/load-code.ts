import { messageOf } from '../files/file-error';
import type { Source } from '../files/source';

/** A format's code that does not arrive is no fault of the file's. */
export function loadCode<Module>(source: Source, loading: Promise<Module>): Promise<Module> {
  return loading.catch((cause: unknown) => {
    throw source.error(`the code that reads it did not load (${messageOf(cause)}).`, {
      code: 'network',
      cause,
    });
  });
}
