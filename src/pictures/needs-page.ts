import { decodeBitmap } from '#decoders';
import type { Source } from '../files/source';

/** A stand-in for the DOM in Node, such as jsdom, would never load an element, so `document` is not proof enough. */
export function checkOnPage(source: Source, problem: string): void {
  if (decodeBitmap === null || typeof document === 'undefined')
    throw source.error(problem, { code: 'unsupported' });
}
