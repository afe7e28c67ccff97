/** What the last frame cost, and what the device holds. The counts are the same on every backend. */
export interface Stats {
  /** 0 if nothing changed, or if nothing is on screen. */
  readonly drawCalls: number;
  /** How many quads were new or changed. Moving a container changes none of its children's. */
  readonly recordsWritten: number;
  /** Records, tables, draw lists and textures sent to the device. */
  readonly bytesUploaded: number;
  /** One for each camera, and for each time that a layer, a filter or `drawTo` drew to a target. 0 if nothing changed. */
  readonly passes: number;
  /** Textures on the device now. */
  readonly textures: number;
  /** Pooled targets on the device now, for layers and filters. */
  readonly targets: number;
  /** Draw lists on the device now: one for each chunk that has something to draw. */
  readonly buffers: number;
}
