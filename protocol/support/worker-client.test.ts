import { expose } from "comlink";
import { expect, onTestFinished, test, vi } from "vitest";
import { notLoaded, WorkerClient } from "./worker-client.js";

test.each([
  ["fails to load", ({ worker }) => worker.onerror(), "The adder could not be loaded"],
  ["is stopped", ({ client }) => client.stop(new Error("Enough.")), "Enough."],
])("when its worker %s, calls under way and later ones reject", async (_name, end, message) => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  expose({ add: (a, b) => a + b, hang: () => new Promise(() => {}) }, port2);
  const worker = Object.assign(port1, { terminate: vi.fn() });
  const client = new WorkerClient(worker, notLoaded("The adder"));
  expect(await client.call((api) => api.add(1, 2))).toBe(3);
  const hanging = client.call((api) => api.hang());
  end({ worker, client });
  await expect(hanging).rejects.toThrow(message);
  await expect(client.call((api) => api.add(1, 2))).rejects.toThrow(message);
  expect([client.ended.aborted, worker.terminate.mock.calls.length]).toEqual([true, 1]);
});
