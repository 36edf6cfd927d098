import { describe, expect, test } from "vitest";
import { runningBoard } from "../../../e2e/support/running-board.js";
import { PLAIN_RESULTS, SHOW } from "./testing/plain-results.js";
import {
  hexWithLibrary,
  read,
  seeded,
  simulatedLines,
  withLibrary,
  withMakeCodeBitmap,
} from "./testing/programs.js";

const EFFORT = Number(process.env.DRAWING_EFFORT ?? 1);
const OPERATIONS = 38;

/** The lines that a program prints on a virtual V2, up to its "done". */
async function boardLines(source, files) {
  const { lines, nextLine } = runningBoard(await hexWithLibrary(source, files));
  while (lines().at(-1) !== "done") nextLine();
  return lines();
}

describe.each([
  ["the simulator", (source) => simulatedLines(withLibrary(source)), 60 * EFFORT],
  ["a V2", boardLines, 10 * EFFORT],
])("on %s", (_, linesOf, rounds) => {
  test("every drawing operation gives the pixels of MakeCode's own bitmap", async () => {
    const program = seeded("random-drawing.ts", rounds);
    const expected = await simulatedLines(withMakeCodeBitmap(program));
    const found = await linesOf(program);
    expect(expected).toHaveLength(OPERATIONS * rounds + 1);
    const differing = expected.flatMap((line, at) => (line === found[at] ? [] : `${line}, not ${found[at]}`));
    expect(differing.slice(0, 20)).toEqual([]);
  });

  test("where MakeCode's simulator is at fault, and beyond its package, the results are the plain ones", async () => {
    const program = `${SHOW} ${PLAIN_RESULTS.map(([code]) => code).join("\n")}\nserial.writeLine("done")`;
    expect(await linesOf(program)).toEqual([...PLAIN_RESULTS.map(([, result]) => result), "done"]);
  });
});

test("whatever its job holds, the assembly writes nothing outside its target", async () => {
  const lines = await boardLines(seeded("wild-jobs.ts", 400 * EFFORT), {
    "wild-jobs.asm": read("wild-jobs.asm"),
  });
  const routines = ["paint", "words", "copy", "expand"];
  expect(lines).toEqual([...routines.map((name) => `${name}: inside true, outside 0`), "done"]);
});
