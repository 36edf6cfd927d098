import { readFileSync } from "node:fs";
import { readExamples } from "../../scripts/folders.mjs";
import { makecodeFiles } from "../../scripts/makecode-files.mjs";
import { nodeCompiler, nodeMakeCode, withConfig } from "../support/compiler/node-compiler.js";
import { expect, test } from "../support/browser/test.js";
import { timed } from "./measure.js";
import { median, report } from "./report.js";

const [WARM_UP, ROUNDS] = [2, 7];
const MAIN = readExamples().sensors["main.ts"];

let edits = 0;
const edited = () => withConfig({ "main.ts": `${MAIN}\nbasic.showNumber(${edits++})` });

/** The median time of each job, in interleaved rounds, each on a newly edited program. */
async function medians(...jobs) {
  const times = jobs.map(() => []);
  for (let round = 0; round < WARM_UP + ROUNDS; round++)
    for (const [at, job] of jobs.entries()) times[at].push(await timed(() => job(edited())));
  return times.map((all) => median(all.slice(WARM_UP)));
}

test("a rebuild after a one-line edit", async () => {
  const [compiler, { pxt }] = [await nodeCompiler(), await nodeMakeCode()];
  const runtimes = {};
  pxt.SimpleHost.prototype.getHexInfoAsync = async ({ sha }) =>
    (runtimes[sha] ??= { hex: readFileSync(makecodeFiles()[`hexcache/${sha}.hex`], "utf8").split(/\r?\n/) });
  const plainly = (native) => async (files) =>
    expect((await pxt.simpleCompileAsync(files, { native })).success).toBe(true);

  const [simulator, plainSimulator] = await medians(
    async (files) => expect((await compiler.compile(files)).program).toBeDefined(),
    plainly(false),
  );
  report("for the simulator", simulator, "ms");
  report("against pxt.simpleCompileAsync", simulator / plainSimulator, "×", { atMost: 0.25 });

  const [v1, v2, plainHex] = await medians(
    ...["V1", "V2"].map((board) => (files) => compiler.build(files, { board })),
    plainly(true),
  );
  for (const [board, time] of Object.entries({ V1: v1, V2: v2 })) {
    report(`a ${board}'s hex`, time, "ms");
    report("against pxt.simpleCompileAsync's Universal Hex", time / plainHex, "×", { atMost: 0.25 });
  }

  const [suggestions] = await medians(async (files) => {
    const main = `${files["main.ts"]}\ninput.`;
    const found = await compiler.suggest(
      { ...files, "main.ts": main },
      { file: "main.ts", offset: main.length },
    );
    expect(found.suggestions.length).toBeGreaterThan(20);
  });
  report("suggestions after input.", suggestions, "ms");
});
