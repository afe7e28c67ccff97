import { onePath, readArguments, type Command } from './command';
import { runNpm } from './npm';
import { UsageError } from './usage-error';
import { TEMPLATES, writeProject } from './write-project';

const HELP = `Usage: multiplane create <folder> [options]

Makes a project with Vite, typed resources, live update and a snapshot test, and
installs its packages. The folder must be new or empty.

Options:
  -t, --template <name>  game, which is the default, or tool, which has widgets
      --from <source>    Where the project gets multiplane: a git URL, or a tarball.
                         The default is a copy of this very version, kept in vendor/
      --no-install       Leaves npm install to you
  -h, --help             Shows this

Examples:
  multiplane create my-game
  multiplane create my-tool --template tool
`;

const OPTIONS = {
  template: { type: 'string', short: 't' },
  from: { type: 'string' },
  'no-install': { type: 'boolean' },
} as const;

async function run(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, OPTIONS);
  const folder = onePath(positionals, 'folder to make');
  const { template = 'game', from, 'no-install': skipsInstall = false } = values;
  if (!TEMPLATES.includes(template))
    throw new UsageError(`There is no template "${template}". Use ${TEMPLATES.join(' or ')}.`);
  if (from === '') throw new UsageError('--from is empty. Give a git URL or a tarball.');

  await writeProject(folder, template, from);
  if (!skipsInstall) {
    process.stderr.write('Installing its packages…\n');
    try {
      runNpm('install --include=dev', folder);
    } catch (cause) {
      const mend = 'Mend what npm says above, and run npm install there.';
      throw new Error(`The project is in ${folder}, but its packages did not install. ${mend}`, { cause });
    }
  }
  const steps = [
    folder !== '.' && `cd ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}`,
    skipsInstall && 'npm install',
    'npm start   # serves it, and shows each change that you save',
    'npm test    # runs it in Node, and compares its picture',
  ].filter((step) => step !== false);
  process.stdout.write(`Made a ${template} in ${folder}. Next:\n\n  ${steps.join('\n  ')}\n`);
}

export const createCommand: Command = { summary: 'Makes a game or a tool project', help: HELP, run };
