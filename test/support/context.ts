/** Loses and restores an application's WebGL context. */
export function contextOf({ canvas }) {
  const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
  const after = (type, action) => async () => {
    await new Promise((resolve) => {
      canvas.addEventListener(type, resolve, { once: true });
      action();
    });
    // A context cannot be restored from within the task that reported its loss.
    await new Promise((resolve) => setTimeout(resolve));
  };
  return {
    lose: after('webglcontextlost', () => extension.loseContext()),
    restore: after('webglcontextrestored', () => extension.restoreContext()),
  };
}
