import { Event } from './event';

/** Says how far a load has got. */
export class ProgressEvent extends Event {
  readonly bytesLoaded: number;
  /** 0 while it is not known. */
  readonly bytesTotal: number;

  constructor(type: string, bytesLoaded = 0, bytesTotal = 0) {
    super(type);
    this.bytesLoaded = bytesLoaded;
    this.bytesTotal = bytesTotal;
  }
}
