import { describeBytes, sniff } from '../files/sniff';
import type { Format, Source } from '../files/source';
import { checkOnPage } from './needs-page';
import { blaming, checkSize } from './picture-fault';
import { closeVideo, VideoTexture } from './video-texture';

const CONTAINERS = ['mp4', 'webm', 'ogg'];

/** In milliseconds. */
const MAX_FIRST_FRAME_WAIT = 2000;

/**
 * Chromium keeps a video by its address for minutes, whatever the server's headers say, so a changed file
 * would not show. A fragment makes the address new to it, and reaches neither the server nor the HTTP cache.
 */
const afresh = (url: string): string =>
  url.includes('#') ? url : `${url}#${Math.random().toString(36).slice(2)}`;

/** Waits for the first frame. Returns the browser's error if there is none. */
async function open(source: Source, url: string, isObjectUrl: boolean): Promise<VideoTexture | MediaError> {
  const element = Object.assign(document.createElement('video'), {
    crossOrigin: 'anonymous',
    playsInline: true,
    preload: 'auto',
  });
  const waiting = new AbortController();
  let texture: VideoTexture | null = null;
  try {
    source.signal.throwIfAborted();
    const presented = new Promise((resolve) => element.requestVideoFrameCallback?.(resolve) ?? resolve(null));
    await new Promise((resolve) => {
      for (const type of ['loadeddata', 'error']) element.addEventListener(type, resolve, waiting);
      source.signal.addEventListener('abort', resolve, waiting);
      element.src = url;
      // Safari on phones loads nothing until it is told to.
      element.load();
    });
    source.signal.throwIfAborted();
    if (element.error !== null) return element.error;
    if (element.videoWidth === 0) {
      throw source.error('it has sound, but no picture that this browser can show.', { code: 'unsupported' });
    }
    checkSize(element.videoWidth, element.videoHeight, null);
    // For a moment after `loadeddata` it can still draw as black. A hidden tab presents no frame, so the wait is bounded.
    await Promise.race([presented, new Promise((resolve) => setTimeout(resolve, MAX_FIRST_FRAME_WAIT))]);
    source.signal.throwIfAborted();
    texture = VideoTexture.fromElement(element, isObjectUrl ? url : null);
    texture.name = source.path;
    return texture;
  } finally {
    waiting.abort();
    if (texture === null) closeVideo(element);
    if (texture === null && isObjectUrl) URL.revokeObjectURL(url);
  }
}

async function readVideo(source: Source): Promise<VideoTexture> {
  checkOnPage(source, "a video needs a browser's page. Use a still picture in its place here.");
  const { url } = source;
  const streamed = url === null ? null : await open(source, afresh(url), false);
  if (streamed instanceof VideoTexture) return streamed;
  // An element has one error for a missing file, a refusal and a bad codec. Reading the file tells them apart.
  const bytes = await source.bytes();
  const kind = sniff(bytes);
  if (!CONTAINERS.includes(kind)) throw source.wrongKind(bytes, 'a video');
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type: `video/${kind}` });
  const whole = await open(source, URL.createObjectURL(blob), true);
  if (whole instanceof VideoTexture) return whole;
  const why = whole.message === '' ? '' : ` (${whole.message})`;
  throw source.error(
    `it is ${describeBytes(bytes)} that this browser cannot play${why}. ` +
      'If it is whole, encode it as H.264 in MP4, or VP9 in WebM.',
    { code: whole.code === whole.MEDIA_ERR_DECODE ? 'corrupt' : 'unsupported' },
  );
}

export const videoFormat: Format<VideoTexture> = {
  read: (source) => blaming(source, () => readVideo(source)),
  update: (current, next) => current.restartAs(next),
  dispose: (texture) => texture.dispose(),
};
