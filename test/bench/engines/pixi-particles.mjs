// pixi.js' flat lists, in place of its sprites. Each uploads only the properties that the scene says will change.

import { Container, Particle, ParticleContainer } from 'pixi.js';
import { flatParts } from './flat-parts.mjs';

/** With `split` there is a list for each of the scene's groups, and otherwise one for the whole world. */
export function particles(app, { split }) {
  const list = (parent, { changes }) =>
    parent.addChild(new ParticleContainer({ dynamicProperties: changes }));
  const sprite = (texture, parent) => {
    const particle = new Particle(texture);
    particle.anchorX = particle.anchorY = texture.defaultAnchor?.x ?? 0;
    if (split) particle.list = parent;
    // As its manual advises, for speed.
    parent.particleChildren.push(particle);
    parent.update();
    return particle;
  };
  const parts = flatParts(sprite);
  return {
    world: (hints) =>
      split ? app.stage.addChild(new Container({ isRenderGroup: true })) : list(app.stage, hints),
    group: split ? list : (world) => world,
    sprite,
    part: parts.add,
    remove: (particle) => particle.list.removeParticle(particle),
    drop(world) {
      parts.clear();
      world.destroy({ children: true });
    },
    sortByY: (world) => world.particleChildren.sort((a, b) => a.y - b.y),
    render() {
      parts.compose();
      app.render();
    },
  };
}
