import { Watchers } from '../render/watchers';

/** Counts the live updates of a level or a world, and tells the scenes that show it. It keeps no view alive. */
export class Revision {
  number = 0;
  readonly watchers = new Watchers(this);

  advance(): void {
    this.number++;
    this.watchers.notify();
  }
}
