import { afterAll, expect, onTestFinished, test } from "vitest";
import { nodeCompiler, withConfig } from "../../../e2e/support/compiler/node-compiler.js";
import { simulate } from "../../../e2e/support/compiler/simulate.js";
import { readPackages } from "../../../e2e/support/build-inputs.js";
import { portable } from "../../project/archive/portable.js";
import { projectInHex } from "../../project/archive/project-in-hex.js";
import { gatherWithShield } from "./shield.js";

const UPSTREAM = "github:microbit-apps/display-shield#v1.1.3";
const packageOf = (config, files = {}) => ({
  "pxt.json": JSON.stringify({ name: "other", dependencies: {}, files: Object.keys(files), ...config }),
  ...files,
});
const packages = {
  menus: packageOf({ dependencies: { "display-shield": UPSTREAM } }, { "menus.ts": "" }),
  tiles: packageOf({ dependencies: { bitmap: "*" } }, { "tiles.ts": "" }),
  driver: packageOf({ dependencies: { bitmap: "*" } }, { "driver.cpp": "typedef RefImage *Picture;" }),
  sepia: packageOf({ palette: ["#000000", "#704214"] }),
};
const compiler = await nodeCompiler({ packages });
afterAll(() => compiler.dispose());
const project = (dependencies, main = "") => withConfig({ "main.ts": main }, dependencies);

test.each([
  [{ bitmap: "*" }, "own bitmap library"],
  [{ "display-shield": "*", bitmap: "*" }, "own shield library"],
  [{ shield: "github:Microbit-Apps/display-shield" }, "own shield library"],
])("%j builds offline, says how, and comes back from its hex as it was", async (dependencies, remark) => {
  const files = project(dependencies, "bitmaps.create(2, 2).fillCircle(1, 1, 1, 1)");
  const problems = [];
  const hex = await compiler.build(files, { board: "V2", onProblem: (problem) => problems.push(problem) });
  expect(problems).toMatchObject([{ severity: "info", message: expect.stringContaining(remark) }]);
  expect(await projectInHex(hex)).toEqual(files);
});

test.each([
  [{ "display-shield": "*", bitmap: "*" }, { "display-shield": "pkg:display-shield.package.json" }],
  [
    { "display-shield": UPSTREAM, bitmap: "*" },
    { "display-shield": UPSTREAM, bitmap: "*" },
  ],
  [
    { "display-shield": "*", menus: "*" },
    { "display-shield": UPSTREAM, menus: "pkg:menus.package.json" },
  ],
  [
    { "display-shield": "*", tiles: "*" },
    { "display-shield": UPSTREAM, tiles: "pkg:tiles.package.json" },
  ],
  [{ bitmap: "*" }, { bitmap: "*" }],
])("MakeCode is told of %j as %j, so that it never has two kinds of Bitmap", async (dependencies, told) => {
  const files = packageOf({ dependencies });
  const { libraries } = await gatherWithShield(files, "V2", {
    packages: { ...readPackages(), ...packages },
    rules: {},
    isBundled: ({ name }) => ["core", "fonts", "bitmap"].includes(name),
  });
  expect(JSON.parse(portable(files, libraries).files["pxt.json"]).dependencies).toEqual(told);
});

test("a library that calls the C++ of MakeCode's bitmap gets that one", async () => {
  const files = project({ driver: "*" }, "bitmaps.create(2, 2)");
  await expect(compiler.build(files, { board: "V2" })).rejects.toThrow("in the C++ of bitmap");
});

async function run(files) {
  const { program, problems } = await compiler.compile(files);
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  const simulation = simulate(program.code);
  onTestFinished(simulation.stop);
  return simulation;
}

test("the program has the palette of the package nearest the top, and the next build does not", async () => {
  const white = async (files) => {
    const { packets, until } = await run(files);
    await until(() => packets.length > 1);
    return Buffer.from(JSON.parse(packets[1]).data, "base64").toString("hex", 3, 9);
  };
  const files = project({ sepia: "*", "display-shield": "*" });
  const own = JSON.stringify({ ...JSON.parse(files["pxt.json"]), palette: ["#000000", "#00FF00"] });
  expect(await white({ ...files, "pxt.json": own })).toBe("00ff00ff2121");
  expect(await white(files)).toBe("704214ff2121");
  expect(await white(project({ "display-shield": "*" }))).toBe("ffffffff2121");
});

test.each(["\n", "\r\n"])(
  "a bad bmp literal is reported with its line, and a good one moves no other: %j",
  async (end) => {
    const good = ["// bmp`z`", "let a = bmp`", "  1 2 3 4 5 6 7 8", "  . a b c d e f", "  `"];
    const errorsIn = async (...lines) => {
      const main = [...good, ...lines].join(end);
      const { problems } = await compiler.compile(project({ "display-shield": "*" }, main));
      return problems.flatMap(({ severity, line, from, to }) =>
        severity === "error" ? `${line} ${main.slice(from, to)}` : [],
      );
    };
    expect(await errorsIn("a = bmp`1 2", "3 z`")).toEqual(["7 z"]);
    expect(await errorsIn("missing")).toEqual(["6 missing"]);
  },
);

test("a literal that is packed equals one that is read while the program runs, and stays in flash", async () => {
  const text = "\n . 0 1 # 2 T 3 t 4 N 5 n 6 G 7 g 8 9\n\n\taAR bBP cCp dDO eEY fFW .\n 1\n";
  const main = `const packed = bmp\`${text}\`
serial.writeLine(\`\${packed.equals(helpers.bitmapOfText(${JSON.stringify(text)}))} \${packed.isStatic()} \${packed.width}\`)`;
  const { until } = await run(project({ "display-shield": "*" }, main));
  expect((await until("\n")).trim()).toBe("true true 19");
});
