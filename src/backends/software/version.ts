/**
 * Raised whenever a change to the rasteriser could change a pixel. Baselines record it, so that a
 * failure after an upgrade can say why.
 */
export const RASTERISER_VERSION = 1;
