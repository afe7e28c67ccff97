import { DarkTheme, HighContrastTheme, LightTheme, PixelTheme } from 'multiplane/themes';

export const THEMES = {
  light: { title: 'Light', Theme: LightTheme },
  dark: { title: 'Dark', Theme: DarkTheme },
  contrast: { title: 'Contrast', Theme: HighContrastTheme },
  pixel: { title: 'Pixel', Theme: PixelTheme },
};

export type ThemeName = keyof typeof THEMES;
