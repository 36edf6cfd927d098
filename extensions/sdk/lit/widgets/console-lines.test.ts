import fc from "fast-check";
import { expect, test } from "vitest";
import { ConsoleLines } from "./console-lines.js";

function linesOf(output) {
  const { blocks, unfinished } = output.read();
  return [...blocks.flat(), ...unfinished];
}

test("line endings, backspaces and escapes show as in a terminal, however they are cut", () => {
  const output = new ConsoleLines(10);
  for (const piece of ["\0a\r", "\nbx", "\b\x1b[Kc\rd\n"]) output.append(piece);
  expect(linesOf(output)).toEqual(["a", "bc", "d", ""]);
});

test("only the latest lines are kept", () => {
  const output = new ConsoleLines(10);
  for (let line = 0; line < 1000; line++) output.append(`${line}\n`);
  expect([linesOf(output).length <= 20, linesOf(output).at(-2)]).toEqual([true, "999"]);
});

test("one source's text never lands inside another's line", () => {
  const output = new ConsoleLines(10);
  for (const [text, source] of [
    ["x:1", "board"],
    ["y:2\n", "simulator"],
    ["5\r\n>>> ", "board"],
  ])
    output.append(text, source);
  expect(linesOf(output)).toEqual(["y:2", "x:15", ">>> "]);
});

test("however it is cut and whenever it is read, it shows the end of the output with no gap", () => {
  const piece = fc.string({ unit: fc.constantFrom("a", "b", "\n", "\n", "\r"), maxLength: 60, size: "max" });
  fc.assert(
    fc.property(fc.array(fc.tuple(piece, fc.boolean())), (pieces) => {
      const output = new ConsoleLines(15);
      for (const [text, isRead] of pieces) {
        output.append(text);
        if (isRead) output.read();
      }
      const all = pieces
        .map(([text]) => text)
        .join("")
        .split(/\r\n?|\n/);
      const shown = linesOf(output);
      expect(shown).toEqual(all.slice(-shown.length));
      expect(shown.length).toBeGreaterThanOrEqual(Math.min(15, all.length));
    }),
  );
});
