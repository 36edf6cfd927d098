// Holds the engine to plain pxt: the same faults, and the same bytes in flash, whether it is cold or warm.
import fc from "fast-check";
import { expect, test } from "vitest";
import { readExamples, readPackages } from "../../../e2e/support/build-inputs.js";
import { withConfig } from "../../../e2e/support/compiler/node-compiler.js";
import {
  CLASHES,
  expectSameAsPxt,
  needsBluetooth,
  OTHERS,
  plain,
  SOUND,
  starting,
  withoutOurs,
  withPackages,
} from "./testing/same-as-pxt.js";

const BUNDLED = plain.pxt.appTarget.bundledpkgs;
const withOurs = await starting({ ...readPackages(), ...OTHERS });

// Its own start calls its C++, so there is no hex of it to compare.
const SETTINGS = "settings";
const others = Object.keys(BUNDLED).filter((name) => !needsBluetooth(name) && name !== SETTINGS);
const DAL_ENUM = "enum Edge { Up = DAL.MICROBIT_PIN_EVT_RISE }\nbasic.showNumber(Edge.Up)";

test.each([[[]], [others], [Object.keys(BUNDLED).filter(needsBluetooth)]])(
  "core with %j, in a new compiler",
  async (names) => {
    // Code that names this keeps MakeCode's own flashlog.
    const files = withPackages(names, `${DAL_ENUM} // uBit.log`);
    const [{ flash }] = await expectSameAsPxt([files, files], await starting(withoutOurs.packages));
    expect(flash).toBeDefined();
  },
);

test("settings, for the simulator", async () => {
  const files = withPackages([SETTINGS], DAL_ENUM);
  expect((await plain.pxt.simpleCompileAsync({ ...files }, { native: false })).diagnostics).toEqual([]);
  for (const round of ["cold", "warm"])
    expect((await withoutOurs.compiler.compile(files)).problems, round).toEqual([]);
});

// The data logger's example calls C++ of which plain pxt has no build here.
const EXAMPLES = Object.entries(readExamples()).filter(
  ([name, files]) => name !== "micropython" && !files["pxt.json"].includes("datalogger"),
);

test.each(EXAMPLES)("the example %s", async (_name, files) => {
  const [{ flash }] = await expectSameAsPxt([files, files], withOurs);
  expect(flash).toBeDefined();
});

test("a project that extends or clashes with its libraries", async () => {
  const project = (main) => withConfig({ "main.ts": main }, { robot: "*" });
  const mains = [SOUND[0], SOUND[3], ...CLASHES, SOUND.join("\n")];
  const results = await expectSameAsPxt(mains.map(project));
  expect(results.map(({ flash }) => Boolean(flash))).toEqual(mains.map((main) => !CLASHES.includes(main)));
});

test("a library that leans on the project's own code", async () => {
  const project = (main) => withConfig({ "main.ts": main }, { leaning: "*" });
  const mains = ["function wanted() { return 1 }", 'function wanted() { return "1" }', "let none = 0"];
  const results = await expectSameAsPxt(mains.map(project));
  expect(results.map(({ problems }) => problems.length)).toEqual([0, 1, 1]);
});

test("seeded edits of the examples", async () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.constantFrom("insert", "delete", "rename"),
    fc.constantFrom(...SOUND, ...CLASHES),
  );
  const edited = (files, [at, kind, code]) => {
    const lines = files["main.ts"].split("\n");
    const line = at % lines.length;
    if (kind === "rename") lines[line] = lines[line].replace(/[a-z]\w+/, "$&2");
    else lines.splice(line, Number(kind === "delete"), ...(kind === "insert" ? [code] : []));
    return { ...files, "main.ts": `${lines.join("\n")}\n` };
  };
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...EXAMPLES),
      fc.array(edit, { minLength: 3, maxLength: 3 }),
      async ([, example], edits) => {
        const config = JSON.parse(example["pxt.json"]);
        config.dependencies.robot = "*";
        const files = { ...example, "pxt.json": JSON.stringify(config) };
        await expectSameAsPxt(
          edits.map((one) => edited(files, one)),
          withOurs,
        );
      },
    ),
    { numRuns: 3, endOnFailure: true },
  );
});
