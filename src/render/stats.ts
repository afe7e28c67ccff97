/** What the last frame cost, and what the device holds. The counts are the same on every backend. */
export interface Stats {
  /** 0 if nothing changed, or if nothing is on screen. */
  readonly drawCalls: number;
  /** How many quads were new or changed. Moving a container changes none of its children's. */
  readonly recordsWritten: number;
  /** Records, tables, draw lists and textures sent to the device. */
  readonly bytesUploaded: number;
  /** How many times a target was cleared and drawn to. 0 if nothing changed. */
  readonly passes: number;
  /** Textures on the device now. */
  readonly textures: number;
  /** Draw lists on the device now: one for each chunk that has something to draw. */
  readonly buffers: number;
}
