import { Application } from 'multiplane';
import { Galaxy } from './common/galaxy';
import { byId, showFault } from './common/page';
import { paperPlane } from './common/planes';

async function showPreview(): Promise<void> {
  const app = await Application.create({ parent: byId('preview'), background: 0x070815 });
  const { scene } = app;
  scene.defaultSmooth = true;
  const galaxy = new Galaxy(paperPlane(), scene);
  galaxy.count = 9000;
  const stillness = matchMedia('(prefers-reduced-motion: reduce)');
  app.on('update', ({ dt }) => {
    galaxy.fit(scene.width, scene.height);
    if (!stillness.matches) galaxy.fly(dt);
  });
}

showPreview().catch(showFault);
