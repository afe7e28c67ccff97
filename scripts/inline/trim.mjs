import { parseAst } from 'rollup/parseAst';

const CAN_BE_CUT = /Statement$|^((Variable|Function)Declaration|MethodDefinition|Property|SwitchCase)$/;

const isNode = (value) => typeof value?.type === 'string';
const keyOf = ({ key }) => key?.name ?? key?.value;

/**
 * Returns a module of another package with parts cut out, and without the imports that only those used.
 * An entry that matches nothing stops the build.
 *
 * @param starts - How each part to cut starts.
 * @param keys - An object that has any of these keys keeps no others.
 * @param fixed - Expressions, each with the code that takes its place.
 */
export function trim(name, code, starts = [], keys = [], fixed = {}) {
  const unmet = new Set([...starts, ...keys, ...Object.keys(fixed)]);
  const namesKept = new Set();

  /** Returns a node's text, less what is cut from it. */
  function print(node, parent) {
    const start = CAN_BE_CUT.test(node.type) && starts.find((text) => code.startsWith(text, node.start));
    if (start) {
      unmet.delete(start);
      if (node.alternate) return print(node.alternate, parent);
      return parent.type === 'IfStatement' ? '{}' : '';
    }
    const source = node.type.endsWith('Expression') ? code.slice(node.start, node.end) : '';
    if (Object.hasOwn(fixed, source)) {
      unmet.delete(source);
      namesKept.add(fixed[source]);
      return fixed[source];
    }
    if (node.type === 'Identifier') namesKept.add(node.name);
    if (node.type === 'ObjectExpression') {
      const used = node.properties.filter((property) => keys.includes(keyOf(property)));
      for (const property of used) unmet.delete(keyOf(property));
      const kept = (used.length > 0 ? used : node.properties).map((property) => print(property, node));
      return `{ ${kept.filter(Boolean).join(', ')} }`;
    }
    const children = Object.values(node).flat().filter(isNode);
    let [text, at] = ['', node.start];
    for (const child of children.sort((a, b) => a.start - b.start)) {
      // A shorthand's two children are the same text.
      if (child.start < at) continue;
      text += code.slice(at, child.start) + print(child, node);
      at = child.end;
    }
    return text + code.slice(at, node.end);
  }

  const program = parseAst(code);
  const imports = program.body.filter(({ type }) => type === 'ImportDeclaration');
  const rest = program.body.filter((node) => !imports.includes(node)).map((node) => print(node, program));
  const needed = imports.filter(({ specifiers }) =>
    specifiers.some(({ local }) => namesKept.has(local.name)),
  );
  if (unmet.size === 0)
    return [...needed.map(({ start, end }) => code.slice(start, end)), ...rest].join('\n');
  throw new Error(`${name} no longer has: ${[...unmet].join(', ')}. Update scripts/inline.`);
}
