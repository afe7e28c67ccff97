/** Null in a browser. Modules that are asked of it with `getBuiltinModule` are hidden from bundlers. */
export function nodeProcess(): NodeJS.Process | null {
  return typeof process === 'object' && 'getBuiltinModule' in process ? process : null;
}
