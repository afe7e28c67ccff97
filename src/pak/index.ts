export const PENDING_PAK_INDEX = 0;
