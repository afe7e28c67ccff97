export { AudioMixer } from './audio-mixer';
export type { PlayOptions } from './play-options';
// Interfaces, because a class that the entry point exports is bundled with it, and theirs must come with the first sound.
export type { Sound, SoundOptions } from './sound';
export { SoundGroup } from './sound-group';
export type { Voice, VoiceEndEvent, VoiceEndReason, VoiceEvents, VoiceState } from './voice';
