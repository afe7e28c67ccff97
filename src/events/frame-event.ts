import { Event } from './event';

/** Sent once a frame, as `update` and as `enterFrame`. */
export class FrameEvent extends Event {
  /** Seconds since the last frame, to multiply speeds by. */
  readonly dt: number;
  /** The application's clock, in milliseconds. */
  readonly time: number;

  constructor(type: string, dt: number, time: number) {
    super(type);
    this.dt = dt;
    this.time = time;
  }
}
