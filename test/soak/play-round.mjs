/** How many of the last inputs a failure lists. */
const LISTED = 30;

/** Gives a session about `count` inputs, lets go, and checks it. `play` plays one. Returns how many there were. */
export async function playRound(session, round, count, play) {
  const start = await session.begin(round);
  const played = [];
  let inputs = 0;
  const playAll = async (list) => {
    for (const input of list) {
      played.push(input);
      if (input[0] !== 'step') inputs++;
      await play(input);
    }
  };
  try {
    while (inputs < count) await playAll(await session.next());
    await playAll(await session.letGo());
    await session.check();
  } catch (error) {
    const last = played
      .slice(-LISTED)
      .map(([name, ...args]) => `${name}(${JSON.stringify(args).slice(1, -1)})`);
    throw new Error(`Round ${round}, from ${start}, ended with: ${last.join(' ')}\n${error.stack}`, {
      cause: error,
    });
  }
  return inputs;
}
