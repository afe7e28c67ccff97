import { Theme } from '../src/ui/skins/theme';
import type { ThemeTokens } from '../src/ui/skins/tokens';

/** What controls look like with no theme set. Use it for a light branch of a dark scene, or to change a few tokens. */
export class LightTheme extends Theme {
  constructor(tokens: Partial<ThemeTokens> = {}) {
    super(tokens);
  }
}
