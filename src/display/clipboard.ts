import { describeValue } from '../geom/checks';

/** What is copied, pasted or dragged: one thing, in any number of formats. */
export class Clipboard {
  /** Files from the desktop. While they are only being dragged, browsers keep them back, and `formats` has `'Files'`. */
  readonly files: readonly File[];

  readonly #data = new Map<string, unknown>();

  /** @param data - By format. Those that other programs know are media types, such as `'text/plain'`. */
  constructor(data: Readonly<Record<string, unknown>> = {}, files: readonly File[] = []) {
    if (typeof data !== 'object' || data === null) {
      throw new TypeError(
        `A Clipboard takes data by format, such as { 'text/plain': text }, but got ${describeValue(data)}.`,
      );
    }
    if (typeof files !== 'object' || files === null || !(Symbol.iterator in files))
      throw new TypeError(`A Clipboard's files must be an array, but got ${describeValue(files)}.`);
    for (const [format, value] of Object.entries(data)) this.#data.set(format, value);
    this.files = Object.freeze([...files]);
    if (files.length > 0) this.#data.set('Files', this.files);
  }

  get formats(): string[] {
    return [...this.#data.keys()];
  }

  /** Its `'text/plain'`, or an empty string. */
  get text(): string {
    const text = this.#data.get('text/plain');
    return typeof text === 'string' ? text : '';
  }

  set text(value: string) {
    this.setData('text/plain', value);
  }

  hasFormat(format: string): boolean {
    return this.#data.has(format);
  }

  /** Returns undefined for a format that it lacks. */
  getData(format: string): unknown {
    return this.#data.get(format);
  }

  /** A drag between objects carries any value. Only strings reach the system's clipboard. */
  setData(format: string, value: unknown): void {
    this.#data.set(format, value);
  }
}
