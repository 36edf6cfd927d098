// Our compiler beside pxt's own way of compiling.
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { library } from "../../e2e/support/compiler/makecode-service.js";
import { nodeCompiler, withConfig } from "../../e2e/support/compiler/node-compiler.js";
import { flashOf } from "../../e2e/support/compiler/plain-pxt.js";
import { MAKECODE_PACKAGES } from "../project/libraries/bundled.js";
import { CLASHES, expectSameAsPxt, plain, SOUND } from "./engine/testing/same-as-pxt.js";

const compiler = await nodeCompiler({
  packages: { tools: library("tools", "function half(n: number) { return n / 2 }") },
});
afterAll(() => compiler.dispose());
const project = (dependencies, main = "") => withConfig({ "main.ts": main }, dependencies);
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
  const tools = library("tools", "function half(n: number) { return n / 2 }");
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(lines, { minLength: 2 }), async (chosen) => {
      const files = project({ tools: "*" }, chosen.join("\n"));
      const installed = Object.entries(tools).map(([name, text]) => [`pxt_modules/tools/${name}`, text]);
      const theirs = await plain.build({ ...files, ...Object.fromEntries(installed) });
      await compiler.compile(project({ tools: "*" }, "let wrong: string = half(1)"));
      const universal = await compiler.build(files);
      for (const board of ["V1", "V2"]) {
        const expected = flashOf(theirs.outfiles["binary.hex"], board);
        for (const ours of [await compiler.build(files, { board }), universal])
          expect(flashOf(ours, board).equals(expected)).toBe(true);
      }
    }),
    { numRuns: 3, endOnFailure: true },
  );
});

test("a project that extends or clashes with its libraries", async () => {
  const project = (main) => withConfig({ "main.ts": main }, { robot: "*" });
  const mains = [SOUND[0], SOUND[3], ...CLASHES, SOUND.join("\n")];
  const results = await expectSameAsPxt(mains.map(project));
  expect(results.map(({ flash }) => Boolean(flash))).toEqual(mains.map((main) => !CLASHES.includes(main)));
});
