export const PENDING_PLUGIN_INDEX = 0;
