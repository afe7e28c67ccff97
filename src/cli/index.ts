export const PENDING_CLI_INDEX = 0;
