import { Application } from 'multiplane';
import { byId, showFault } from '../common/page';
import { showStats } from '../common/readout';
import { World } from './world';

const ZOOMS = [0.25, 0.5, 1, 2, 3, 4, 6];

function controlCameras(world: World): void {
  const [zoom, turn] = ['zoom', 'turn'].map((id) => byId<HTMLInputElement>(id));
  const aim = (): void => {
    zoom.ariaValueText = byId('zoom-text').textContent = `${ZOOMS[zoom.valueAsNumber]}×`;
    turn.ariaValueText = byId('turn-text').textContent = `${turn.value}°`;
    world.aim(ZOOMS[zoom.valueAsNumber], (turn.valueAsNumber * Math.PI) / 180);
  };
  for (const slider of [zoom, turn]) slider.addEventListener('input', aim);
  aim();
}

async function start(): Promise<void> {
  const app = await Application.create({ parent: byId('stage'), background: 0x1f4f8f });
  const world = new World(app.scene);
  app.on('resize', () => world.fit());
  app.on('update', ({ dt, time }) => world.update(dt, time));
  byId('tiles').textContent = world.tileCount.toLocaleString('en');

  controlCameras(world);
  const showChosen = (): void => world.showOnlyTiles(byId<HTMLInputElement>('only-tiles').checked);
  byId('shown').addEventListener('change', showChosen);
  showChosen();
  byId('travel').addEventListener('click', () => world.travel());
  byId('fell').addEventListener('click', () => world.fellTrees());
  // A control that was clicked gives the arrow keys back to the game.
  addEventListener(
    'click',
    ({ detail }) => detail > 0 && setTimeout(() => byId('stage').focus({ preventScroll: true })),
  );
  showStats(app);
}

start().catch(showFault);
