import { checkText } from './checks';
import { priorityOf, type AbstractMessage, type AsyncMessage } from './messages';
import { ANY_ONE, ANY_RUN, parseSelector, type Expression, type PatternPart } from './selector-parser';

/** Null is SQL's "unknown", which is what a missing header makes of a condition. */
type Truth = boolean | null;

/** A condition on a message's headers. Use it to check what a user typed, or in a channel of your own. */
export class Selector {
  readonly #expression: Expression;

  /** @throws A MessagingError, whose `extendedData.index` is the place of the mistake. */
  constructor(source: string) {
    this.#expression = parseSelector(checkText('A selector', source));
  }

  matches(message: AbstractMessage): boolean {
    if (typeof message?.headers !== 'object') {
      throw new TypeError('matches takes a message. To test headers, pass new AsyncMessage(null, headers).');
    }
    return holds(this.#expression, message);
  }
}

export function holds(expression: Expression, message: AbstractMessage): boolean {
  return toTruth(evaluate(expression, message)) === true;
}

function read(name: string, message: AbstractMessage): unknown {
  if (name === 'JMSPriority') return priorityOf(message);
  if (name === 'JMSMessageID') return message.messageId;
  if (name === 'JMSTimestamp') return message.timestamp;
  if (name === 'JMSCorrelationID') return (message as AsyncMessage).correlationId || null;
  return Object.hasOwn(message.headers, name) ? (message.headers[name] ?? null) : null;
}

function evaluate(expression: Expression, message: AbstractMessage): unknown {
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'header':
      return read(expression.name, message);
    case 'arithmetic':
    case 'compare': {
      const [left, right] = [evaluate(expression.left, message), evaluate(expression.right, message)];
      if (left === null || right === null) return null;
      return (expression.kind === 'compare' ? compare : calculate)(expression.operator, left, right);
    }
    case 'AND':
    case 'OR': {
      const decisive = expression.kind === 'OR';
      let result: Truth = !decisive;
      for (const part of expression.parts) {
        const truth = toTruth(evaluate(part, message));
        if (truth === decisive) return decisive;
        if (truth === null) result = null;
      }
      return result;
    }
  }
  const operand = evaluate(expression.operand, message);
  if (expression.kind === 'isNull') return operand === null;
  if (operand === null) return null;
  if (expression.kind === 'in') return expression.values.some((value) => compare('=', operand, value));
  if (expression.kind === 'like')
    return isScalar(operand) && isLike([...String(operand)], expression.pattern);
  return !toTruth(operand);
}

function isScalar(value: unknown): value is string | number | boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

// Other STOMP clients can send only text, so text that spells a number or a boolean counts as one.

function toTruth(value: unknown): Truth {
  return value === null ? null : value === true || value === 'true';
}

function toNumber(value: unknown): number {
  if (typeof value === 'string') return value.trim() === '' ? NaN : Number(value);
  return typeof value === 'number' ? value : NaN;
}

function calculate(operator: string, left: unknown, right: unknown): number | null {
  const [a, b] = [toNumber(left), toNumber(right)];
  const result =
    operator === '+'
      ? a + b
      : operator === '-'
        ? a - b
        : operator === '*'
          ? a * b
          : operator === '/'
            ? a / b
            : a % b;
  return Number.isNaN(result) ? null : result;
}

function compare(operator: string, left: unknown, right: unknown): boolean {
  if (operator === '<>') return !compare('=', left, right);
  if (!isScalar(left) || !isScalar(right)) return false;
  if (typeof left === 'boolean' || typeof right === 'boolean') {
    return operator === '=' && String(left) === String(right);
  }
  const [a, b] = typeof left === typeof right ? [left, right] : [toNumber(left), toNumber(right)];
  return (
    (operator.includes('=') && a === b) || (operator[0] === '<' && a < b) || (operator[0] === '>' && a > b)
  );
}

/** Goes back only to the latest `%`, so no pattern takes more than its length times the text's. */
function isLike(text: readonly string[], pattern: readonly PatternPart[]): boolean {
  let [inText, inPattern, run, runEnd] = [0, 0, -1, 0];
  while (inText < text.length) {
    const part = pattern[inPattern];
    if (part === ANY_RUN) {
      run = inPattern++;
      runEnd = inText;
    } else if (part === ANY_ONE || part === text[inText]) {
      inPattern++;
      inText++;
    } else if (run >= 0) {
      inPattern = run + 1;
      inText = ++runEnd;
    } else return false;
  }
  while (pattern[inPattern] === ANY_RUN) inPattern++;
  return inPattern === pattern.length;
}
