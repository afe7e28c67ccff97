/** What this file needs of the TCP socket under a WebSocket. */
interface Corkable {
  writableCorked: number;
  cork(): void;
  uncork(): void;
}

/** The class from `ws` if that is installed, or else Node's own, which it has from version 22. */
export async function loadWebSocket(): Promise<unknown> {
  const ws = await import('ws').catch(() => null);
  if (ws === null) {
    if (typeof WebSocket === 'function') return WebSocket;
    throw new Error('This version of Node has no WebSocket. Run `npm install ws`, or use Node 22 or later.');
  }
  /** Writes the frames of one tick with one system call. */
  return class extends ws.WebSocket {
    #socket: Corkable | undefined;

    constructor(url: string, protocols: string[]) {
      super(url, protocols);
      this.once('upgrade', ({ socket }) => (this.#socket = socket));
    }

    override send(data: string | ArrayBuffer): void {
      const socket = this.#socket;
      if (socket?.writableCorked === 0) {
        socket.cork();
        process.nextTick(() => socket.uncork());
      }
      super.send(data);
    }
  };
}
