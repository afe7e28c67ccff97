export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A page's bytes in use after full collections: on the heap, and with its typed arrays too. */
export async function memoryOf(page) {
  const session = await page.context().newCDPSession(page);
  for (let i = 0; i < 3; i++) await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return { heap: usedSize, total: usedSize + backingStorageSize };
}
