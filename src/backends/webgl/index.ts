import type { Backend } from '../../render/backend';
import { GlDevice } from './gl-device';
import { WebGLBackend } from './webgl-backend';

/** Two devices on one context would each undo the other's state. */
const canvasesInUse = new WeakSet<HTMLCanvasElement>();

/** Takes over the user's canvas, or with none makes one. */
export function createWebGL(userCanvas?: HTMLCanvasElement): Promise<[Backend, HTMLCanvasElement]> {
  const canvas = userCanvas ?? document.createElement('canvas');
  const context = canvas.getContext('webgl2', { antialias: false, depth: false, stencil: true });
  if (context === null) {
    throw new Error(
      'multiplane needs WebGL 2, and this browser did not provide it. Check that hardware acceleration is on' +
        (userCanvas === undefined
          ? '.'
          : ", and that the canvas has not been used with another context, such as '2d'."),
    );
  }
  if (context.isContextLost()) {
    throw new Error("The canvas's WebGL 2 context is lost. Use a new canvas, or wait until it is restored.");
  }
  if (canvasesInUse.has(canvas)) {
    throw new Error(
      'Another application is drawing on this canvas. Dispose it first, or use another canvas.',
    );
  }
  canvasesInUse.add(canvas);
  const device = new GlDevice(canvas, context);
  device.runners.destroy.add({ destroy: () => canvasesInUse.delete(canvas) });
  return Promise.resolve([new WebGLBackend(device, userCanvas !== undefined), canvas]);
}
