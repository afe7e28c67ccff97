/** Works out what is typed in a field, such as `960 / 2 - 8`. A comma is a decimal point, and a unit is passed over. NaN if it is no sum. */
export function evaluate(text: string): number {
  const tokens =
    text
      .replace(/px|[%°]/g, '')
      .replaceAll(',', '.')
      .replaceAll('−', '-')
      .match(/[\d.]+|\S/g) ?? [];
  const factor = (): number => {
    const token = tokens.shift();
    if (token === '-' || token === '+') return (token === '-' ? -1 : 1) * factor();
    if (token !== '(') return Number(token);
    const value = sum();
    return tokens.shift() === ')' ? value : NaN;
  };
  const product = (): number => {
    let value = factor();
    while (tokens[0] === '*' || tokens[0] === '/')
      value = tokens.shift() === '*' ? value * factor() : value / factor();
    return value;
  };
  const sum = (): number => {
    let value = product();
    while (tokens[0] === '+' || tokens[0] === '-') value += (tokens.shift() === '+' ? 1 : -1) * product();
    return value;
  };
  const value = sum();
  return tokens.length === 0 && Number.isFinite(value) ? value : NaN;
}
