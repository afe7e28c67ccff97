export const PENDING_AUDIO_INDEX = 0;
