import { isOfOurCopy } from '#pixi';
import type { Container, Filter } from 'pixi.js';
import { describeValue } from '../geom/checks';
import { isContainer, isFilter } from './kinds';

function checkCopy(value: Container | Filter, user: string): void {
  if (isOfOurCopy(value)) return;
  throw new TypeError(
    `${user} got ${describeValue(value)} from another copy of pixi.js than the one that multiplane draws with. ` +
      'Install one version for both: `npm ls pixi.js` lists the copies.',
  );
}

export function checkFilter(filter: Filter): Filter {
  if (!isFilter(filter)) {
    const mend = Array.isArray(filter) ? ' For several, put a PixiFilter for each in a FilterGroup.' : '';
    throw new TypeError(`PixiFilter takes a Filter of pixi.js 8, but got ${describeValue(filter)}.${mend}`);
  }
  checkCopy(filter, 'PixiFilter');
  checkNotDestroyed(filter);
  const { name } = filter.constructor;
  if (filter.blendRequired) {
    throw new TypeError(
      `${name} reads what is behind its object (blendRequired), and a PixiFilter sees only the object. ` +
        'Use it inside a PixiContainer that also holds the backdrop.',
    );
  }
  // The lowest bit is RendererType.WEBGL.
  if ((filter.compatibleRenderers & 1) === 0)
    throw new TypeError(`${name} has no program for WebGL. Give it a glProgram.`);
  return filter;
}

export function checkNotDestroyed(filter: Filter): void {
  if (!filter._destroyed) return;
  throw new Error(
    `The ${filter.constructor.name} of a PixiFilter has been destroyed. Take it off its objects before destroying it.`,
  );
}

export function checkContainer(container: Container): Container {
  if (!isContainer(container))
    throw new TypeError(`PixiContainer takes a Container of pixi.js 8, but got ${describeValue(container)}.`);
  checkCopy(container, 'PixiContainer');
  if (!container.destroyed) return container;
  throw new Error(
    `PixiContainer got a ${container.constructor.name} that has been destroyed. Make a new one.`,
  );
}
