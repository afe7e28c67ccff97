import type { Application } from '../app/application';
import type { InputRouter } from '../input/input-router';

/** Gives an application one piece of input, as the page's handler would. Returns whether it was used. */
export function sendInput(app: Application, action: (router: InputRouter) => unknown): boolean {
  if (app.disposed)
    throw new Error('Cannot give input to an application that has been disposed. Create a new one.');
  const { router } = app.scene;
  return router.handle(() => void action(router));
}
