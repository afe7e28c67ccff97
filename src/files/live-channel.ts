/**
 * The key on `globalThis` under which a development server's script may put a LiveChannel. It is a
 * registered symbol, so that the script needs no import.
 */
export const LIVE_CHANNEL = 'multiplane.live';

/** Each listener is called with the absolute address of a file that was made, changed or removed. */
export type LiveChannel = Set<(url: string) => void>;

export function findLiveChannel(): LiveChannel | undefined {
  return (globalThis as Record<symbol, LiveChannel | undefined>)[Symbol.for(LIVE_CHANNEL)];
}
