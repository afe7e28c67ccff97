import type { DisplayObject } from '../display/display-object';
import type { Color } from '../geom/color';
import type { BlendMode } from '../render/blend-mode';

/** A picture, or an atlas with its pages, inside a document. */
export interface DocumentAsset {
  /** What objects call it. It is also the path of its main file in `files`. */
  readonly name: string;
  readonly type: 'picture' | 'atlas';
  /** Each file's bytes in base64, by path. */
  readonly files: Readonly<Record<string, string>>;
}

/** Lengths are in the object's units, and angles in degrees. A `blur` is a standard deviation. */
export type DocumentFilter =
  | { readonly type: 'blur'; readonly blur: number }
  | { readonly type: 'glow'; readonly color: string; readonly blur: number; readonly gain: number }
  | {
      readonly type: 'shadow';
      readonly color: string;
      readonly blur: number;
      readonly distance: number;
      readonly angle: number;
    }
  | { readonly type: 'outline'; readonly color: string; readonly size: number }
  | {
      readonly type: 'adjust';
      readonly hue: number;
      readonly saturation: number;
      readonly lightness: number;
      readonly contrast: number;
    };

/** An object of a document. Colours are `#rrggbb` or `#rrggbbaa`, and `angle` is in degrees. */
export type DocumentObject = {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly angle: number;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly alpha: number;
  readonly visible: boolean;
  /** An editor's pointer passes over it. It means nothing to a game. */
  readonly locked: boolean;
  readonly blendMode: BlendMode;
  readonly filters: readonly DocumentFilter[];
} & (
  | { readonly type: 'group'; readonly children: readonly DocumentObject[] }
  | {
      readonly type: 'bitmap';
      readonly asset: string;
      /** Of an atlas. Null for a picture. */
      readonly frame: string | null;
      readonly color: string;
      readonly smooth: boolean;
    }
  | {
      readonly type: 'panel';
      readonly asset: string;
      readonly frame: string | null;
      readonly color: string;
      readonly smooth: boolean;
      readonly width: number;
      readonly height: number;
      readonly borderLeft: number;
      readonly borderTop: number;
      readonly borderRight: number;
      readonly borderBottom: number;
    }
  | {
      readonly type: 'text';
      readonly text: string;
      readonly textColor: string;
      readonly fontSize: number;
      readonly bold: boolean;
      readonly italic: boolean;
      readonly textAlign: 'left' | 'center' | 'right';
      readonly maxWidth: number | null;
      readonly letterSpacing: number;
      readonly leading: number;
    }
  | {
      readonly type: 'shape';
      readonly shape: 'rectangle' | 'ellipse' | 'polygon' | 'star';
      readonly width: number;
      readonly height: number;
      readonly fill: string | null;
      /** With it, the fill is a gradient from the top to this colour at the bottom. */
      readonly fillEnd: string | null;
      readonly stroke: string | null;
      readonly strokeWidth: number;
      /** Of a rectangle. */
      readonly cornerRadius: number;
      /** Of a polygon or a star. */
      readonly points: number;
      /** Of a star, as a share of its outer one. */
      readonly innerRadius: number;
    }
);

/** All that a document says, with nothing left out. As JSON it is a document's file. */
export interface DocumentData {
  readonly format: 'multiplane-document';
  readonly version: 1;
  readonly width: number;
  readonly height: number;
  /** Null is transparent. */
  readonly background: string | null;
  readonly assets: readonly DocumentAsset[];
  /** From the back to the front. */
  readonly objects: readonly DocumentObject[];
}

/** A saved scene, with its pictures. Get one from a resource's `toDocument`. */
export interface SceneDocument {
  readonly width: number;
  readonly height: number;
  /** For an application's `background`. Its alpha is 0 if the document has none. */
  readonly background: Color;
  /** For tools: what the file says, checked, and with the defaults filled in. */
  readonly data: DocumentData;
  /** Makes its objects, as often as you like, and returns the one that holds them. Find each with `getObjectByName`. */
  create(parent?: DisplayObject | null): DisplayObject;
}
