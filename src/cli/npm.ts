import { spawnSync } from 'node:child_process';

/**
 * Runs npm in a folder, and throws if it fails. Its errors go to the terminal.
 *
 * @param command - Fixed words only, as it goes through a shell, which is how Windows finds npm.
 */
export function runNpm(command: string, cwd: string, { quiet = false } = {}): void {
  const { status } = spawnSync(`npm ${command}`, {
    cwd,
    shell: true,
    stdio: ['ignore', quiet ? 'ignore' : 'inherit', 'inherit'],
  });
  if (status !== 0) throw new Error(`npm ${command} failed.`);
}
