import fc from "fast-check";
import { expect, test } from "vitest";
import { StreamQueue } from "./stream-queue.js";

const chunk = (data, time = 0) => ({ source: "board", sim: false, data, time });

function queueWith(backlog) {
  const batches = [];
  return { batches, queue: new StreamQueue((batch) => batches.push(batch), backlog) };
}

test("what is pushed in one task leaves in one batch, in order, without a timer", async () => {
  const { queue, batches } = queueWith();
  const packet = { source: "simulator", channel: "c", data: Uint8Array.of(1) };
  for (const one of [chunk("a"), chunk("b"), chunk("c", 1)]) queue.pushSerial(one);
  queue.pushPacket(packet);
  await undefined;
  expect(batches).toMatchObject([{ items: [{ texts: ["a", "b"] }, { texts: ["c"], time: 1 }, packet] }]);
});

test("however slowly a page acknowledges, it gets each item in order or is told that it was dropped", async () => {
  const step = fc.constantFrom("serial", "serial", "packet", "pause", "acknowledge");
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 120, size: "max" }), async (steps) => {
      const { queue, batches } = queueWith(1000);
      let acknowledged = 0;
      const acknowledge = () => acknowledged < batches.length && (acknowledged++, queue.acknowledge(), true);
      for (const [time, step] of steps.entries()) {
        if (step === "serial") queue.pushSerial(chunk("abc", time));
        else if (step === "packet") queue.pushPacket({ time, data: new Uint8Array(3) });
        else await (step === "acknowledge" && acknowledge());
        expect(batches.length - acknowledged).toBeLessThanOrEqual(4);
      }
      do await undefined;
      while (acknowledge());

      const items = batches.flatMap(({ items }) => items);
      const times = items.map(({ time }) => time);
      const lost = (name) => batches.reduce((sum, { dropped }) => sum + (dropped?.[name] ?? 0), 0);
      const count = (list, isOne) => list.filter(isOne).length;
      expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
      expect(count(items, ({ texts }) => texts) + lost("serialChunks")).toBe(
        count(steps, (one) => one === "serial"),
      );
      expect(count(items, ({ data }) => data) + lost("packets")).toBe(
        count(steps, (one) => one === "packet"),
      );
      expect(lost("serialCharacters")).toBe(3 * lost("serialChunks"));
    }),
  );
});

test("a probe is answered only once all before it has been handled", async () => {
  const { queue } = queueWith();
  await queue.pushSerial(chunk("a"));
  const hasHeard = queue.probe();
  expect([1, 2].map(() => (queue.acknowledge(), hasHeard()))).toEqual([false, true]);
});
