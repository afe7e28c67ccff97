import type { DocumentData, DocumentFilter, DocumentObject } from 'multiplane';

export type ObjectOf<Type extends DocumentObject['type']> = Extract<DocumentObject, { type: Type }>;
export type ShapeKind = ObjectOf<'shape'>['shape'];

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type ValueIn<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : never) : never;
/** Every key that any member of a union has. */
type AnyOf<Union> = { [Key in Exclude<KeysOf<Union>, 'type' | 'children'>]: ValueIn<Union, Key> };

export type Properties = AnyOf<DocumentObject>;
export type FilterProperties = AnyOf<DocumentFilter>;

/** The format's limits. The editor keeps inside them, so that all it saves can be opened. */
export const LIMITS = {
  objects: 100_000,
  depth: 32,
  filters: 8,
  assets: 1024,
  side: 8192,
  name: 1024,
  text: 100_000,
};

export type Range = readonly [min: number, max: number];

const FAR = 1_000_000;

export const RANGES = {
  x: [-FAR, FAR],
  y: [-FAR, FAR],
  angle: [-360, 360],
  scaleX: [-1000, 1000],
  scaleY: [-1000, 1000],
  alpha: [0, 1],
  width: [0, FAR],
  height: [0, FAR],
  borderLeft: [0, FAR],
  borderTop: [0, FAR],
  borderRight: [0, FAR],
  borderBottom: [0, FAR],
  fontSize: [1, 1024],
  maxWidth: [1, FAR],
  letterSpacing: [-1000, 1000],
  leading: [-1000, 1000],
  strokeWidth: [0, 1000],
  cornerRadius: [0, FAR],
  points: [3, 100],
  innerRadius: [0, 1],
} as const satisfies Partial<Record<keyof Properties, Range>>;

export const clamp = (value: number, [min, max]: Range): number => Math.min(Math.max(value, min), max) + 0;

/** Returns an object with those of the changes that its type has a key for, or the same object if none differs. */
export function withChanges(object: DocumentObject, changes: Partial<Properties>): DocumentObject {
  const old: Record<string, unknown> = object;
  const ranges: Partial<Record<string, Range>> = RANGES;
  let next: Record<string, unknown> | null = null;
  for (const [key, wanted] of Object.entries(changes)) {
    if (!(key in old) || Number.isNaN(wanted)) continue;
    const range = ranges[key];
    const value = range && typeof wanted === 'number' ? clamp(wanted, range) : wanted;
    if (value !== old[key]) (next ??= { ...old })[key] = value;
  }
  return (next as DocumentObject | null) ?? object;
}

const COMMON = {
  x: 0,
  y: 0,
  angle: 0,
  scaleX: 1,
  scaleY: 1,
  alpha: 1,
  visible: true,
  locked: false,
  blendMode: 'alpha',
  filters: [],
} as const;

export const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

export const kindOf = (object: DocumentObject): string =>
  object.type === 'shape' ? object.shape : object.type;

export const labelOf = (object: DocumentObject): string => object.name.trim() || capitalised(kindOf(object));

export const newGroup = (): DocumentObject => ({ type: 'group', name: 'Group', ...COMMON, children: [] });

export const newShape = (shape: ShapeKind): DocumentObject => ({
  type: 'shape',
  name: capitalised(shape),
  ...COMMON,
  shape,
  width: 120,
  height: 120,
  fill: { rectangle: '#86a0ff', ellipse: '#ff8fa3', polygon: '#5fd4b0', star: '#ffcb52' }[shape],
  fillEnd: null,
  stroke: null,
  strokeWidth: 2,
  cornerRadius: 0,
  points: shape === 'polygon' ? 3 : 5,
  innerRadius: 0.5,
});

export const newText = (text = 'Text'): DocumentObject => ({
  type: 'text',
  name: 'Text',
  ...COMMON,
  text: text.slice(0, LIMITS.text),
  textColor: '#ffffff',
  fontSize: 32,
  bold: false,
  italic: false,
  textAlign: 'left',
  maxWidth: null,
  letterSpacing: 0,
  leading: 0,
});

export const newBitmap = (asset: string, frame: string | null): ObjectOf<'bitmap'> => ({
  type: 'bitmap',
  name: (frame ?? asset).replace(/^.*\/|\.\w+$/g, ''),
  ...COMMON,
  asset,
  frame,
  color: '#ffffff',
  smooth: true,
});

export const NEW_FILTERS: { readonly [Type in DocumentFilter['type']]: DocumentFilter & { type: Type } } = {
  shadow: { type: 'shadow', color: '#00000080', blur: 6, distance: 6, angle: 90 },
  glow: { type: 'glow', color: '#ffd27a', blur: 8, gain: 1.2 },
  outline: { type: 'outline', color: '#000000', size: 2 },
  blur: { type: 'blur', blur: 4 },
  adjust: { type: 'adjust', hue: 0, saturation: 0, lightness: 0, contrast: 0 },
};

export const EMPTY_DOCUMENT: DocumentData = {
  format: 'multiplane-document',
  version: 1,
  width: 960,
  height: 540,
  background: '#232a3d',
  assets: [],
  objects: [],
};
