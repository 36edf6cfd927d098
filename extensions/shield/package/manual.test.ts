import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { skipTest } from "../../../e2e/support/skipping.js";
import { simulatedLines, withLibrary } from "./testing/programs.js";

test("every example program of the upstream manual compiles and runs unchanged", async () => {
  const corpus = process.env.MAKEDOCK_CORPUS ?? skipTest("It needs the reference files in MAKEDOCK_CORPUS.");
  const blocks = readFileSync(`${corpus}/../specs/display-shield.txt`, "utf8")
    .split(/(?:\r?\n){2,}/)
    .filter((block) => /^(let |screen\(\)|controller\.)/.test(block));
  // One listing is three paragraphs that belong together.
  const programs = blocks.map((block, index) =>
    block.startsWith("screen().drawBitmap(yellowSquare")
      ? blocks.slice(index - 2, index + 1).join("\n")
      : block,
  );
  expect(programs.length).toBeGreaterThan(25);
  const source = programs.map((program) => `;(() => {\n${program}\n})()`).join("\n");
  expect(await simulatedLines(withLibrary(`${source}\nserial.writeLine("done")`))).toContain("done");
});
