import { expect, test } from "vitest";
import { PLAIN_RESULTS, SHOW } from "./testing/plain-results.js";
import { randomDrawing, simulatedLines, withLibrary, withMakeCodeBitmap } from "./testing/programs.js";

test("every drawing operation gives the pixels of MakeCode's own bitmap", async () => {
  const rounds = Number(process.env.DRAWING_ROUNDS ?? 80);
  const expected = await simulatedLines(withMakeCodeBitmap(randomDrawing(rounds)));
  const found = await simulatedLines(withLibrary(randomDrawing(rounds)));
  expect(expected).toHaveLength(36 * rounds + 1);
  expect(
    expected
      .flatMap((line, index) => (line === found[index] ? [] : `${line}, not ${found[index]}`))
      .slice(0, 20),
  ).toEqual([]);
});

test("where MakeCode's simulator is at fault, and beyond its package, the results are the plain ones", async () => {
  const lines = await simulatedLines(
    withLibrary(`${SHOW} ${PLAIN_RESULTS.map(([code]) => code).join("\n")}\nserial.writeLine("done")`),
  );
  expect(lines).toEqual([...PLAIN_RESULTS.map(([, result]) => result), "done"]);
});
