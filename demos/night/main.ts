import { Application, Bitmap, DisplacementFilter, DisplayObject, Point } from 'multiplane';
import { box, fillPath, paintTile, ripples, withStops } from '../common/filter-art';
import { byId, showFault } from '../common/page';
import { paintArt, WATERLINE, WIDTH, type Art } from './art';
import { nightMatrix, Shore } from './shore';

const HEIGHT = 720;

/** The water is a second shore, upside down and bent by waves. Returns that shore. */
function addWater(art: Art, waves: DisplacementFilter, parent: DisplayObject): Shore {
  const depth = HEIGHT - WATERLINE;
  const water = Object.assign(new DisplayObject(parent), { y: WATERLINE, filter: waves });
  const reflection = new Shore(art, water);
  reflection.scaleY = -depth / WATERLINE;
  reflection.y = depth;
  const murk = paintTile(1, depth, (brush) =>
    fillPath(
      brush,
      withStops(brush.createLinearGradient(0, 0, 0, depth), ['#0a143c40', '#060c2a90']),
      box(0, 0, 1, depth),
    ),
  );
  Object.assign(new Bitmap(murk, parent), { y: WATERLINE, width: WIDTH, height: depth });
  return reflection;
}

function connectControls(shores: Shore[], waves: DisplacementFilter): void {
  const read = (id: string): number => byId<HTMLInputElement>(id).valueAsNumber;
  const apply = (): void => {
    for (const { ambient, bloom } of shores) {
      ambient.matrix = nightMatrix(read('darkness'));
      ambient.maskVisible = byId<HTMLInputElement>('mask').checked;
      bloom.amount = read('bloom');
    }
    waves.dispX = read('waves');
    waves.dispY = read('waves') / 3;
  };
  byId('controls').addEventListener('input', apply);
  apply();
}

async function start(): Promise<void> {
  const stage = byId('stage');
  const app = await Application.create({ parent: stage, background: 0x060920 });
  const { scene } = app;
  scene.defaultSmooth = true;

  const art = paintArt();
  const world = new DisplayObject(scene);
  const waves = new DisplacementFilter(ripples(420, 110));
  // Cropped to the reflection, so that the waves fetch no transparent pixels at its edges.
  waves.autoBounds = false;
  waves.getBounds = (_, bounds) => void bounds.clear().addRect(1, 0, WIDTH - 2, HEIGHT - WATERLINE);
  const shores = [addWater(art, waves, world), new Shore(art, world)];
  connectControls(shores, waves);

  const fit = (): void => {
    const scale = Math.max(scene.width / (WIDTH - 4), scene.height / HEIGHT);
    world.setScale(scale);
    world.setPosition(
      Math.round((scene.width - WIDTH * scale) / 2),
      Math.round((scene.height - HEIGHT * scale) / 2),
    );
  };
  app.on('resize', fit);
  fit();

  let pointer: Point | null = null;
  for (const type of ['pointerdown', 'pointermove'] as const)
    stage.addEventListener(
      type,
      ({ offsetX, offsetY }) => (pointer = world.globalToLocal(new Point(offsetX, offsetY))),
    );
  stage.addEventListener('mouseleave', () => (pointer = null));

  const calm = matchMedia('(prefers-reduced-motion: reduce)');
  const swarm = new Point(WIDTH / 2, 300);
  let time = 0;
  app.on('update', ({ dt }) => {
    if (!calm.matches) time += dt;
    const goal =
      pointer ?? new Point(WIDTH / 2 + 170 * Math.sin(time * 0.3), 310 + 30 * Math.sin(time * 0.7));
    const share = 1 - Math.exp(-9 * dt);
    swarm.x += (goal.x - swarm.x) * share;
    swarm.y += (goal.y - swarm.y) * share;
    for (const shore of shores) shore.animate(time, swarm);
    waves.offsetX = time * 14;
    waves.offsetY = time * 7;
  });
}

start().catch(showFault);
