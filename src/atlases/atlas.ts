export type Atlas = object;
export interface AtlasOptions {
  pages?: readonly string[];
}
