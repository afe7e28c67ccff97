export const PENDING_MAPS_INDEX = 0;
