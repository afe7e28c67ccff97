export const PENDING_NET_INDEX = 0;
