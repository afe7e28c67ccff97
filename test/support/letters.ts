import { Shader } from 'multiplane';
import { frame, pixelAt } from './scene';

/** By which of red, green and blue are full. */
const LETTERS = '.RGYBMCW';

/** Steps a frame on black, and spells its top-left pixels. Any colour but the eight pure ones is a `?`. */
export async function letters(app, width, height) {
  const picture = await frame(app);
  const letter = (x, y) => {
    const rgb = pixelAt(picture, x, y).slice(0, 3);
    if (rgb.some((channel) => channel > 1 && channel < 254)) return '?';
    return LETTERS[rgb.reduce((bits, channel, i) => bits + (channel > 1 ? 1 << i : 0), 0)];
  };
  const row = (y) => Array.from({ length: width }, (_, x) => letter(x, y)).join('');
  return Array.from({ length: height }, (_, y) => row(y)).join(' ');
}

/** Turns red to green, green to blue, and blue to red. */
export const cycleShader = () =>
  new Shader({
    glsl: 'vec4 shade(vec4 color) { return color.brga; }',
    software: ({ color: [r, g, b, a] }) => [b, r, g, a],
  });
