export { AudioMixer } from './audio-mixer';
export { SoundGroup } from './sound-group';
// Only as types: a class that the entry point exports is bundled with it, and these must come with the first sound.
export type { PlayOptions } from './play-options';
export type { Sound, SoundOptions } from './sound';
export type { Voice } from './voice';
export type { VoiceEndEvent, VoiceEndReason, VoiceEvents, VoiceState } from './voice-events';
