import type { Format } from './attributes';
import { clampSize } from './values';

/** What a tag does before its attributes are read. */
export interface TagLook {
  readonly format?: Format;
  /** Sets the size, as a share of the size around it. */
  readonly scale?: number;
  /** The room above and below a block, as shares of the base size. Where two meet, the larger is kept. */
  readonly gaps?: readonly [number, number];
}

/** The size of text whose base format has none. */
export const PLAIN_SIZE = 12;

function mix(from: number, to: number, share: number): number {
  let rgb = 0;
  for (const shift of [16, 8, 0]) {
    const [a, b] = [(from >> shift) & 255, (to >> shift) & 255];
    rgb |= Math.round(a + (b - a) * share) << shift;
  }
  return rgb;
}

const isLight = (rgb: number): boolean => 3 * (rgb >> 16) + 6 * ((rgb >> 8) & 255) + (rgb & 255) > 1280;

/** To a quarter of a pixel, so that written markup has short numbers. */
export const scaled = (size: number, share: number): number => Math.round(size * share * 4) / 4;
export const scaledSize = (size: number, share: number): number => clampSize(scaled(size, share));

/**
 * Returns how each tag looks. Flash's tags look as they do there, unless the text is a document, whose paragraphs
 * stand apart and whose links show.
 *
 * @param background - What is behind the text. With null, it is guessed from the text's colour.
 */
export function tagLooks(base: Format, background: number | null, isDocument: boolean): Map<string, TagLook> {
  const ink = base.color ?? 0;
  const page = background ?? (isLight(ink) ? mix(0x14161c, ink, 0.03) : 0xffffff);
  const tint = (share: number): number => mix(page, ink, isLight(page) ? share : share + 0.03);
  const muted = mix(ink, page, 0.3);
  const padding = (margin?: number | null): number => (margin ?? 0) + scaled(base.size ?? PLAIN_SIZE, 0.75);
  const apart = [0.75, 0.75] as const;
  const heading = (scale: number, format?: Format): TagLook => ({
    scale,
    gaps: [1.25, 0.5],
    format: { bold: true, ...format },
  });
  const looks: Record<string, TagLook> = {
    'b strong th dt': { format: { bold: true } },
    'i em cite var dfn': { format: { italic: true } },
    'u ins': { format: { underline: true } },
    's del strike': { format: { strikethrough: true } },
    'code kbd samp tt': { scale: 0.92, format: { font: 'monospace', backgroundColor: tint(0.09) } },
    mark: { format: { color: 0x1a1a1a, backgroundColor: 0xffe680 } },
    'small sub sup': { scale: 0.8 },
    big: { scale: 1.2 },
    center: { format: { align: 'center' } },
    h1: heading(2),
    h2: heading(1.5),
    h3: heading(1.25),
    h4: heading(1.1),
    h5: heading(1),
    h6: heading(0.9, { color: muted }),
    blockquote: { gaps: apart, format: { color: muted } },
    pre: {
      scale: 0.92,
      gaps: [1.25, 1.25],
      format: {
        font: 'monospace',
        blockColor: tint(0.06),
        leftMargin: padding(base.leftMargin),
        rightMargin: padding(base.rightMargin),
      },
    },
    hr: { gaps: [0.5, 0.5], format: { rule: true } },
  };
  if (isDocument) {
    looks['p ul ol table'] = { gaps: apart };
    looks.li = { gaps: [0.15, 0.15] };
    looks.a = { format: { color: isLight(page) ? 0x0b5fd0 : 0x74b6ff, underline: true } };
  }
  return new Map(Object.entries(looks).flatMap(([tags, look]) => tags.split(' ').map((tag) => [tag, look])));
}
