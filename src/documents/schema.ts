// The keys of version 1. Saved files count on each default, so none can ever change.

import { BLEND_MODES } from '../render/blend-mode';
import type { DocumentFilter, DocumentObject } from './document-data';
import { choice, color, flag, number, orNull, text, whole, type Rule, type Rules } from './rules';

export const FORMAT = 'multiplane-document';
export const VERSION = 1;

export const MAX_OBJECTS = 100_000;
export const MAX_DEPTH = 32;
export const MAX_FILTERS = 8;
export const MAX_ASSETS = 1024;

const FAR = 1_000_000;
const length = (initial: number): Rule => number(0, FAR, initial);
const name = (initial?: string): Rule => text(1024, initial);

export const DOCUMENT: Rules = {
  width: whole(1, 8192),
  height: whole(1, 8192),
  background: orNull(color()),
};

export const ASSET: Rules = { name: name(), type: choice(['picture', 'atlas']) };

const COMMON: Rules = {
  name: name(''),
  x: number(-FAR, FAR, 0),
  y: number(-FAR, FAR, 0),
  angle: number(-360, 360, 0),
  scaleX: number(-1000, 1000, 1),
  scaleY: number(-1000, 1000, 1),
  alpha: number(0, 1, 1),
  visible: flag(true),
  locked: flag(false),
  blendMode: choice(BLEND_MODES, 'alpha'),
};

const PICTURE: Rules = { asset: name(), frame: orNull(name()), color: color('#ffffff'), smooth: flag(true) };

export const OBJECTS: Readonly<Record<DocumentObject['type'], Rules>> = {
  group: COMMON,
  bitmap: { ...COMMON, ...PICTURE },
  panel: {
    ...COMMON,
    ...PICTURE,
    width: length(100),
    height: length(100),
    borderLeft: length(0),
    borderTop: length(0),
    borderRight: length(0),
    borderBottom: length(0),
  },
  text: {
    ...COMMON,
    text: text(100_000, ''),
    textColor: color('#ffffff'),
    fontSize: number(1, 1024, 16),
    bold: flag(false),
    italic: flag(false),
    textAlign: choice(['left', 'center', 'right'], 'left'),
    maxWidth: orNull(number(1, FAR)),
    letterSpacing: number(-1000, 1000, 0),
    leading: number(-1000, 1000, 0),
  },
  shape: {
    ...COMMON,
    shape: choice(['rectangle', 'ellipse', 'polygon', 'star'], 'rectangle'),
    width: length(100),
    height: length(100),
    fill: orNull(color('#ffffff')),
    fillEnd: orNull(color()),
    stroke: orNull(color()),
    strokeWidth: number(0, 1000, 1),
    cornerRadius: length(0),
    points: whole(3, 100, 5),
    innerRadius: number(0, 1, 0.5),
  },
};

const blur = number(0, 100, 4);
const share = number(-1, 1, 0);

export const FILTERS: Readonly<Record<DocumentFilter['type'], Rules>> = {
  blur: { blur },
  glow: { color: color('#ffffff'), blur, gain: number(0, 10, 1) },
  shadow: {
    color: color('#00000080'),
    blur,
    distance: number(0, 1000, 4),
    angle: number(-360, 360, 90),
  },
  outline: { color: color('#000000'), size: number(0, 100, 2) },
  adjust: { hue: number(-360, 360, 0), saturation: share, lightness: share, contrast: share },
};
