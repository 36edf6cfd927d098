import { expect, test } from "vitest";
import { TrafficLog } from "./traffic-log.js";

function entriesAfter(traffic) {
  const log = new TrafficLog();
  for (const [name, direction, message] of traffic) log.record({ frame: { name }, direction, message });
  return log.entries;
}

test("a reply goes with its own extension's request, and a refusal is that request's problem", () => {
  const request = { action: "extflash", id: 1 };
  const [chart, shield, ...rest] = entriesAfter([
    ["chart", "in", request],
    ["shield", "in", request],
    ["chart", "out", { id: 1, success: false, error: "No board." }],
  ]);
  expect([chart.problem, chart.reply.name, shield.reply, rest]).toEqual([
    "No board.",
    "reply",
    undefined,
    [],
  ]);
});

test("a huge or circular message is cut short, so that it can be shown and exported", () => {
  const body = { text: "x".repeat(10_000), bytes: new Uint8Array(5000), list: Array(60).fill(1n) };
  const circular = {};
  circular.self = circular;
  const [{ message, size }] = entriesAfter([["chart", "in", { action: 5, body, circular }]]);
  expect(JSON.stringify(message)).toMatch(
    /x… \(10000 characters\).*\(5000 bytes\).*"1n","10 more".*"self":"…"/,
  );
  expect(size).toBeGreaterThan(15_000);
});

test("a stream does not push the requests out", () => {
  const stream = Array(10_000).fill(["chart", "out", { event: "extbatch" }]);
  const entries = entriesAfter([["chart", "in", { action: "extinit" }], ...stream]);
  expect([entries[0].name, entries.length <= 2000]).toEqual(["extinit", true]);
});
