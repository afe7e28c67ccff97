export type VideoTexture = object;
