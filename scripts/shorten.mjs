import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import MagicString from 'magic-string';
import { parseAst } from 'rollup/parseAst';

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

const DOM_TYPES = readFileSync(createRequire(import.meta.url).resolve('typescript/lib/lib.dom.d.ts'), 'utf8');

/** The numbers that the standard gives to WebGL's constants. */
const GL_CONSTANTS = new Map(
  DOM_TYPES.match(/^interface WebGL2?RenderingContextBase \{[^]+?^\}/gm).flatMap((members) =>
    Array.from(members.matchAll(/readonly (\w+): (0x\w+|\d+);/g), ([, name, value]) => [name, value]),
  ),
);

const nameAt = (index) =>
  (index < LETTERS.length ? '' : nameAt(Math.floor(index / LETTERS.length) - 1)) +
  LETTERS[index % LETTERS.length];

const internalNameAt = (index) =>
  LETTERS[26 + (index % 26)] + (index < 26 ? '' : nameAt(Math.floor(index / 26) - 1));

/**
 * Does to a module what Terser leaves undone, and returns it with its source map.
 *
 * Terser gives every private name in a page a name of its own, so a thousand are left, which gzip cannot pack.
 * Here each class starts again from `#a`. No code outside a class's body can see those names.
 *
 * It also joins only declarations of one kind, so a `const` in a function becomes a `let`. Those of the module stay,
 * as engines fold them into the code that reads them.
 *
 * A constant of a context called `gl` becomes its number, and a symbol loses its description, which nothing reads.
 *
 * @param internals - Names of properties to shorten. Each gets the same name in every module, which starts with a capital, as no other does.
 */
export function shorten(code, internals = []) {
  const text = new MagicString(code);

  function renameKey({ key, property, computed, shorthand }) {
    const { type, name, start, end } = key ?? property;
    const index = type === 'Identifier' && !computed ? internals.indexOf(name) : -1;
    if (index >= 0)
      text.update(start, end, `${internalNameAt(index)}${shorthand ? `: ${name}` : ''}`, { storeName: true });
  }

  /** @param names - Those of the outermost class around it. A class inside another can use both sets. */
  function visit(node, names, inFunction) {
    const { type, start, end } = node;
    if (type === 'PrivateIdentifier') {
      if (!names.has(node.name)) names.set(node.name, `#${nameAt(names.size)}`);
      text.update(start, end, names.get(node.name), { storeName: true });
    }
    if (node.key || type === 'MemberExpression') renameKey(node);
    if (inFunction && node.kind === 'const') text.update(start, start + 'const'.length, 'let');
    if (type === 'MemberExpression') {
      const [, name] = /^(?:this\._?)?gl\.(\w+)$/.exec(code.slice(start, end)) ?? [];
      if (GL_CONSTANTS.has(name)) text.update(start, end, `/* ${name} */ ${GL_CONSTANTS.get(name)}`);
    }
    if (type === 'CallExpression' && node.callee.name === 'Symbol' && node.arguments[0]?.type === 'Literal')
      text.remove(node.arguments[0].start, node.arguments[0].end);
    const inner = names ?? (type === 'ClassBody' ? new Map() : null);
    for (const child of Object.values(node).flat())
      if (typeof child?.type === 'string') visit(child, inner, inFunction || type.includes('Function'));
  }

  visit(parseAst(code), null, false);
  return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
}
