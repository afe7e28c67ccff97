export {
  Gradient,
  type GradientOptions,
  type GradientStop,
  type GradientStops,
  type RadialGradientOptions,
} from './display/gradient';
export type { GradientSpread } from './display/gradient-ramp';
export { Graphics } from './display/graphics';
export { Mesh, type MeshGridOptions } from './display/mesh';
export type { MeshGeometry } from './display/mesh-geometry';
export type { CornerRadii, LineOptions } from './display/shape-styles';
export type { FillRule } from './paths/polygon';
export type { LineCap, LineJoin } from './paths/stroke';
