// Compares the built types of each entry point with its report in docs/api, or with --write renews them.

import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const root = join(import.meta.dirname, '..');
const packageJsonFullPath = join(root, 'package.json');
const files = Object.values(JSON.parse(readFileSync(packageJsonFullPath, 'utf8')).exports).flatMap(
  ({ types }) => types ?? [],
);

// One compilation serves them all.
const paths = files.map((file) => join(root, file));
let compilerState;
/** Names in signatures that their own entry point does not export. Another one has to. */
const borrowed = new Set();

for (const file of files) {
  const none = { logLevel: 'none' };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath,
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: join(root, file),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            target: 'ES2022',
            module: 'ESNext',
            moduleResolution: 'Bundler',
            skipLibCheck: true,
            types: [],
          },
          files: paths,
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: basename(file, '.d.ts'),
        reportFolder: join(root, 'docs/api'),
        reportTempFolder: join(root, '.cache/api'),
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: none,
          'ae-forgotten-export': basename(file) === 'index.d.ts' ? { logLevel: 'error' } : none,
        },
        tsdocMessageReporting: { default: none },
      },
    },
  });
  compilerState ??= CompilerState.create(config);
  const { succeeded } = Extractor.invoke(config, {
    compilerState,
    localBuild: process.argv.includes('--write'),
    printApiReportDiff: true,
    messageCallback(message) {
      if (message.messageId === 'ae-forgotten-export')
        borrowed.add(/"(.+?)(_\d+|\$\d+)?"/.exec(message.text)[1]);
      message.handled = message.logLevel === 'info';
    },
  });
  if (!succeeded) {
    console.error(
      `The API of ${file} is not as reported. If the change is meant, run \`npm run api\` and commit it.`,
    );
    process.exitCode = 1;
  }
}

const reports = files.map((file) =>
  readFileSync(join(root, 'docs/api', `${basename(file, '.d.ts')}.api.md`), 'utf8'),
);
const exported = reports.join('').matchAll(/^export (?:\{ \w+ as|(?:abstract )?\w+) (\w+)/gm);
for (const [, name] of exported) borrowed.delete(name);
if (borrowed.size > 0) {
  console.error(
    `Users cannot name these types, so export them or spell them out: ${[...borrowed].join(', ')}.`,
  );
  process.exitCode = 1;
}
