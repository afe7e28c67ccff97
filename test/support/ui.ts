import { DisplayObject } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { DarkTheme, HighContrastTheme, LightTheme, PixelTheme } from 'multiplane/themes';
import { Control, RectangleSkin } from 'multiplane/ui';

export const THEMES = { light: LightTheme, dark: DarkTheme, contrast: HighContrastTheme, pixel: PixelTheme };

/** Makes an application with one cell for each theme, two by two, and has `fill` put widgets in each. */
export async function themeSheet(
  width: number,
  height: number,
  fill: (cell: Control, app: TestApplication) => void,
  options = {},
) {
  const app = await TestApplication.create({
    width: width * 2,
    height: height * 2,
    paint: 'onCapture',
    ...options,
  });
  const sheet = new DisplayObject(app.scene);
  Object.values(THEMES).forEach((Theme, i) => {
    const cell = new Control(sheet);
    cell.theme = new Theme();
    cell.backgroundSkin = new RectangleSkin({ fill: cell.theme.tokens.background });
    cell.setSize(width, height);
    cell.setPosition((i % 2) * width, (i >> 1) * height);
    fill(cell, app);
  });
  app.step();
  return app;
}

/** Holds a control in a state, as a sheet shows many at once and there is only one pointer. */
export function inState<Widget extends Control>(control: Widget, state: Widget['currentState']) {
  Object.defineProperty(control, 'currentState', { get: () => state });
  return control;
}

export function at<Placed extends DisplayObject>(
  x: number,
  y: number,
  object: Placed,
  properties: Partial<Placed> = {},
) {
  object.setPosition(x, y);
  return Object.assign(object, properties);
}
