import { expect, onTestFinished, test } from "vitest";
import { MakeDockError } from "../../protocol/errors.js";
import { Rpc } from "./rpc.js";

const PATIENCE = 60_000;

function callerOf(handlers) {
  const { port1, port2 } = new MessageChannel();
  const ends = [new Rpc(port1, {}), new Rpc(port2, handlers)];
  onTestFinished(() => ends.forEach((end) => end.close()));
  return ends[0];
}

test("a call gives its handler's result or coded error, and reaches nothing but the handlers", async () => {
  const told = [];
  const caller = callerOf({
    note: (value) => told.push(value),
    refuse: () => Promise.reject(new MakeDockError("busy", "Later.")),
  });
  caller.tell("note", "first");
  expect([await caller.ask(PATIENCE, "note", "second"), told]).toEqual([2, ["first", "second"]]);
  await expect(caller.ask(PATIENCE, "refuse")).rejects.toMatchObject({ code: "busy", message: "Later." });
  await expect(caller.ask(PATIENCE, "constructor")).rejects.toMatchObject({ code: "unsupported" });
});

test("a call that gets no answer ends by its time-out, or by closing", async () => {
  const caller = callerOf({ hang: () => new Promise(() => {}) });
  await expect(caller.ask(1, "hang")).rejects.toMatchObject({ code: "timeout" });
  const before = caller.ask(PATIENCE, "hang");
  caller.close();
  const outcomes = await Promise.allSettled([before, caller.ask(PATIENCE, "hang")]);
  expect(outcomes.map(({ reason }) => reason.code)).toEqual(["cancelled", "cancelled"]);
});
