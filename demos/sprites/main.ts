import { Application } from 'multiplane';
import { Galaxy } from '../common/galaxy';
import { byId, showFault } from '../common/page';
import { paperPlane } from '../common/planes';
import { acceptPictures } from './own-picture';
import { showStats } from '../common/readout';

const COUNTS = [500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000];
const FIRST_COUNT = 50_000;

function controlCount(galaxy: Galaxy): void {
  const slider = byId<HTMLInputElement>('count');
  const showCount = (): void => {
    slider.ariaValueText = byId('count-text').textContent = COUNTS[slider.valueAsNumber].toLocaleString('en');
  };
  const applyCount = (): void => {
    galaxy.count = COUNTS[slider.valueAsNumber];
  };
  slider.max = String(COUNTS.length - 1);
  slider.valueAsNumber = COUNTS.indexOf(FIRST_COUNT);
  slider.addEventListener('input', showCount);
  slider.addEventListener('change', applyCount);
  showCount();
  applyCount();
}

async function start(): Promise<void> {
  const app = await Application.create({ parent: byId('stage'), background: 0x070815 });
  const { scene } = app;
  scene.defaultSmooth = true;

  const galaxy = new Galaxy(paperPlane(), scene);
  const fit = (): void => galaxy.fit(scene.width, scene.height);
  app.on('resize', fit);
  fit();

  app.on('update', ({ dt }) => {
    const motion = byId('motion').querySelector<HTMLInputElement>(':checked')?.value;
    if (motion === 'all') galaxy.fly(dt);
    else if (motion === 'few') galaxy.fly(dt, 100);
    else if (motion === 'parent') galaxy.rotate(0.12 * dt);
  });

  controlCount(galaxy);
  acceptPictures(galaxy);
  showStats(app);
}

start().catch(showFault);
