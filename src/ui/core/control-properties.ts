import { checkNotNegative } from '../../geom/checks';
import { checkFontChoice } from '../../text/font-choice';
import { checkFontSize } from '../../text/text-checks';
import { orNull, type defineProperties } from '../base/properties';
import type { Control } from './control';
import { checkBackground, checkStatefulColor } from './control-style';

/** How each of the properties that every control has starts, and is checked. */
export function controlProperties(): Parameters<typeof defineProperties<Control>>[1] {
  const size = (initial: number) => ({ initial, flag: 'size', check: checkNotNegative }) as const;
  const explicit = { initial: null, flag: 'size', check: orNull(checkNotNegative) };
  const most = {
    ...size(Infinity),
    check: (value: number, what: string) => (value === Infinity ? value : checkNotNegative(value, what)),
  };
  return {
    explicitWidth: explicit,
    explicitHeight: explicit,
    minWidth: size(0),
    minHeight: size(0),
    maxWidth: most,
    maxHeight: most,
    paddingTop: size(0),
    paddingRight: size(0),
    paddingBottom: size(0),
    paddingLeft: size(0),
    backgroundSkin: { initial: null, check: checkBackground },
    disabledBackgroundSkin: { initial: null, check: checkBackground },
    font: { initial: null, check: orNull(checkFontChoice) },
    fontSize: { initial: 14, check: checkFontSize },
    bold: { initial: false },
    textColor: { initial: 0, flag: 'state', check: checkStatefulColor },
    focusRingOffset: { initial: 1, flag: 'state' },
  };
}
