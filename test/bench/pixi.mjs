import {
  Application,
  BufferImageSource,
  Container,
  Particle,
  ParticleContainer,
  Sprite,
  Texture,
} from 'pixi.js';
import { BACKGROUND, benchmark, HEIGHT, SPRITE_SIZE, WIDTH } from './workload.mjs';

async function start() {
  const app = new Application();
  await app.init({
    width: WIDTH,
    height: HEIGHT,
    background: BACKGROUND,
    resolution: 1,
    autoStart: false,
    preference: 'webgl',
  });
  const size = { width: SPRITE_SIZE, height: SPRITE_SIZE };
  return benchmark({
    gl: app.renderer.gl,
    root: app.stage,
    texture: (resource) =>
      new Texture({
        source: new BufferImageSource({ resource, ...size, format: 'rgba8unorm', scaleMode: 'nearest' }),
        defaultAnchor: { x: 0.5, y: 0.5 },
      }),
    container: (parent) => parent.addChild(new Container()),
    sprite: (texture, parent) => parent.addChild(new Sprite(texture)),
    batch: (texture) =>
      app.stage.addChild(
        new ParticleContainer({ texture, dynamicProperties: { position: true, rotation: true } }),
      ),
    particle: (texture, batch) => batch.addParticle(new Particle({ texture, anchorX: 0.5, anchorY: 0.5 })),
    remove: (sprite) => sprite.removeFromParent(),
    render: () => app.render(),
    repaint: () => app.render(),
  });
}

window.bench = start();
