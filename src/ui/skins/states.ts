/** How a control, or a part of one, should look just now. */
export type ControlState =
  | 'up'
  | 'hover'
  | 'down'
  | 'focused'
  | 'error'
  | 'disabled'
  | 'selected'
  | 'selectedHover'
  | 'selectedDown'
  | 'selectedDisabled';

/** A value for each state. One that is missing falls back on the nearest: `down` on `hover`, and `hover` on `up`. */
export type ByState<Value> = { readonly up: Value } & { readonly [State in ControlState]?: Value };

/** One value for every state, or a value for each. */
export type Stateful<Value> = Value | ByState<Value>;

const FALLBACKS: Readonly<Record<ControlState, ControlState>> = {
  up: 'up',
  hover: 'up',
  down: 'hover',
  focused: 'up',
  error: 'up',
  disabled: 'up',
  selected: 'up',
  selectedHover: 'selected',
  selectedDown: 'selectedHover',
  selectedDisabled: 'disabled',
};

const SELECTED: Readonly<Partial<Record<ControlState, ControlState>>> = {
  hover: 'selectedHover',
  down: 'selectedDown',
  disabled: 'selectedDisabled',
};

function isByState<Value>(value: Stateful<Value>): value is ByState<Value> {
  return typeof value === 'object' && value !== null && 'up' in value;
}

/** Picks the value for a state. */
export function valueForState<Value>(value: Stateful<Value>, state: ControlState): Value {
  if (!isByState(value)) return value;
  let found = state;
  while (found !== 'up' && value[found] === undefined) found = FALLBACKS[found];
  return value[found] as Value;
}

export function withSelection(state: ControlState, selected: boolean): ControlState {
  return selected ? (SELECTED[state] ?? 'selected') : state;
}

export function isDisabledState(state: ControlState): boolean {
  return state === 'disabled' || state === 'selectedDisabled';
}

/** Checks each value, and copies a record of them so that a later edit cannot go unseen. */
export function checkStateful<Value>(
  value: Stateful<Value>,
  what: string,
  check: (value: Value, what: string) => Value,
): Stateful<Value> {
  if (!isByState(value)) return check(value, what);
  if (Object.isFrozen(value)) return value;
  const entries = Object.entries<Value>(value).map(([state, each]) => {
    if (Object.hasOwn(FALLBACKS, state))
      return [state, each === undefined ? each : check(each, `${what}.${state}`)];
    throw new RangeError(
      `${what} has a state "${state}". The states are: ${Object.keys(FALLBACKS).join(', ')}.`,
    );
  });
  return Object.freeze(Object.fromEntries(entries)) as ByState<Value>;
}
