/** Collects garbage until these WeakRefs are empty, or gives up. The compiler's thread may hold an object for a moment. */
export async function collect(references) {
  for (let tries = 0; tries < 12 && references.some((reference) => reference.deref()); tries++) {
    await new Promise((resolve) => setTimeout(resolve, tries * 10));
    globalThis.gc();
  }
}
