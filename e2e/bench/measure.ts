import { gzipSync } from "node:zlib";

/** Call it before a page loads. The function that it gives tells the gzipped kilobytes of all that came from `folder`. */
export function watchDownloads(page, folder) {
  // By address, since a file that was fetched ahead is answered again from the browser's cache.
  const bodies = new Map();
  page.on(
    "response",
    (response) => response.url().includes(folder) && bodies.set(response.url(), response.body()),
  );
  return async () =>
    (await Promise.all(bodies.values())).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000;
}

/** The bytes that a page or a cross-site frame holds after a garbage collection, typed arrays included. */
export async function memoryOf(frame) {
  const devtools = await (frame.page?.() ?? frame).context().newCDPSession(frame);
  for (let round = 0; round < 3; round++) await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await devtools.send("Runtime.getHeapUsage");
  await devtools.detach();
  return usedSize + backingStorageSize;
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
