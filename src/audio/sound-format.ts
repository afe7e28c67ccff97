import { messageOf } from '../files/file-error';
import type { Format, Source } from '../files/source';
import { LoadedSound } from './loaded-sound';
import { closeElement, openElement } from './media-element';
import type { Clip } from './output';
import type { SoundOptions } from './sound';
import type { SoundFacts } from './sound-bytes';
import { readSoundFacts } from './sound-facts';

/** Most devices run at this, and a decoder resamples better than a playing node does. */
const SAMPLE_RATE = 48_000;

const MAX_DECODED_SIZE = 2 ** 28;

/** How long a media element may take to open a file, in milliseconds. In a hidden tab it may never begin. */
const OPENING_TIME = 8000;

/** The signals of the loads that have read their file once, so that a further reading is a live update. */
const readBefore = /* @__PURE__ */ new WeakSet<AbortSignal>();

/** A test's imitation of the DOM has media elements that load nothing, but it has no Web Audio. */
const hasWebAudio = (): boolean => typeof OfflineAudioContext === 'function';

function cannotDecode(source: Source, { kind }: SoundFacts, cause: unknown): Error {
  const problem = `this browser cannot decode it. It is a damaged ${kind} file, or has a codec that the browser lacks`;
  return source.error(`${problem} (${messageOf(cause)}).`, { code: 'unsupported', cause });
}

async function decode(source: Source): Promise<Clip> {
  const bytes = await source.bytes();
  const facts = readSoundFacts(source, bytes);
  const { duration, channels } = facts;
  const size = (duration / 1000) * SAMPLE_RATE * channels * Float32Array.BYTES_PER_ELEMENT;
  if (size > MAX_DECODED_SIZE) {
    throw source.error(
      `it would take ${Math.ceil(size / 2 ** 20)} MiB once decoded, over the limit of 256 MiB. Pass { stream: true } to toSound.`,
      { code: 'limit' },
    );
  }
  if (!hasWebAudio()) return { duration };
  // An offline context needs no gesture, and opens no device. Decoding empties what it is given.
  const buffer = await new OfflineAudioContext(1, 1, SAMPLE_RATE)
    .decodeAudioData(new Uint8Array(bytes).buffer)
    .catch((cause: unknown) => Promise.reject(cannotDecode(source, facts, cause)));
  // Browsers give what they could decode before a fault, without a word.
  const decoded = buffer.duration * 1000;
  if (decoded > duration * 0.9 - 100) return { duration, buffer };
  throw source.error(`it is damaged: only ${Math.round(decoded)} of its ${Math.round(duration)} ms decode.`);
}

/** Opens an address, and returns its duration, or an error, or null if it cannot be sought in or takes too long. */
function measure(url: string, signal: AbortSignal): Promise<number | Error | null> {
  signal.throwIfAborted();
  return new Promise((resolve) => {
    const element = openElement(url, 'metadata');
    const finish = (result: number | Error | null): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', giveUp);
      closeElement(element);
      resolve(result);
    };
    const giveUp = (): void => finish(null);
    const timer = setTimeout(giveUp, OPENING_TIME);
    signal.addEventListener('abort', giveUp);
    element.onerror = (): void => finish(new Error(element.error?.message || 'no reason given'));
    element.onloadedmetadata = (): void => {
      const { duration, seekable } = element;
      finish(
        Number.isFinite(duration) && seekable.length > 0 && seekable.end(0) > 0 ? duration * 1000 : null,
      );
    };
  });
}

async function openStream(source: Source): Promise<Clip> {
  const { signal } = source;
  // An update must not come from the browser's cache, or be half saved.
  const address = hasWebAudio() && !readBefore.has(signal) ? source.url : null;
  readBefore.add(signal);
  if (address !== null) {
    // Chromium keeps media by address whatever the server says, so a file that is loaded again would be the old one.
    const url = address.includes('#') ? address : `${address}#${Math.random()}`;
    const duration = await measure(url, signal);
    if (typeof duration === 'number') return { duration, url };
  }
  // An element does not say why it failed. The file system does, and may succeed where it could not.
  const bytes = await source.bytes();
  const facts = readSoundFacts(source, bytes);
  const { duration, type } = facts;
  if (!hasWebAudio()) return { duration };
  signal.throwIfAborted();
  const url = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type }));
  const free = (): void => URL.revokeObjectURL(url);
  const result = await measure(url, signal);
  if (!(result instanceof Error)) return { duration, url, free };
  free();
  throw cannotDecode(source, facts, result);
}

export const soundFormat: Format<LoadedSound, SoundOptions> = {
  async read(source, { stream }) {
    return new LoadedSound(
      source.path,
      Boolean(stream),
      await (stream ? openStream(source) : decode(source)),
    );
  },
  update: (current, next) => current.become(next),
  dispose: (sound) => sound.unload(),
};
