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
          // The other entry points use the main one's types, which it exports.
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
    messageCallback: (message) => (message.handled = message.logLevel === 'info'),
  });
  if (!succeeded) {
    console.error(
      `The API of ${file} is not as reported. If the change is meant, run \`npm run api\` and commit it.`,
    );
    process.exitCode = 1;
  }
}
