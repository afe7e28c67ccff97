import { Application, Bitmap, Color, DisplayObject, Point } from 'multiplane';
import { softLight } from '../common/filter-art';
import { byId, element, showFault } from '../common/page';
import { balloon, SIDE } from './balloon';
import { KINDS } from './catalogue';
import { Stack } from './stack';

const FIRST_STACK = ['Outline', 'Glow'];

/** How long a figure is held, in milliseconds, so that one busy frame can be seen. */
const HOLD_TIME = 400;

function showCost(app: Application): void {
  let most = 0;
  let total = 0;
  app.on('update', () => {
    // One pass draws the scene itself.
    const passes = Math.max(app.stats.passes - 1, 0);
    most = Math.max(most, passes);
    total += passes;
  });
  setInterval(() => {
    byId('passes').textContent = String(most);
    byId('total').textContent = total.toLocaleString('en');
    byId('targets').textContent = String(app.stats.targets);
    most = 0;
  }, HOLD_TIME);
}

async function start(): Promise<void> {
  const stage = byId('stage');
  const app = await Application.create({ parent: stage, background: new Color(0, 0, 0, 0) });
  const { scene } = app;
  scene.defaultSmooth = true;

  const holder = new DisplayObject(scene);
  const subject = new Bitmap(balloon(), holder);
  const spotlight = new Bitmap(softLight(190, '255 220 150'), holder);
  spotlight.y = -50;
  stage.addEventListener('pointermove', ({ offsetX, offsetY }) => {
    const { x, y } = holder.globalToLocal(new Point(offsetX, offsetY));
    if (spotlight.visible) spotlight.setPosition(x, y);
  });

  const stack = new Stack(subject, spotlight);
  for (const kind of KINDS) {
    const onclick = (): void => stack.add(kind).scrollIntoView({ block: 'nearest' });
    byId('kinds').append(element('button', { onclick }, `+ ${kind.name}`));
  }
  for (const name of FIRST_STACK) for (const kind of KINDS) if (kind.name === name) stack.add(kind);

  let time = 0;
  app.on('update', ({ dt }) => {
    if (byId<HTMLInputElement>('drift').checked) time += dt;
    holder.setScale(
      (Math.min(scene.width, scene.height) / SIDE) * byId<HTMLInputElement>('zoom').valueAsNumber,
    );
    holder.setPosition(
      scene.width / 2 + 30 * Math.sin(time * 0.7),
      scene.height / 2 + 12 * Math.sin(time * 1.1),
    );
    holder.rotation = 0.12 * Math.sin(time * 0.9);
  });
  showCost(app);
}

start().catch(showFault);
