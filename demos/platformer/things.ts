import { DisplayObject, Point, Text, tween, type MapObject } from 'multiplane';
import { Ghost, RigidBody, type PhysicsShape } from 'multiplane/physics';
import { clamp } from '../common/clamp';
import { swing } from './kit';
import type { Level } from './level';
import { FLAME, GOLD, INK, WATER, WAX } from './palette';

/** Brings an object of the map to life. What it returns is called on each frame of play. */
type Maker = (level: Level, object: MapObject, layer: DisplayObject) => ((dt: number) => void) | void;

/** Embers that are taken in quick succession climb this scale. */
const PENTATONIC = [1, 9 / 8, 5 / 4, 3 / 2, 5 / 3, 2];

const DRIP = { beat: 1.7, swelling: 0.7, gravity: 1500 };

const CONTROLS = {
  keys: { run: 'Arrow keys', jump: 'Space' },
  gamepad: { run: 'Left stick', jump: 'A' },
  touch: { run: 'Slide the stick', jump: 'Tap the arrow' },
};

/** Calls back when the hero comes into a shape around an object. */
function onTouch(
  level: Level,
  object: DisplayObject,
  shape: PhysicsShape,
  listener: (ghost: Ghost) => void,
): Ghost {
  const ghost = new Ghost(level.physics, object, { shape, group: 'things', ignores: ['things', 'scenery'] });
  ghost.on('collisionStart', ({ other }) => other === level.hero.body && listener(ghost));
  return ghost;
}

const scenery: Maker = ({ kit }, { type, x, y, id }, layer) => {
  kit.sprite(type, layer, x, y + 2).setScale(0.8 + ((Number(id) * 7) % 5) * 0.08);
};

const hint: Maker = (level, { x, y, properties }, layer) => {
  const label = Object.assign(new Text('', layer), {
    x,
    y,
    alpha: 0,
    fontSize: 28,
    bold: true,
    textColor: WAX,
  });
  label.textAlign = 'center';
  label.dropShadow = { dx: 0, dy: 3, color: INK, alpha: 0.6 };
  const template = properties.text as string;
  return (dt) => {
    const { run, jump } = CONTROLS[level.device];
    label.text = template.replace('{run}', run).replace('{jump}', jump);
    label.alpha = clamp(label.alpha + (Math.abs(level.hero.x - x) < 420 ? 4 : -2) * dt, 0, 1);
  };
};

const ember: Maker = (level, { x, y }, layer) => {
  const { kit, effects } = level;
  const holder = Object.assign(new DisplayObject(layer), { x, y });
  const light = kit.light(level.lights, x, y, 52, FLAME, 0.4);
  const bobbing = { duration: 700, curve: 'SINE_IN_OUT', yoyo: true, repeatCount: Infinity } as const;
  tween(kit.sprite('ember', holder, 0, 4), { y: -4, scale: 0.85 }, bobbing).seek((x * 2) % 1400);
  level.allEmbers++;
  onTouch(level, holder, { type: 'circle', radius: 30 }, (ghost) => {
    ghost.dispose();
    light.dispose();
    kit.play('ember', { rate: PENTATONIC[Math.min(level.takeEmber(), PENTATONIC.length - 1)] });
    effects.at('sparks', x, y).burst(8);
    tween(holder, { y: y - 50, scale: 1.6, alpha: 0 }, 260).call(() => holder.dispose());
  });
};

const lantern: Maker = (level, { x, y }, layer) => {
  const { kit } = level;
  const post = kit.sprite('lantern', layer, x, y);
  onTouch(level, post, { type: 'box', y: -160, width: 60, height: 320 }, (ghost) => {
    ghost.dispose();
    level.checkpoint.setTo(x, y);
    post.tile = kit.atlas.get('lantern-lit');
    kit.play('lantern');
    level.effects.at('sparks', x + 6, y - 90).burst(18);
    tween(post, { scaleY: 1 }, { from: { scaleY: 0.8 }, duration: 600, curve: 'ELASTIC_OUT' });
    tween(kit.light(level.lights, x + 6, y - 90, 170, FLAME, 1), { alpha: 0.45 }, 700);
  });
};

const crate: Maker = (level, { x, y }, layer) => {
  const box = level.kit.sprite('crate', layer, x, y - 32);
  // Its corners are cut, so that it rides over the foot of a slope.
  const points = [-32, -32, 32, -32, 32, 26, 26, 31, -26, 31, -32, 26];
  const body = new RigidBody(level.physics, box, {
    shape: { type: 'polygon', points },
    mass: 4,
    friction: 0.7,
    group: 'scenery',
  });
  level.crates.set(body, new Point(box.x, box.y));
};

const raft: Maker = (level, object, layer) => {
  const [from, to] = object.getOutline();
  const deck = level.kit.sprite('raft', layer, from.x, from.y + 12);
  for (const x of [-56, 56]) level.kit.light(deck, x, 24, 36, FLAME, 0.6);
  new RigidBody(level.physics, deck, {
    type: 'kinematic',
    oneWay: true,
    shape: { type: 'box', width: 192, height: 24 },
    group: 'scenery',
  });
  return () => {
    const share = swing(level.time / (object.properties.seconds as number));
    deck.setPosition(from.x + (to.x - from.x) * share, from.y + 12 + (to.y - from.y) * share);
  };
};

const mushroom: Maker = (level, { x, y }, layer) => {
  const cap = level.kit.sprite('mushroom', layer, x, y);
  onTouch(level, cap, { type: 'box', y: -22, width: 70, height: 44 }, () => {
    level.hero.bounce(1380);
    level.kit.play('bounce');
    level.effects.at('dust', x, y - 40).burst(10);
    tween(
      cap,
      { scaleX: 1, scaleY: 1 },
      { from: { scaleX: 1.4, scaleY: 0.45 }, duration: 800, curve: 'ELASTIC_OUT' },
    );
  });
};

const drip: Maker = (level, { x, y, properties }, layer) => {
  const { kit, physics } = level;
  const drop = kit.sprite('drop', layer, x, y);
  kit.light(drop, 0, 0, 44, WATER, 0.6);
  const floor = physics.rayTest(x, y, x, y + 1000)?.point.y ?? y + 1000;
  const ghost = onTouch(level, drop, { type: 'circle', radius: 9 }, () => level.hero.putOut());
  return () => {
    const age = (level.time + (1 - (properties.late as number)) * DRIP.beat) % DRIP.beat;
    const falling = Math.max(age - DRIP.swelling, 0);
    drop.y = y + (DRIP.gravity * falling * falling) / 2;
    drop.setScale(Math.min(age / DRIP.swelling, 1));
    const nearness = 1 - Math.abs(level.hero.x - x) / 700;
    if (drop.visible && drop.y >= floor && nearness > 0) {
      level.effects.at('splash', x, floor).burst(6);
      kit.play('drip', { volume: nearness, pan: (x - level.hero.x) / 700 });
    }
    ghost.enabled = drop.visible = drop.y < floor;
  };
};

const beacon: Maker = (level, { x, y }, layer) => {
  const { kit } = level;
  const fire = Object.assign(kit.sprite('fire', layer, x, y - 240), { visible: false });
  const tower = kit.sprite('beacon', layer, x, y);
  onTouch(level, tower, { type: 'box', y: -300, width: 200, height: 600 }, (ghost) => {
    ghost.dispose();
    level.win();
    // To one side, which leaves the middle of the screen for the results.
    level.rig.subject = new Point(x - kit.app.scene.width * 0.33, y - 190);
    level.rig.shake();
    kit.play('win');
    fire.visible = true;
    const blaze = level.effects.at('blaze', x, y - 300);
    blaze.burst(70);
    blaze.configure({ rate: 22 });
    tween(kit.light(level.lights, x, y - 310, 380, GOLD, 0), { alpha: 0.5 }, 600);
    tween(fire, { scale: 1 }, { from: { scale: 0 }, duration: 500, curve: 'OVERSHOOT_OUT' }).call(() => {
      tween(
        fire,
        { scaleX: 0.93, scaleY: 1.1 },
        { duration: 230, curve: 'SINE_IN_OUT', yoyo: true, repeatCount: Infinity },
      );
    });
  });
};

/** By the class that an object has in Tiled. */
export const MAKERS: Readonly<Partial<Record<string, Maker>>> = {
  tree: scenery,
  bush: scenery,
  hint,
  ember,
  lantern,
  crate,
  raft,
  mushroom,
  drip,
  beacon,
};
