import { expect, onTestFinished, test, vi } from "vitest";
import { Emitter } from "./emitter.js";

test("a listener that was added twice is removed one at a time", () => {
  const emitter = new Emitter();
  const listener = vi.fn();
  for (const stop of [emitter.on("a", listener), emitter.on("a", listener)]) {
    emitter.emit("a", 1);
    stop();
  }
  expect([listener.mock.calls, emitter.has("a")]).toEqual([[[1], [1], [1]], false]);
});

test("a listener that throws is reported and the others run, whatever the event's name", () => {
  const report = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => report.mockRestore());
  const emitter = new Emitter();
  const heard = [];
  emitter.emit("constructor");
  emitter.on("__proto__", () => JSON.parse("{"));
  emitter.on("__proto__", (payload) => heard.push(payload));
  emitter.emit("__proto__", 1);
  expect([heard, report.mock.calls]).toEqual([[1], [[expect.any(SyntaxError)]]]);
});
