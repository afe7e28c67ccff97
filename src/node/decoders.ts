export const PENDING_NODE_DECODERS = 0;
