// Stands in for `device.ts` in Node, where importing pixi.js throws.

import type * as Device from './device';

export const isOfOurCopy: typeof Device.isOfOurCopy = () => true;

/** The software backend refuses foreign work by name, and never runs it. */
export const runFilter: typeof Device.runFilter = () => {
  throw new Error('pixi.js needs a browser, and this is Node.');
};

export const drawContainer = runFilter as never as typeof Device.drawContainer;
