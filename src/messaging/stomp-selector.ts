import { ANY_ONE, ANY_RUN, parseSelector, type Expression, type Literal } from './selector-parser';
import { fitsHeader, isAwkward, toWireName } from './stomp-text';

export interface SplitSelector {
  /** The broker's part, or `''`. */
  remote: string;
  /** What is left to test on arrival. */
  local: Expression | null;
}

/**
 * To a broker every STOMP header is text, which ActiveMQ converts only to the type of a literal beside it. So it
 * gets the terms that set one header against literals, and the other terms, such as sums, stay here.
 */
export function splitSelector(source: string): SplitSelector {
  const remote: string[] = [];
  const local: Expression[] = [];
  for (const term of termsOf(parseSelector(source))) {
    if (term.kind === 'literal' && term.value === true) continue;
    const text = write(term);
    if (text !== null && fitsHeader(['selector', ...remote, text].join(' AND '))) remote.push(text);
    else local.push(term);
  }
  return { remote: remote.join(' AND '), local: local.length > 0 ? { kind: 'AND', parts: local } : null };
}

function termsOf(expression: Expression): Expression[] {
  return expression.kind === 'AND' ? expression.parts.flatMap(termsOf) : [expression];
}

function joined(parts: (string | null)[], separator: string): string | null {
  return parts.includes(null) ? null : `(${parts.join(separator)})`;
}

function writeName(expression: Expression): string | null {
  if (expression.kind !== 'header') return null;
  const { name } = expression;
  if (name === 'JMSPriority') return name;
  return name.startsWith('JMS') || name === 'DSSubtopic' ? null : toWireName(name);
}

function writeLiteral(value: Literal): string | null {
  if (typeof value === 'string') return isAwkward(value) ? null : `'${value.replaceAll("'", "''")}'`;
  if (typeof value === 'boolean') return `'${value}'`;
  // Beside a whole number, a header of 12.5 would fail to convert.
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

function writeComparison(header: Expression, operator: string, value: Literal): string | null {
  const isOrdering = operator !== '=' && operator !== '<>';
  if (isOrdering && typeof value !== 'number') return null;
  return joined([writeName(header), operator, writeLiteral(value)], ' ');
}

function write(expression: Expression): string | null {
  switch (expression.kind) {
    case 'AND':
    case 'OR':
      return joined(expression.parts.map(write), ` ${expression.kind} `);
    case 'not':
      return joined(['NOT', write(expression.operand)], ' ');
    case 'isNull':
      return joined([writeName(expression.operand), 'IS NULL'], ' ');
    case 'header':
      return writeComparison(expression, '=', true);
    case 'compare': {
      const { left, operator, right } = expression;
      if (right.kind === 'literal') return writeComparison(left, operator, right.value);
      const mirrored =
        operator === '<>' ? operator : operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
      return left.kind === 'literal' ? writeComparison(right, mirrored, left.value) : null;
    }
    case 'in': {
      const { operand, values } = expression;
      if (values.every((value) => typeof value === 'string')) {
        return joined([writeName(operand), 'IN', joined(values.map(writeLiteral), ',')], ' ');
      }
      const options = values.map((value) => writeComparison(operand, '=', value));
      return joined(options, ' OR ');
    }
    case 'like': {
      const { operand, pattern } = expression;
      // Brokers differ on escapes.
      if (pattern.includes('%') || pattern.includes('_')) return null;
      const text = pattern.map((part) => (part === ANY_RUN ? '%' : part === ANY_ONE ? '_' : part)).join('');
      return joined([writeName(operand), 'LIKE', writeLiteral(text)], ' ');
    }
    default:
      return null;
  }
}
