// Random selectors, each with its meaning worked out without the parser. Null is SQL's "unknown".

import fc from 'fast-check';

type Headers = Partial<Record<string, string | number | boolean>>;
interface Term<Value> {
  text: string;
  value(headers: Headers): Value | null;
}
type Condition = Term<boolean>;

const numbers = fc.constantFrom(-3, 0, 2, 2.5, 10, 12.5, 1e21);
const texts = fc.constantFrom('Bid', 'Ask', 'bid', "it's", 'a:b', 'né');

export const headerSets = fc.record(
  { price: numbers, size: numbers, side: texts, urgent: fc.boolean() },
  { requiredKeys: [], noNullPrototype: true },
);

const quote = (text: string) => `'${text.replaceAll("'", "''")}'`;
const header = <Value>(name: string): Term<Value> => ({
  text: name,
  value: (headers) => (headers[name] as Value) ?? null,
});
const constant = <Value>(value: Value, text = String(value)): Term<Value> => ({ text, value: () => value });
const pick = <Value>(table: Record<string, Value>) => fc.constantFrom(...Object.entries(table));

/** Unknown if any operand is. */
function apply<In, Out>(text: string, operands: Term<In>[], work: (...values: In[]) => Out): Term<Out> {
  const value = (headers: Headers) => {
    const values = operands.map((operand) => operand.value(headers));
    return values.includes(null) ? null : work(...(values as In[]));
  };
  return { text, value };
}

function join(
  word: 'AND' | 'OR',
  a: Condition,
  b: Condition,
  text = `(${a.text} ${word} ${b.text})`,
): Condition {
  const value = (headers: Headers) => {
    const both = [a.value(headers), b.value(headers)];
    return both.includes(word === 'OR') ? word === 'OR' : both.includes(null) ? null : word === 'AND';
  };
  return { text, value };
}

type Binary<Out> = (a: number, b: number) => Out;
const numericHeader = fc.constantFrom('price', 'size').map((name) => header<number>(name));
const simple = fc.oneof(
  numericHeader,
  numbers.map((n) => constant(n)),
);
const sum = fc
  .tuple(numericHeader, pick<Binary<number>>({ '+': (a, b) => a + b, '-': (a, b) => a - b }), simple, simple)
  .map(([a, [sign, work], b, c]) =>
    apply(`${a.text} ${sign} ${b.text} * ${c.text}`, [a, b, c], (x, y, z) => work(x, y * z)),
  );
const comparisons = pick<Binary<boolean>>({
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
});
const side = header<string>('side');
const maybeNot = fc.constantFrom('', 'NOT ');

const test: fc.Arbitrary<Condition> = fc.oneof(
  fc
    .tuple(fc.oneof(numericHeader, sum, simple), comparisons, simple)
    .map(([a, [sign, work], b]) => apply(`${a.text}${sign}${b.text}`, [a, b], work)),
  fc
    .tuple(numericHeader, maybeNot, numbers, numbers)
    .map(([a, not, low, high]) =>
      apply(`${a.text} ${not}between ${low} and ${high}`, [a], (x) => (x >= low && x <= high) === !not),
    ),
  fc
    .tuple(maybeNot, fc.array(texts, { minLength: 1, maxLength: 6 }))
    .map(([not, list]) =>
      apply(`side ${not}IN (${list.map(quote).join()})`, [side], (x) => list.includes(x) === !not),
    ),
  fc
    .tuple(maybeNot, fc.array(numbers, { minLength: 1, maxLength: 3 }), numericHeader)
    .map(([not, list, a]) =>
      apply(`${a.text} ${not}IN (${list.join()})`, [a], (x) => list.includes(x) === !not),
    ),
  fc
    .tuple(maybeNot, fc.string({ unit: fc.constantFrom(...'%%%__idB'), maxLength: 4 }))
    .map(([not, pattern]) => {
      const regex = new RegExp(`^${pattern.replaceAll('%', '.*').replaceAll('_', '.')}$`);
      return apply(`side ${not}LIKE '${pattern}'`, [side], (x) => regex.test(x) === !not);
    }),
  texts.map((text) => apply(`side <> ${quote(text)}`, [side], (x) => x !== text)),
  fc.tuple(fc.constantFrom('price', 'side'), maybeNot).map(([name, not]) => ({
    text: `${name} IS ${not}NULL`,
    value: (headers: Headers) => !(name in headers) === !not,
  })),
  fc.constantFrom(
    header<boolean>('urgent'),
    apply('urgent = FALSE', [header<boolean>('urgent')], (x) => !x),
  ),
);

export const selectors = fc.letrec<{ condition: Condition }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    test,
    tie('condition').map((a) => apply(`NOT\n${a.text}`, [a], (x) => !x)),
    fc
      .tuple(fc.constantFrom('AND', 'OR'), tie('condition'), tie('condition'))
      .map(([word, a, b]) => join(word, a, b)),
    fc
      .tuple(test, test, test)
      .map(([a, b, c]) => join('OR', a, join('AND', b, c), `(${a.text} or ${b.text} and ${c.text})`)),
  ),
})).condition;
