// Makes the entry of a kind from a table of its settings.

/** The names of the settings that each object has been given. The rest are left to the theme. */
const given = new WeakMap();

export const oneOf =
  (...values) =>
  ({ pick }) =>
    pick(values);
export const flag = oneOf(true, false);
export const between = (low, high) => (tools) => tools.between(low, high);
export const color = oneOf(0xff8040, 0x40c0ff, 0x206030);
export const words = oneOf('', 'Hi', 'Wave To go', 'Several words that need room', 'אב 1');
export const icon = ({ pick, tile }) => pick([null, 'plus', 'check', tile()]);

/**
 * `settings` has what gives a random value of each property, in an order in which they can be set.
 * `change` and `copy` edit and clone whatever else it holds, and `state` names what a clone reads even if it was never set.
 */
export function kindWith(Kind, { create = () => new Kind(), settings, state = [], change, copy, ...rest }) {
  const keys = Object.keys(settings);
  const set = (object, key, tools) => {
    object[key] = settings[key](tools);
    given.get(object).add(key);
  };
  return {
    Kind,
    ownChildren: true,
    settings: keys.map((key) => (object, tools) => set(object, key, tools)),
    make(tools) {
      const object = create(tools);
      given.set(object, new Set());
      for (const key of keys) if (tools.random() < 0.25) set(object, key, tools);
      for (let i = 0; i < 3; i++) change?.(object, tools, true);
      return object;
    },
    edit: (object, tools) =>
      change && tools.random() < 0.5 ? change(object, tools, false) : set(object, tools.pick(keys), tools),
    clone(from) {
      const to = create(null, from);
      const read = (key) => given.get(from).has(key) && !state.includes(key);
      for (const key of keys.filter(read)) to[key] = from[key];
      copy?.(from, to);
      for (const key of state) to[key] = from[key];
      // How far it can scroll is known only once it has the scene's theme.
      if ('maxScrollX' in to)
        to.once('addedToStage', () => (to.validateNow(), to.scrollTo(from.scrollX, from.scrollY)));
      return to;
    },
    ...rest,
  };
}
