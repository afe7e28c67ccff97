import { Bitmap, DisplayObject, Gradient, Graphics, Text, tween, type Application } from 'multiplane';
import { createResources } from 'virtual:res';

const [WIDTH, HEIGHT] = [640, 360];

interface Level {
  /** Of the balloon, in pixels a second. */
  speed: number;
  stars: { x: number; y: number }[];
}

const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

/** The game knows nothing of the page, so a test and `multiplane render` can run it too. */
export default async function createGame(app: Application) {
  const { scene, actions, pointer } = app;
  const { res } = createResources();
  const [hillsTile, starTile, balloonTile] = await Promise.all([
    res.hills.toTile(),
    res.star.toTile(),
    res.balloon.toTile(),
  ]);
  let level = await res.level.toJson<Level>();

  app.background = 0x171a4a;
  scene.scaleMode = { type: 'letterbox', width: WIDTH, height: HEIGHT };
  scene.defaultSmooth = true;

  // Objects are drawn in the order that they are added. The art is twice its size here, to stay sharp.
  const dusk = Gradient.linear(0, 0, 0, HEIGHT, [0x171a4a, 0x4b3380, 0xd9668c, 0xffc98a]);
  new Graphics(scene).beginFill(dusk).drawRect(0, 0, WIDTH, HEIGHT);
  const hills = new Bitmap(hillsTile, scene);
  hills.setScale(0.5);
  hills.y = HEIGHT - hillsTile.height / 2;
  const stars = new DisplayObject(scene);
  const balloon = new Bitmap(balloonTile.center(), scene);
  balloon.setScale(0.5);
  const score = new Text('', scene);
  score.bold = true;
  score.setPosition(20, 16);

  function restart(): void {
    stars.removeChildren();
    for (const { x, y } of level.stars) {
      const star = new Bitmap(starTile.center(), stars);
      star.setPosition(x, y);
      star.setScale(0.5);
      tween(star, { angle: 20 }, { duration: 900, yoyo: true, repeatCount: Infinity });
    }
    balloon.setPosition(100, 190);
    score.text = 'Fly to the stars: use the arrow keys, or hold the pointer down';
  }

  function collect(star: DisplayObject): void {
    scene.addChild(star);
    tween(star, { scale: 1.5, alpha: 0 }, 300).call(() => star.dispose());
    const count = level.stars.length - stars.numChildren;
    score.text = stars.numChildren === 0 ? 'You have them all!' : `Stars: ${count} of ${level.stars.length}`;
    if (stars.numChildren === 0) app.setTimeout(restart, 2000);
  }

  actions.bind('left', ['ArrowLeft', 'KeyA', 'GamepadLeftStickLeft']);
  actions.bind('right', ['ArrowRight', 'KeyD', 'GamepadLeftStickRight']);
  actions.bind('up', ['ArrowUp', 'KeyW', 'GamepadLeftStickUp']);
  actions.bind('down', ['ArrowDown', 'KeyS', 'GamepadLeftStickDown']);
  // So that a finger steers, and does not scroll the page.
  scene.on('touchMove', (event) => event.preventDefault());

  app.on('update', ({ dt }) => {
    const towards = (distance: number): number => clamp(distance / 30, -1, 1);
    const dx = pointer.isDown() ? towards(pointer.stageX - balloon.x) : actions.axis('left', 'right');
    const dy = pointer.isDown() ? towards(pointer.stageY - balloon.y) : actions.axis('up', 'down');
    balloon.x = clamp(balloon.x + dx * level.speed * dt, 30, WIDTH - 30);
    balloon.y = clamp(balloon.y + dy * level.speed * dt, 40, HEIGHT - 40);
    balloon.angle += (dx * 10 - balloon.angle) * 6 * dt;
    for (const star of [...stars]) {
      if (Math.hypot(star.x - balloon.x, star.y - balloon.y) < 42) collect(star);
    }
  });

  // A picture changes in place when its file is saved. Data is read again.
  res.level.watch(async () => {
    level = await res.level.toJson<Level>();
    restart();
  });

  restart();
  return { balloon, score };
}
