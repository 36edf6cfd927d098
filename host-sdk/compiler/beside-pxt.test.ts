// Our compiler beside pxt's own way of compiling.
import fc from "fast-check";
import { expect, test } from "vitest";
import { sharedCompiler, TOOLS, withConfig } from "../../e2e/support/compiler/node-compiler.js";
import { flashesOf, plainPxt } from "../../e2e/support/compiler/plain-pxt.js";
import { MAKECODE_PACKAGES } from "../project/libraries/bundled.js";

const compiler = await sharedCompiler();
const project = (dependencies, main = "") => withConfig({ "main.ts": main }, dependencies);
const plain = await plainPxt();
const { pxt } = plain;

test("we know the names of its packages", () => {
  expect(MAKECODE_PACKAGES).toEqual(Object.keys(pxt.appTarget.bundledpkgs).sort());
});

test("a warm build, for one board or both, has each board's bytes of pxt's cold Universal Hex", async () => {
  const lines = [
    'basic.showString("Hi " + input.temperature())',
    "radio.onReceivedNumber((n) => serial.writeValue('n', half(n)))",
    "class Pet { constructor(public age: number) {} }; serial.writeNumbers([new Pet(3)].map((pet) => pet.age))",
    "game.createSprite(2, 2).move(1)",
    "namespace basic { export function twice() { showIcon(IconNames.Heart) } }; basic.twice()",
    "music.playTone(Note.C, 100)",
  ];
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(lines, { minLength: 2 }), async (chosen) => {
      const files = project({ tools: "*" }, chosen.join("\n"));
      const installed = Object.entries(TOOLS).map(([name, text]) => [`pxt_modules/tools/${name}`, text]);
      const theirs = await plain.build({ ...files, ...Object.fromEntries(installed) });
      await compiler.compile(project({ tools: "*" }, "let wrong: string = half(1)"));
      const { V1, V2 } = flashesOf(theirs.outfiles["binary.hex"]);
      expect(flashesOf(await compiler.build(files))).toEqual({ V1, V2 });
      expect(flashesOf(await compiler.build(files, { board: "V1" }))).toEqual({ V1 });
      expect(flashesOf(await compiler.build(files, { board: "V2" }))).toEqual({ V2 });
    }),
    { numRuns: 3, endOnFailure: true },
  );
});
