// eventemitter3 is CommonJS, for which a bundler adds helpers, and has paths for old engines and for many arguments.
// So the build takes it into `dist` as a module, without those. It behaves the same.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { licenceOf } from './licence.mjs';
import { trim } from './trim.mjs';

const file = createRequire(import.meta.url).resolve('eventemitter3');

const UNUSED = [
  "if ('undefined' !== typeof module)",
  'if (!new Events().__proto__)',
  'EventEmitter.prefixed',
  // Our events have one argument. Any other number takes the general path.
  ...[1, 3, 4, 5, 6].map((count) => `case ${count}:`),
];

/** Names need a prefix only where an object cannot be without `__proto__`. */
const FIXED = { 'prefix ? prefix + event : event': 'event', 'prefix ? name.slice(1) : name': 'name' };

export function inlineEmitter() {
  return {
    name: 'inline-emitter',
    resolveId: (id) => (id === 'eventemitter3' ? file : null),
    load(id) {
      if (id !== file) return null;
      const code = trim(id, readFileSync(id, 'utf8'), UNUSED, [], FIXED);
      return `export default /* @__PURE__ */ (() => { ${code}\nreturn EventEmitter; })();`;
    },
    banner: ({ moduleIds }) => (moduleIds.includes(file) ? licenceOf(dirname(file)) : ''),
  };
}
