import { expect, test } from "vitest";
import { Queue } from "./queue.js";

test("tasks run one at a time, and one that fails stops neither the rest nor the wait for them", async () => {
  const queue = new Queue();
  const steps = [];
  const results = Promise.allSettled([
    queue.run(() => new Promise(setImmediate).then(() => steps.push("slow"))),
    queue.run(() => Promise.reject("no")),
    queue.run(() => steps.push("quick")),
  ]);
  await queue.drained;
  expect(steps).toEqual(["slow", "quick"]);
  expect(await results).toMatchObject([{ value: 1 }, { reason: "no" }, { value: 2 }]);
});
