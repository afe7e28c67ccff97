export const PENDING_ATLASES_INDEX = 0;
