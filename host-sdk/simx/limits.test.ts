import { afterEach, expect, test, vi } from "vitest";
import { Allowance, Backlog } from "./limits.js";
import { readPageMessage } from "./page-messages.js";

const MiB = 2 ** 20;
afterEach(() => void vi.useRealTimers());

test("a full backlog keeps the first packets and the latest, and counts the rest", () => {
  const backlog = new Backlog();
  for (let number = 0; number < 6000; number++) backlog.add(number, 1);
  const { items, dropped } = backlog.take();
  expect([items.length, dropped, items[0], items[63], items[64], items.at(-1)]).toEqual([
    5000, 1000, 0, 63, 1064, 5999,
  ]);

  for (let number = 0; number < 40; number++) backlog.add(number, MiB);
  expect(backlog.take()).toMatchObject({ dropped: 8, items: expect.arrayContaining([39]) });
  expect(backlog.take()).toEqual({ items: [], dropped: 0 });
});

test("a flood is cut off until the next second, and reported once", () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  const allowance = new Allowance();
  const report = vi.fn();
  const passed = (count, bytes) =>
    Array.from({ length: count }).filter(() => allowance.admits(bytes, report)).length;
  expect([passed(6000, 1), report.mock.calls.length]).toEqual([5000, 1]);
  vi.advanceTimersByTime(1000);
  expect([passed(40, MiB), report.mock.calls.length]).toEqual([32, 2]);
});

test.each([
  [{ type: "messagepacket", channel: "a", data: [1] }, /Uint8Array/],
  [{ type: "messagepacket", channel: "a", data: new Uint8Array(MiB + 1) }, /1 MiB/],
  [{ type: "aspectratio", value: NaN }, /number/],
  [{ type: "bulkserial", data: [{ data: "x".repeat(70_000) }] }, /64 KiB/],
  [{ type: "simulator", command: "restart" }, /cannot ask/],
  [{ type: "pxteditor", action: "importproject" }, /cannot ask/],
])("a page's %# is ignored, with the reason", (message, reason) => {
  expect(readPageMessage(message)).toMatch(reason);
});

test("only the known fields of a page's message go on", () => {
  const data = new Uint8Array(MiB).subarray(0, 2);
  const packet = readPageMessage({ type: "messagepacket", channel: "a", data, srcFrameIndex: 0 });
  expect([packet, packet.data.buffer.byteLength]).toEqual([{ type: "messagepacket", channel: "a", data }, 2]);
  expect(readPageMessage({ type: "aspectratio", value: 1e-9 })).toEqual({ type: "aspectratio", value: 0.2 });
  expect(
    readPageMessage({ type: "addextensions", extensions: ["jacdac/pxt-jacdac/button", "file:..", 1] }),
  ).toEqual({
    type: "addextensions",
    repositories: ["jacdac/pxt-jacdac/button"],
  });
});
