import fc from "fast-check";
import { expect, test } from "vitest";
import { Alarms } from "./alarms.js";

const stillCore = () => ({ cycles: 0, attend() {} });

test("however alarms are set, moved and cancelled, each rings once, in order, and never early or late", () => {
  const change = fc.tuple(fc.nat(5), fc.oneof(fc.nat(50), fc.constant(Infinity)), fc.nat(20));
  fc.assert(
    fc.property(fc.array(change, { maxLength: 40, size: "max" }), (changes) => {
      const core = stillCore();
      const alarms = new Alarms(core);
      const waiting = new Map();
      const all = Array.from({ length: 6 }, (_, index) =>
        alarms.add(() => {
          expect(waiting.get(index)).toBe(Math.min(core.cycles, ...waiting.values()));
          waiting.delete(index);
        }),
      );
      for (const [index, delay, passing] of changes) {
        all[index].after(delay);
        waiting.set(index, core.cycles + delay);
        core.cycles += passing;
        alarms.ringDue();
        expect(Math.min(...waiting.values())).toBeGreaterThanOrEqual(alarms.next);
        expect(alarms.next).toBeGreaterThan(core.cycles);
      }
    }),
  );
});

test("a reset ends the chip's alarms, and not the board's", () => {
  const core = stillCore();
  const alarms = new Alarms(core);
  const rung = [];
  alarms.add(() => rung.push("chip")).at(1);
  alarms.addLasting(() => rung.push("board")).at(2);
  alarms.reset();
  core.cycles = 2;
  alarms.ringDue();
  expect(rung).toEqual(["board"]);
});
