// Holds the engine to plain pxt: the same faults, and the same bytes in flash, whether it is cold or warm.
import fc from "fast-check";
import { expect, test } from "vitest";
import { readExamples, readPackages } from "../../../e2e/support/build-inputs.js";
import { library } from "../../../e2e/support/compiler/makecode-service.js";
import { nodeCompiler, withConfig } from "../../../e2e/support/compiler/node-compiler.js";
import { flashOf, plainPxt, prebuiltRuntime } from "../../../e2e/support/compiler/plain-pxt.js";

const plain = await plainPxt();
const BUNDLED = plain.pxt.appTarget.bundledpkgs;
const needsBluetooth = (name) => ["bluetooth", "devices"].includes(name);
const withPackages = (names, main) => ({
  "pxt.json": JSON.stringify({
    name: "test",
    dependencies: Object.fromEntries(["core", ...names].map((name) => [name, "*"])),
    files: ["main.ts"],
  }),
  "main.ts": main,
});
const STOCK = {
  radio: await plain.runtimeFor(withPackages(["microphone", "radio"], "1"), "V2"),
  bluetooth: await plain.runtimeFor(withPackages(["microphone", "bluetooth"], "1"), "V2"),
};

const ROBOT = library(
  "robot",
  `enum Side { Left = DAL.MICROBIT_ID_IO_P13, Right = DAL.MICROBIT_ID_IO_P14 }
  namespace pins { export function both() { return Side.Left + Side.Right } }
  interface Wheel { speed: number }
  class Motor implements Wheel { speed = 0 }`,
);
/** It is sound only beside a project that declares `wanted`. */
const LEANING = library("leaning", "function lean(): number { return wanted() }");
// Where one of MakeDock's libraries would stand in for MakeCode's, the two programs differ on purpose.
const WITHOUT_SUBSTITUTES = {
  "display-shield": library("none", ""),
};
const OTHERS = { robot: ROBOT, leaning: LEANING };

const installed = (packages) =>
  Object.fromEntries(
    Object.entries(packages).flatMap(([name, files]) =>
      Object.entries(files).map(([file, text]) => [`pxt_modules/${name}/${file}`, text]),
    ),
  );

async function pxtsResult(files, packages) {
  const { dependencies } = JSON.parse(files["pxt.json"]);
  const { sha, functions } = Object.keys(dependencies).some(needsBluetooth) ? STOCK.bluetooth : STOCK.radio;
  // No compile service is at hand, so pxt too gets a prebuilt runtime for other C++.
  const runtime = (info) => prebuiltRuntime(Object.assign(info, { sha, functions }).sha);
  const { diagnostics, outfiles, success } = await plain.build(
    { ...files, ...installed(packages) },
    { board: "V2", runtime },
  );
  const problems = diagnostics.map(({ fileName, start, messageText }) => [fileName, start, messageText]);
  return { problems, flash: success ? flashOf(outfiles["binary.hex"], "V2") : undefined };
}

async function ourResult(compiler, files) {
  const problems = [];
  const onProblem = ({ severity, file, from, message }) =>
    severity !== "info" && problems.push([file, from, message]);
  const hex = await compiler.build(files, { board: "V2", onProblem }).catch((error) => {
    if (problems.length === 0) throw error;
  });
  return { problems, flash: hex && flashOf(hex, "V2") };
}

const starting = (packages) => nodeCompiler({ packages }).then((compiler) => ({ packages, compiler }));
const withoutOurs = await starting({ ...OTHERS, ...WITHOUT_SUBSTITUTES });
const withOurs = await starting({ ...readPackages(), ...OTHERS });

/** Builds each program in turn. The check is cold whenever the libraries are not those of the last one. */
async function expectSameAsPxt(programs, { packages, compiler } = withoutOurs) {
  const known = new Map();
  for (const files of programs) {
    if (!known.has(files)) known.set(files, await pxtsResult(files, packages));
    expect(await ourResult(compiler, files), files["main.ts"]).toEqual(known.get(files));
  }
  return [...known.values()];
}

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

const SOUND = [
  "enum Edge { Up = DAL.MICROBIT_PIN_EVT_RISE, Both = Up | DAL.MICROBIT_PIN_EVT_FALL }; led.plot(Edge.Both, 0)",
  "namespace pins { export function answer() { return 42 } }; led.plot(pins.answer(), 0)",
  "const enum Near { A = Side.Left }; led.plot(Near.A, pins.both())",
  "radio.onReceivedNumber((n) => serial.writeValue('n', n))",
  "class Pet { constructor(public age: number) {} }; serial.writeNumbers([new Pet(3)].map((pet) => pet.age))",
  "interface Array<T> { note?: string }",
];
/** Each breaks, or clashes with, a library that was sound a moment ago. */
const CLASHES = [
  "function pause(ms: number) {}",
  "let [randint] = [1]",
  "{ var basic = 1 }",
  "namespace basic { export function showIcon(icon: number) {} }",
  "namespace radio { export function sendNumber(n: number) {} }",
  "namespace game { export const Math = 1 }",
  "interface Wheel { size: number }",
];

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
