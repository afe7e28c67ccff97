/** The platform's WebSocket class. */
export function loadWebSocket(): Promise<unknown> {
  return Promise.resolve(WebSocket);
}
