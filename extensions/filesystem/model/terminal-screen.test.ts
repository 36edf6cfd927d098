import fc from "fast-check";
import { expect, test } from "vitest";
import { LINES_KEPT, TerminalScreen } from "./terminal-screen.js";

function after(...chunks) {
  const screen = new TerminalScreen();
  for (const chunk of chunks) screen.write(chunk);
  return screen;
}

const shown = ({ earlierLines, line, column }) => [
  ...earlierLines,
  `${line.slice(0, column)}|${line.slice(column)}`,
];

test("the prompt's own editing is followed", () => {
  expect(shown(after(">>> prnt\b\b", "int\b\b"))).toEqual([">>> pri|nt"]);
  expect(shown(after(">>> a long line\x1b[11D\x1b[K", "x\r\n1\t2\r\n>>> "))).toEqual([
    ">>> x",
    "1       2",
    ">>> |",
  ]);
  expect(shown(after("10%\r20\x1b[31m\x07"))).toEqual(["20|%"]);
});

test("where the output is cut into chunks makes no difference", () => {
  const pieces = fc.array(
    fc.constantFrom("ab", "é", "\b", "\r", "\n", "\t", "\x1b[K", "\x1b[12D", "\x1b[2C", "\x04"),
  );
  fc.assert(
    fc.property(pieces, (list) => {
      expect(shown(after(...list.join("")))).toEqual(shown(after(list.join(""))));
    }),
  );
});

test("endless output is bounded, and that is told", () => {
  const screen = after("line\r\n".repeat(5 * LINES_KEPT), "x".repeat(4100));
  expect([screen.earlierLines.length, screen.line.length, screen.hasDropped]).toEqual([
    LINES_KEPT,
    100,
    true,
  ]);
});

test("several lines are pasted in paste mode, but only at an empty prompt", () => {
  expect(after(">>> ").keysFor("if 1:\r\n    x\x04\r\n")).toBe("\x05if 1:\r    x\r\x04");
  expect(after(">>> ").keysFor("x = 1\n")).toBe("x = 1\r");
  expect(after("Name? ").keysFor("a\nb")).toBe("a\rb");
});

test("it knows when the board is scrolling an error, and what the prompt would drop", () => {
  const screen = new TerminalScreen();
  screen.write('Traceback (most recent call last):\r\n  File "main.py", line 2, in <module>\r\n');
  expect(screen.isShowingError).toBe(false);
  screen.write("NameError: name 'x' isn't defined\r\n");
  expect(screen.isShowingError).toBe(true);
  screen.write(">>> ");
  expect([
    screen.isShowingError,
    screen.droppedFrom("Zoë😀"),
    screen.droppedFrom(screen.keysFor("Zoë")),
  ]).toEqual([false, "ë😀", ""]);
});
