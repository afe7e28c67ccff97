export { Application, type ApplicationEvents } from './app/application';
export type { ApplicationOptions } from './app/options';
export { Scene } from './app/scene';
export { Anim } from './display/anim';
export { BatchElement } from './display/batch-element';
export { Bitmap } from './display/bitmap';
export { DisplayObject, type DisplayObjectEvents, type TreeEvent } from './display/display-object';
export { Drawable } from './display/drawable';
export { Layers } from './display/layers';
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
export type { Picture } from './render/picture';
export type { TextureImage } from './render/read-image';
export { RenderContext, type DrawnObject, type SceneSettings } from './render/render-context';
export type { Stats } from './render/stats';
export { Texture } from './render/texture';
export { Tile } from './render/tile';
