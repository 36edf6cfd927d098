import { expect, test } from "vitest";
import { ConsoleLines } from "./console-lines.js";

test("line endings, backspaces and escapes show as in a terminal, however they are cut", () => {
  const output = new ConsoleLines(10);
  for (const piece of ["\0a\r", "\nbx", "\b\x1b[Kc\rd\n"]) output.append(piece);
  expect(output.lines).toEqual(["a", "bc", "d", ""]);
});

test("only the latest lines are kept", () => {
  const output = new ConsoleLines(10);
  for (let line = 0; line < 1000; line++) output.append(`${line}\n`);
  expect([output.lines.length <= 20, output.lines.at(-2)]).toEqual([true, "999"]);
});

test("one source's text never lands inside another's line", () => {
  const output = new ConsoleLines(10);
  for (const [text, source] of [
    ["x:1", "board"],
    ["y:2\n", "simulator"],
    ["5\r\n>>> ", "board"],
  ])
    output.append(text, source);
  expect(output.lines).toEqual(["y:2", "x:15", ">>> "]);
});
