import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The comment that heads a file of the build which holds code from the package in a folder. */
export function licenceOf(folder, file = 'LICENSE') {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return `/* This file holds parts of ${name} ${version}.\n\n${readFileSync(join(folder, file), 'utf8')}*/`;
}
