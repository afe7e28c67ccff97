// The package as npm builds it from a git URL.

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { root } from '../support/consumer';
import { shell, temporaryFolder, testInstall } from './project';

const [repository, folder, projects] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];

testInstall(folder, () => {
  // A repository of its own, so that work which is not yet committed is what is tested.
  const git = `git --git-dir="${repository}" --work-tree="${root}" -c user.name=test -c user.email=test@example.com`;
  shell('git init --bare --quiet', repository);
  shell(`${git} add --all && ${git} commit --quiet --no-gpg-sign --no-verify --message test`, root);
  return `git+${pathToFileURL(repository).href}`;
});

it('creates a tool whose tests pass and whose types check', () => {
  const tool = join(projects, 'my tool');
  shell(`npx multiplane create "${tool}" --template tool`, folder);
  expect(shell('npm test', tool)).toContain('Tests  2 passed');
  shell('npx tsc', tool);
});
