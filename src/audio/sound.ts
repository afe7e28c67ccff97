export type Sound = object;
export interface SoundOptions {
  stream?: boolean;
}
