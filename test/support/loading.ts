import { encode } from 'fast-png';
import { MemoryFileSystem, ResourceLoader } from 'multiplane';
import { onTestFinished } from 'vitest';

/** A PNG file of one colour. */
export function plainPng(rgba, width = 4, height = width) {
  return encode({
    width,
    height,
    channels: 4,
    data: new Uint8Array(width * height * 4).map((_, i) => rgba[i % 4]),
  });
}

/** A loader that is disposed when the test ends, and keeps the errors of its live updates. */
export function loaderOf(files, options = {}) {
  const system = typeof files.read === 'function' ? files : new MemoryFileSystem(files);
  const loader = new ResourceLoader(system, options);
  const errors = [];
  loader.on('error', ({ error }) => errors.push(error));
  onTestFinished(() => loader.dispose());
  return { loader, files: system, errors };
}

/** A file system whose reads wait until the test answers them. */
export function heldFiles() {
  const reads = [];
  const read = (path, options) =>
    new Promise((resolve, reject) => reads.push({ path, ...options, resolve, reject }));
  return { read, reads };
}

export const settle = () => new Promise((resolve) => setTimeout(resolve));

export const utf8 = (text) => new TextEncoder().encode(text);

export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
