/** Real touches for a Playwright page. Each method takes places by finger: `{ 1: [x, y] }`. */
export async function fingersOn(page) {
  const session = await page.context().newCDPSession(page);
  const down = new Map();
  // Events carry their own times, so that a slow machine does not change how fast a finger moves.
  let time = 0;
  const send = (type, places, ms = 16) => {
    time = (down.size === 0 ? Date.now() : time) + ms;
    const touchPoints = [...places].map(([id, [x, y]]) => ({ id: Number(id), x, y }));
    return session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: time / 1000 });
  };
  const put = async (type, places) => {
    const sent = send(type, new Map([...down, ...Object.entries(places)]));
    for (const [id, place] of Object.entries(places)) down.set(id, place);
    await sent;
  };
  const end = async (type, rest) => {
    const sent = send(type, [], rest);
    down.clear();
    await sent;
  };
  return {
    press: (places) => put('touchStart', places),
    async slide(places, steps = 4) {
      const from = new Map(down);
      for (let step = 1; step <= steps; step++) {
        const between = ([id, to]) => [
          id,
          to.map((end, axis) => end + (from.get(id)[axis] - end) * (1 - step / steps)),
        ];
        await put('touchMove', Object.fromEntries(Object.entries(places).map(between)));
      }
    },
    /** Lifts them all, after resting for some milliseconds. */
    lift: (rest = 0) => end('touchEnd', rest),
    cancel: () => end('touchCancel', 0),
  };
}
