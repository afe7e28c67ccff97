/** Node has a WebSocket class of its own from version 22. */
export async function loadWebSocket(): Promise<unknown> {
  if (typeof WebSocket === 'function') return WebSocket;
  try {
    return (await import('ws')).WebSocket;
  } catch {
    throw new Error('This version of Node has no WebSocket. Run `npm install ws`, or use Node 22 or later.');
  }
}
