import { createRequire } from 'node:module';
import { dirname } from 'node:path';

export interface Manifest {
  readonly version: string;
  readonly files: readonly string[];
  readonly engines: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

/** Finds the package that this command is part of, wherever it is installed. */
export function readOwnPackage(): { folder: string; manifest: Manifest } {
  const require = createRequire(import.meta.url);
  const path = require.resolve('multiplane/package.json');
  return { folder: dirname(path), manifest: require(path) as Manifest };
}
