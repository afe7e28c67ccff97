export function openElement(url: string, preload: 'metadata' | 'auto'): HTMLAudioElement {
  // Without CORS, Web Audio would give silence for a file from another origin.
  return Object.assign(new Audio(), { crossOrigin: 'anonymous', preload, preservesPitch: false, src: url });
}

/** Ends its download, and frees its decoder. */
export function closeElement(element: HTMLAudioElement): void {
  element.onloadedmetadata = element.onended = element.onerror = null;
  element.removeAttribute('src');
  element.load();
}
