import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { Emitter } from "./emitter.js";
import { SerialMarker } from "./serial-marker.js";

const BANNER = 'MicroPython v1.18 on 2023-10-30\r\nType "help()" for more information.\r\n';

/** Each step is text, or seconds that pass. Gives all the text of each kind, with `^` where a run starts. */
function marked(steps, { size = Infinity, isAsked = false } = {}) {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const texts = { program: "", prompt: "", transfer: "" };
  const device = new Emitter();
  const marker = new SerialMarker(device);
  marker.listen(({ data, kind = "program", startsRun }) => (texts[kind] += (startsRun ? "^" : "") + data));
  if (isAsked) marker.noteWrite();
  for (const step of steps) {
    if (typeof step === "number") vi.setSystemTime(Date.now() + 1000 * step);
    for (let at = 0; at < step.length; at += size) device.emit("serial", step.slice(at, at + size));
  }
  return texts;
}

const SESSION = [
  `x:1\r\n${BANNER}>>> `,
  60,
  "6*7\r\n42\r\n>>> \r\nraw REPL; CTRL-B to exit\r\n>",
  "OK\r\nMPY: soft reboot\r\nraw REPL; CTRL-B to exit\r\n>",
  8,
  "OK1234\r\n\x04\x04>",
  8,
  `OK5678\r\n\x04\x04>\r\n${BANNER}>>> \r\nMPY: soft reboot\r\nx:2\r\n`,
];

test("MicroPython's prompt and transfers are marked, and a reboot starts a run", () => {
  const { program, prompt, transfer } = marked(SESSION);
  expect(program).toBe(`x:1\r\n${BANNER}^x:2\r\n`);
  expect(prompt).toBe(">>> 6*7\r\n42\r\n>>> \r\n>>> \r\nMPY: soft reboot\r\n");
  expect(transfer).toMatch(/^raw REPL[^]*1234[^]*5678/);
});

test("however it is cut, no answer is the program's, and nothing is lost", () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40 }), (size) => {
      const texts = marked(SESSION, { size });
      expect(texts.program).toMatch(/^x:1\r\n[^]*\^x:2\r\n$/);
      expect(texts.program).not.toMatch(/42|1234|5678/);
      expect(Object.values(texts).join("")).toHaveLength(
        SESSION.filter((step) => step.length).join("").length + 1,
      );
    }),
  ));

test("a loop that was typed at the prompt is a program, and so is what follows a reset there or in a transfer", () => {
  for (const steps of [
    [">>> while True:\r\n...     print(1)\r\n... \r\n", 2, "x:1\r\n"],
    [">>> ", 5, "\0x:1\r\n"],
    [">>> \r\nraw REPL; CTRL-B to exit\r\n>", 11, "x:1\r\n"],
  ])
    expect(marked([BANNER, ...steps]).program).toMatch(/x:1\r\n$/);
});

test("another program's arrows are no prompt, unless they answer something", () => {
  const lines = ">>> 6*7\r\n42\r\n";
  expect(marked([lines]).program).toBe(lines);
  expect(marked([lines], { isAsked: true }).prompt).toBe(lines);
});
