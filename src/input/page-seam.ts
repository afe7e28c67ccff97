import type { Rectangle } from '../geom/rectangle';
import type { InputRouter } from './input-router';

type Events = HTMLElementEventMap & DocumentEventMap & WindowEventMap & { textInput: Event };

/** Adds a listener that is never passive, and that goes when the application does. */
export type Listen = <Type extends keyof Events>(
  target: EventTarget | null,
  type: Type,
  listener: (event: Events[Type]) => void,
  capture?: boolean,
) => void;

/** Listens to the canvas's window and document. */
export type PageSetup = (listen: Listen, view: NonNullable<Document['defaultView']>) => void;

/** What the hidden input needs of the application's `DomSeam`, which describes these members. */
export interface PageSeam {
  readonly canvas: HTMLCanvasElement;
  readonly router: InputRouter;
  readonly listen: Listen;
  readonly box: Rectangle;
  readonly standIns: { readonly needsLine: boolean; seat(input: HTMLElement): boolean } | null;
  send(event: Event | null, action: () => unknown): boolean;
  onPage(setup: PageSetup): void;
  onDispose(undo: () => void): void;
}
