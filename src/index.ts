export * from './animation/index';
export { Application, type ApplicationEvents } from './app/application';
export type { ApplicationOptions } from './app/options';
export type { ScaleMode } from './app/scale-mode';
export { Scene } from './app/scene';
export { Timer, type TimerEvents } from './app/timer';
export { LoadingScreen } from './assets/loading-screen';
export { Resource, type LoadOptions } from './assets/resource';
export {
  FileErrorEvent,
  ResourceEvent,
  ResourceLoader,
  type ResourceLoaderEvents,
  type ResourceLoaderOptions,
} from './assets/resource-loader';
export type { SceneData, SceneWorld } from './assets/scene-data';
export * from './atlases/index';
export * from './audio/index';
export { Anim } from './display/anim';
export { BatchElement } from './display/batch-element';
export { Bitmap } from './display/bitmap';
export { Camera } from './display/camera';
export { Clipboard } from './display/clipboard';
export { DisplayObject, type DisplayObjectEvents, type TreeEvent } from './display/display-object';
export { Drawable } from './display/drawable';
export type { EmissionShape } from './display/emission-shape';
export { Filter } from './display/filter';
export { FrameSequence } from './display/frame-sequence';
export {
  Gradient,
  type GradientOptions,
  type GradientStop,
  type GradientStops,
  type RadialGradientOptions,
} from './display/gradient';
export type { GradientSpread } from './display/gradient-ramp';
export { Graphics } from './display/graphics';
export { ImmediateBatch } from './display/immediate-batch';
export type { QuadOptions, TriangleOptions } from './display/immediate-options';
export type { InputEvents } from './display/input-event-map';
export {
  ClipboardEvent,
  DragEvent,
  FocusEvent,
  GestureEvent,
  InputEvent,
  KeyboardEvent,
  MouseEvent,
  PointerEvent,
  TextEvent,
  TouchEvent,
  type DropAction,
  type InputEventInit,
  type PointerType,
} from './display/input-events';
export { Layers } from './display/layers';
export { Mask } from './display/mask';
export { Mesh, type MeshGridOptions } from './display/mesh';
export type { MeshGeometry } from './display/mesh-geometry';
export type { ParticleBurst, ParticleRange, ParticleSettings } from './display/particle-settings';
export { Particles } from './display/particles';
export { RenderContext, type SceneSettings } from './display/render-context';
export { ScaleGrid } from './display/scale-grid';
export type { CornerRadii, LineOptions } from './display/shape-styles';
export { SpriteBatch } from './display/sprite-batch';
export type { SceneRoot } from './display/stage';
export { TileContainer } from './display/tile-container';
export { TileGroup } from './display/tile-group';
export { TileSprite } from './display/tile-sprite';
export { Tilemap } from './display/tilemap';
export { Tileset, type TilesetGrid } from './display/tileset';
export * from './documents/index';
export { ErrorEvent, UncaughtErrorEvent } from './events/error-events';
export { Event, EventPhase } from './events/event';
export {
  EventDispatcher,
  type EventListenerFor,
  type EventType,
  type ListenerOptions,
} from './events/event-dispatcher';
export { FrameEvent } from './events/frame-event';
export { ProgressEvent } from './events/progress-event';
export { UncaughtErrorEvents } from './events/uncaught-error-events';
export { FileError, type FileErrorCode, type FileErrorOptions } from './files/file-error';
export type { FileSystem, ReadOptions } from './files/file-system';
export { FileSystemStack } from './files/file-system-stack';
export { HttpFileSystem, type HttpFileSystemOptions } from './files/http-file-system';
export { MemoryFileSystem, type FileContents } from './files/memory-file-system';
export type { TextureOptions } from './files/source';
export { AbstractMaskFilter } from './filters/abstract-mask-filter';
export { AmbientFilter, type MaskChannel } from './filters/ambient-filter';
export { BloomFilter } from './filters/bloom-filter';
export { BlurFilter } from './filters/blur-filter';
export { ColorMatrixFilter } from './filters/color-matrix-filter';
export { DisplacementFilter } from './filters/displacement-filter';
export { DropShadowFilter } from './filters/drop-shadow-filter';
export { FilterGroup } from './filters/filter-group';
export { GlowFilter } from './filters/glow-filter';
export { MaskFilter } from './filters/mask-filter';
export { OutlineFilter } from './filters/outline-filter';
export { ShaderFilter } from './filters/shader-filter';
export * from './fonts/index';
export { Bounds } from './geom/bounds';
export { Color } from './geom/color';
export { ColorMatrix, type ColorAdjustment } from './geom/color-matrix';
export { Matrix, type MatrixVector } from './geom/matrix';
export { Point } from './geom/point';
export { Rectangle } from './geom/rectangle';
export { Actions, type ActionInput } from './input/actions';
export type { DragOptions } from './input/drag-and-drop';
export { Gamepad, type GamepadButton } from './input/gamepad';
export { GamepadEvent, Gamepads } from './input/gamepads';
export { Interactive, type HitShape } from './input/interactive';
export { InteractiveObject } from './input/interactive-object';
export { Keyboard } from './input/keyboard';
export { Pointer } from './input/pointer';
export { Sprite, type SpriteGraphics } from './input/sprite';
export * from './maps/index';
export * from './net/index';
export * from './pak/index';
export type { FillRule } from './paths/polygon';
export type { LineCap, LineJoin } from './paths/stroke';
export * from './pictures/index';
export type { CollisionObjectData } from './properties/collision-object-format';
export type { Material } from './properties/material';
export type { BlendMode } from './render/blend-mode';
export { FilterContext, type FilterPassOptions } from './render/filter-context';
export { FilterImage } from './render/filter-image';
export type { Picture } from './render/picture';
export type { TextureImage } from './render/read-image';
export { Shader, type ShaderOptions } from './render/shader';
export type { Sampler, ShaderPixel, Vec4 } from './render/shader-code';
export type { Stats } from './render/stats';
export { Texture, type TextureEvents } from './render/texture';
export { Tile } from './render/tile';
export type { PackedFrame } from './render/tile-shape';
export type { SoftwareUniforms, Uniforms, UniformsOf, UniformValue } from './render/uniforms';
export * from './skeletons/index';
export * from './text/index';
export * from './text-field/index';
