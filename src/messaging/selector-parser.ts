import { selectorError, tokenize, type Token } from './selector-tokens';

const MAX_DEPTH = 100;

export type Literal = string | number | boolean;
/** A part of a LIKE pattern: one character, or a wildcard. */
export type PatternPart = string | typeof ANY_ONE | typeof ANY_RUN;
export const ANY_ONE = 1;
export const ANY_RUN = 2;

export type Expression =
  | { kind: 'literal'; value: Literal }
  | { kind: 'header'; name: string }
  | { kind: 'arithmetic' | 'compare'; operator: string; left: Expression; right: Expression }
  | { kind: 'AND' | 'OR'; parts: Expression[] }
  | { kind: 'not' | 'isNull'; operand: Expression }
  | { kind: 'in'; operand: Expression; values: Literal[] }
  | { kind: 'like'; operand: Expression; pattern: PatternPart[] };

/** Reads the SQL-92 conditions that JMS uses as selectors. A blank one is true. */
export function parseSelector(source: string): Expression {
  return new Parser(source).parse();
}

class Parser {
  readonly #source: string;
  readonly #tokens: Token[];
  #next = 0;
  #depth = 0;

  constructor(source: string) {
    this.#source = source;
    this.#tokens = tokenize(source);
  }

  parse(): Expression {
    if (this.#tokens.length === 1) return { kind: 'literal', value: true };
    const expression = this.#or();
    if (this.#token.kind !== 'end') this.#expected('AND, OR or the end');
    return this.#asCondition(expression);
  }

  get #token(): Token {
    return this.#tokens[this.#next];
  }

  #take(...signs: string[]): string | null {
    const { kind, value } = this.#token;
    if (kind !== 'sign' || !signs.includes(value)) return null;
    this.#next++;
    return value;
  }

  #require(sign: string): void {
    if (this.#take(sign) === null) this.#expected(sign);
  }

  #expected(what: string): never {
    const { kind, value, at } = this.#token;
    const found = kind === 'end' ? 'the end' : kind === 'text' ? 'text' : value.slice(0, 40);
    throw selectorError(this.#source, at, this.#hint() ?? `expected ${what}, but found ${found}`);
  }

  /** The mend, where the unexpected token is a habit from another language. */
  #hint(): string | null {
    const { kind, value } = this.#token;
    const before = this.#tokens[this.#next - 1] as Token | undefined;
    if (kind !== 'sign' || before === undefined) return null;
    if (before.kind === 'name' && value === '(') return 'a selector has no functions';
    if (before.kind === 'number' && value === ',') return 'write a number with no commas, as in 1000.5';
    if (!/^[<=>]/.test(value)) return null;
    if (before.kind === 'sign' && before.value === '=')
      return value === '=' ? 'write a single =' : `write ${value[0]}=`;
    const earlier = this.#tokens[this.#next - 2] as Token | undefined;
    const isChain = before.kind !== 'sign' && earlier?.kind === 'sign' && /^[<=>]/.test(earlier.value);
    return isChain ? 'join two comparisons with AND, or use BETWEEN' : null;
  }

  #deeper(): void {
    if (++this.#depth <= MAX_DEPTH) return;
    throw selectorError(this.#source, this.#token.at, `it is nested more than ${MAX_DEPTH} deep`);
  }

  #nested(read: () => Expression): Expression {
    this.#deeper();
    const expression = read();
    this.#depth--;
    return expression;
  }

  /** Call straight after reading it, while the next token is where a comparison would have been. */
  #asCondition(expression: Expression): Expression {
    const isValue =
      expression.kind === 'arithmetic' ||
      (expression.kind === 'literal' && typeof expression.value !== 'boolean');
    return isValue ? this.#expected('a comparison such as = or >') : expression;
  }

  #or(): Expression {
    return this.#series('OR', () => this.#series('AND', () => this.#not()));
  }

  #series(kind: 'AND' | 'OR', read: () => Expression): Expression {
    const first = read();
    if (this.#token.kind !== 'sign' || this.#token.value !== kind) return first;
    const parts = [this.#asCondition(first)];
    while (this.#take(kind) !== null) parts.push(this.#asCondition(read()));
    return { kind, parts };
  }

  #not(): Expression {
    if (this.#take('NOT') === null) return this.#comparison();
    return { kind: 'not', operand: this.#asCondition(this.#nested(() => this.#not())) };
  }

  #comparison(): Expression {
    const left = this.#sum();
    const operator = this.#take('=', '<>', '<', '<=', '>', '>=');
    if (operator !== null) return { kind: 'compare', operator, left, right: this.#sum() };
    const isNullTest = this.#take('IS') !== null;
    const negated = this.#take('NOT') !== null;
    if (isNullTest) this.#require('NULL');
    const test: Expression | null = isNullTest ? { kind: 'isNull', operand: left } : this.#membership(left);
    if (test === null) return negated ? this.#expected('BETWEEN, IN or LIKE') : left;
    return negated ? { kind: 'not', operand: test } : test;
  }

  #membership(operand: Expression): Expression | null {
    const keyword = this.#take('BETWEEN', 'IN', 'LIKE');
    if (keyword === null) return null;
    if (keyword === 'LIKE') return { kind: 'like', operand, pattern: this.#pattern() };
    if (keyword === 'IN') {
      this.#require('(');
      const values = [this.#literal()];
      while (this.#take(',') !== null) values.push(this.#literal());
      this.#require(')');
      return { kind: 'in', operand, values };
    }
    // The operand is used twice, so one that could hold another BETWEEN would double the work at each level.
    if (!['header', 'literal', 'arithmetic'].includes(operand.kind))
      this.#notANumber(this.#tokens[this.#next - 1]);
    const from: Expression = { kind: 'compare', operator: '>=', left: operand, right: this.#sum() };
    this.#require('AND');
    return {
      kind: 'AND',
      parts: [from, { kind: 'compare', operator: '<=', left: operand, right: this.#sum() }],
    };
  }

  #notANumber({ at, value }: Token): never {
    throw selectorError(this.#source, at, `${value} works on numbers`);
  }

  #text(): string {
    if (this.#token.kind !== 'text') this.#expected('text in single quotes');
    return this.#tokens[this.#next++].value;
  }

  #pattern(): PatternPart[] {
    const { at } = this.#token;
    const characters = [...this.#text()];
    const escape = this.#take('ESCAPE') === null ? null : this.#text();
    if (escape !== null && [...escape].length !== 1) {
      throw selectorError(this.#source, this.#tokens[this.#next - 1].at, 'ESCAPE takes one character');
    }
    const parts: PatternPart[] = [];
    for (let i = 0; i < characters.length; i++) {
      const character = characters[i];
      if (character !== escape)
        parts.push(character === '%' ? ANY_RUN : character === '_' ? ANY_ONE : character);
      else if (++i < characters.length) parts.push(characters[i]);
      else throw selectorError(this.#source, at, 'this pattern ends with its escape character');
    }
    return parts;
  }

  #sum(): Expression {
    return this.#chain(['+', '-'], () => this.#chain(['*', '/', '%'], () => this.#signed()));
  }

  #chain(signs: string[], read: () => Expression): Expression {
    const depth = this.#depth;
    let left = read();
    for (let sign = this.#token; this.#take(...signs) !== null; sign = this.#token) {
      this.#deeper();
      left = this.#arithmetic(sign, left, read());
    }
    this.#depth = depth;
    return left;
  }

  #arithmetic(sign: Token, left: Expression, right: Expression): Expression {
    for (const side of [left, right]) {
      const isNumber = side.kind === 'literal' && typeof side.value === 'number';
      if (!isNumber && side.kind !== 'header' && side.kind !== 'arithmetic') this.#notANumber(sign);
    }
    return { kind: 'arithmetic', operator: sign.value, left, right };
  }

  #signed(): Expression {
    const token = this.#token;
    if (this.#tokens[this.#next + 1]?.kind !== 'number' && this.#take('-', '+') !== null) {
      const operand = this.#nested(() => this.#signed());
      return this.#arithmetic(token, { kind: 'literal', value: 0 }, operand);
    }
    if (this.#take('(') !== null) {
      const inner = this.#nested(() => this.#or());
      this.#require(')');
      return inner;
    }
    if (token.kind !== 'name') return { kind: 'literal', value: this.#literal("a header's name or a value") };
    this.#next++;
    return { kind: 'header', name: token.value };
  }

  #literal(wanted = 'a value'): Literal {
    if (this.#token.kind === 'text') return this.#text();
    const truth = this.#take('TRUE', 'FALSE');
    if (truth !== null) return truth === 'TRUE';
    const sign = this.#take('-', '+') === '-' ? -1 : 1;
    const { kind, value, at } = this.#token;
    if (kind === 'sign' && value === 'NULL')
      throw selectorError(this.#source, at, 'write IS NULL or IS NOT NULL');
    if (kind !== 'number') this.#expected(wanted);
    if (!Number.isFinite(Number(value))) throw selectorError(this.#source, at, 'this number is too large');
    this.#next++;
    return sign * Number(value);
  }
}
