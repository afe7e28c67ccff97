export { Application, type ApplicationEvents } from './app/application';
export type { ApplicationOptions } from './app/options';
export type { ScaleMode } from './app/scale-mode';
export { Scene } from './app/scene';
export { Anim } from './display/anim';
export { BatchElement } from './display/batch-element';
export { Bitmap } from './display/bitmap';
export { Camera } from './display/camera';
export { DisplayObject, type DisplayObjectEvents, type TreeEvent } from './display/display-object';
export { Drawable } from './display/drawable';
export { Filter } from './display/filter';
export { Layers } from './display/layers';
export { Mask } from './display/mask';
export { RenderContext, type SceneSettings } from './display/render-context';
export { SpriteBatch } from './display/sprite-batch';
export type { SceneRoot } from './display/stage';
export { Event, EventPhase } from './events/event';
export {
  EventDispatcher,
  type EventListenerFor,
  type EventType,
  type ListenerOptions,
} from './events/event-dispatcher';
export { FrameEvent } from './events/frame-event';
export { Bounds } from './geom/bounds';
export { Color } from './geom/color';
export { ColorMatrix, type ColorAdjustment } from './geom/color-matrix';
export { Matrix, type MatrixVector } from './geom/matrix';
export { Point } from './geom/point';
export { Rectangle } from './geom/rectangle';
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
export * from './index-shapes';
export * from './index-filters';
export * from './index-grids';
export * from './index-tiles';
export { Timer, type TimerEvents } from './app/timer';
export { Clipboard } from './display/clipboard';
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
export { ErrorEvent, UncaughtErrorEvent } from './events/error-events';
export { UncaughtErrorEvents } from './events/uncaught-error-events';
export { Actions, type ActionInput } from './input/actions';
export type { DragOptions } from './input/drag-and-drop';
export { Gamepad, type GamepadButton } from './input/gamepad';
export { GamepadEvent, Gamepads } from './input/gamepads';
export { Interactive, type HitShape } from './input/interactive';
export { InteractiveObject } from './input/interactive-object';
export { Keyboard } from './input/keyboard';
export { Pointer } from './input/pointer';
export { Sprite, type SpriteGraphics } from './input/sprite';
