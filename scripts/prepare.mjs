// npm runs this when it installs the package from a git URL, where there is no build yet. It also runs it after any
// install of the checkout's own packages, and after `prepack`, and neither of those wants another build.

import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';

const root = realpathSync(join(import.meta.dirname, '..'));
const isOwnInstall = (realpathSync(process.env.INIT_CWD ?? '.') + sep).startsWith(root + sep);

if (!isOwnInstall && !existsSync(join(root, 'dist'))) {
  const { status } = spawnSync('npm run build', { cwd: root, stdio: 'inherit', shell: true });
  process.exit(status ?? 1);
}
