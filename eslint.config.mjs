import { posix } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of `src`. Each may import only from the rows above its own. */
const FOLDER_ORDER = [
  ['geom', 'events'],
  ['animation'],
  ['render', 'paths', 'net', 'amf'],
  ['backends/webgl', 'backends/software', 'display', 'files'],
  ['filters', 'input', 'audio', 'pictures', 'pak', 'skeletons', 'properties'],
  ['text', 'atlases', 'maps'],
  ['markup', 'fonts', 'documents'],
  ['assets', 'app', 'text-field'],
  ['ui', 'physics', 'messaging', 'pixi', 'node'],
  ['testing'],
  ['vitest', 'plugin'],
  ['cli'],
];

/** The folders of `src/ui`, by the same rule. */
const UI_ORDER = [
  ['ui/base'],
  ['ui/skins', 'ui/semantics', 'ui/collections'],
  ['ui/core'],
  ['ui/layout', 'ui/controls'],
  ['ui/containers'],
  ['ui/pop-ups'],
  ['ui/lists'],
  ['ui/grid'],
];

/** Packages, and the only folders that may import them. */
const CONFINED = [
  ['^pixi\\.js', ['backends/webgl', 'pixi']],
  ['^#webgl$', ['app']],
  ['^#web-socket$', ['messaging']],
  ['^#decoders$', ['pictures']],
  ['^node:', ['node', 'vitest', 'plugin', 'cli']],
  ['^multiplane', []],
];

function foldersAbove(order, folder) {
  const row = order.findIndex((folders) => folders.includes(folder));
  return order.slice(0, row).flat();
}

function importRule(folder, allowed) {
  const withParts = allowed.flatMap((other) => (other === 'ui' ? UI_ORDER.flat() : other));
  const paths = withParts.map((other) => posix.relative(folder, other).replaceAll('.', '\\.'));
  const patterns = [
    {
      // Folders are flat, so any path that starts by going up leaves this one.
      regex: `^(?!(${paths.join('|')})/[\\w-]+$)\\.\\.`,
      message: `src/${folder} may import only from: ${allowed.join(', ') || 'itself'}. Declare an interface instead.`,
    },
    ...CONFINED.filter(([, folders]) => !folders.includes(folder)).map(([regex]) => ({
      regex,
      message: `src/${folder} may not import this.`,
    })),
  ];
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const folderRules = [
  ...FOLDER_ORDER.flat().map((folder) => importRule(folder, foldersAbove(FOLDER_ORDER, folder))),
  ...UI_ORDER.flat().map((folder) =>
    importRule(folder, [...foldersAbove(FOLDER_ORDER, 'ui'), ...foldersAbove(UI_ORDER, folder)]),
  ),
];

export default defineConfig(
  { ignores: ['dist', 'site', '.cache'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: 'error' } },
  { files: ['{test,templates}/**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts', 'themes/*.ts', 'demos/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: 'tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // Methods are compared to find out whether a subclass has overridden them.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  {
    files: ['src/**/*.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['sin', 'cos', 'tan', 'atan2', 'pow', 'exp', 'log', 'hypot'].map((property) => ({
          object: 'Math',
          property,
          message:
            'Its last digits differ between engines, which would change stored pictures. See geom/turn.ts and geom/elementary.ts.',
        })),
      ],
    },
  },
  folderRules,
);
