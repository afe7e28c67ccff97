export { DarkTheme } from './dark-theme';
export { HighContrastTheme } from './high-contrast-theme';
export { LightTheme } from './light-theme';
export { PixelTheme } from './pixel-theme';
