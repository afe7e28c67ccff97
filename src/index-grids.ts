export type { EmissionShape } from './display/emission-shape';
export type { ParticleBurst, ParticleRange, ParticleSettings } from './display/particle-settings';
export { Particles } from './display/particles';
export { ScaleGrid } from './display/scale-grid';
export { TileGroup } from './display/tile-group';
