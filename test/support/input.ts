import { Sprite } from 'multiplane';
import { createApp } from './scene';

export async function createStage(options = {}) {
  const app = await createApp({ width: 200, height: 200, ...options });
  app.scene.name = 'scene';
  return { app, scene: app.scene, input: app.input };
}

/** A filled Sprite. */
export function square(name, parent, x, y, size = 50, properties = {}) {
  const sprite = Object.assign(new Sprite(parent), { name, x, y, ...properties });
  sprite.graphics.beginFill(0x3366cc).drawRect(0, 0, size, size).endFill();
  return sprite;
}

/** Keeps the events that pass through an object, in whichever phase. `take` gives them as "type target", and forgets them. */
export function record(object, types) {
  const events = [];
  for (const type of types.split(' ')) {
    object.on(type, (event) => events.push(event), { capture: true });
    object.on(type, (event) => event.target === object && events.push(event));
  }
  const take = (describe = ({ type, target }) => `${type} ${target.name}`) => events.splice(0).map(describe);
  return { events, take };
}

/** Chance, for a property test. */
export function chance(random) {
  return {
    random,
    between: (low, high) => low + random() * (high - low),
    pick: (items) => items[Math.floor(random() * items.length)],
  };
}
