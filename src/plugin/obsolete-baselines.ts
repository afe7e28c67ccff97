import { readdir, rm, rmdir } from 'node:fs/promises';
import { join, parse, relative } from 'node:path';
import type { Reporter, TestModule, Vitest } from 'vitest/node';

const SNAPSHOTS = '__snapshots__';

const isBaseline = (name: string): boolean => /(?<!\.actual|\.diff)\.png$/.test(name);

/** Some file systems ignore case, and some change how an accent is spelt. */
const keyOf = (name: string): string => name.normalize('NFC').toLowerCase();

async function baselinesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(() => [])).filter(isBaseline);
}

/** The baselines that the files of this run no longer ask for. A file counts only if every test in it passed. */
async function findUnused(modules: readonly TestModule[]): Promise<string[]> {
  const found: string[] = [];
  for (const path of new Set(modules.map(({ moduleId }) => moduleId))) {
    // One file may run in several projects.
    const runs = modules.filter(({ moduleId }) => moduleId === path);
    const tests = runs.flatMap(({ children }) => [...children.allTests()]);
    if (
      runs.some((run) => run.state() !== 'passed') ||
      tests.some((test) => test.result().state !== 'passed')
    )
      continue;
    const names = tests.flatMap((test) => (test.meta() as { baselines?: string[] }).baselines ?? []);
    const used = new Set(names.map((name) => keyOf(`${name}.png`)));
    const folder = join(parse(path).dir, SNAPSHOTS, parse(path).name);
    for (const name of await baselinesIn(folder)) if (!used.has(keyOf(name))) found.push(join(folder, name));
  }
  return found;
}

/** The baselines under a folder whose test file is gone. */
async function findOrphans(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const owners = new Set(
    entries.filter((entry) => !entry.isDirectory()).map(({ name }) => keyOf(parse(name).name)),
  );
  const found: string[] = [];
  for (const { name } of entries.filter((entry) => entry.isDirectory())) {
    const path = join(folder, name);
    if (name === SNAPSHOTS) {
      // Only what is named as a test file is, since other tools may keep pictures here.
      const gone = (await readdir(path)).filter(
        (each) => /\.(test|spec)$/.test(each) && !owners.has(keyOf(each)),
      );
      for (const owner of gone)
        for (const file of await baselinesIn(join(path, owner))) found.push(join(path, owner, file));
    } else if (name !== 'node_modules' && !name.startsWith('.')) {
      found.push(...(await findOrphans(path)));
    }
  }
  return found;
}

/**
 * Makes a vitest reporter that lists the baselines which no test uses any more. In CI they fail the run, and
 * `vitest -u` deletes them. With shards, it works when their reports are merged.
 */
export function obsoleteBaselines(): object {
  let vitest: Vitest;
  return {
    onInit: (given) => void (vitest = given),
    async onTestRunEnd(modules, _errors, reason) {
      const { root, shard, project, snapshotOptions } = vitest.config;
      // Another shard or project may run the same file, and ask for other baselines.
      if (reason === 'interrupted' || shard !== undefined || project.length > 0) return;
      const paths = [...(await findUnused(modules)), ...(await findOrphans(root))].sort();
      if (paths.length === 0) return;
      const mode = snapshotOptions.updateSnapshot;
      for (const path of mode === 'all' ? paths : []) {
        await rm(path);
        // It stays if anything is left in it.
        await rmdir(parse(path).dir).catch(() => {});
      }
      const heading =
        mode === 'all' ? 'Deleted obsolete baselines:' : 'Obsolete baselines, which vitest -u deletes:';
      vitest.logger.log([heading, ...paths.map((path) => `  ${relative(root, path)}`), ''].join('\n'));
      if (mode === 'none') process.exitCode = 1;
    },
  } satisfies Reporter;
}
