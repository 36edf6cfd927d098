import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { makedockHere } from "../../e2e/support/command-here.js";
import { makedock, scratchFolder, startDev } from "../../e2e/support/command.js";
import { library } from "../../e2e/support/compiler/makecode-service.js";
import { sharedCompiler, withConfig } from "../../e2e/support/compiler/node-compiler.js";

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const LESSON = withConfig(
  { "main.ts": "glow(half(4))\r\n" },
  { lamp: "github:some/lamp#v1.0.0", tools: "file:../tools", chart: "*" },
);
const { path, remove } = scratchFolder({
  ...inFolder("lesson", LESSON),
  ...inFolder("lesson/pxt_modules/lamp", library("lamp", "function glow(n: number) {}")),
  ...inFolder("tools", library("tools", "function half(n: number) { return n / 2 }")),
  ...inFolder("faulty", withConfig({ "main.ts": "\nnoSuchThing()" })),
  ...inFolder("needy", withConfig({ "main.ts": "" }, { absent: "github:some/absent#v0.0.1" })),
  "school/Absent.zip": zipSync({
    "absent-main/pxt.json": Buffer.from(library("absent", "", { version: "0.0.2" })["pxt.json"]),
    "absent-main/absent.ts": Buffer.of(),
  }),
  "capital/pxt.json": {
    name: "Lamp_Kit",
    public: true,
    dependencies: { core: "*" },
    files: ["README.md"],
    testFiles: ["gone.ts"],
  },
  "arcade/pxt.json": { dependencies: { device: "*" }, files: [], targetVersions: { targetId: "arcade" } },
  "crowded/pxt.json": {
    dependencies: Object.fromEntries(
      Array.from({ length: 65 }, (_, index) => [`p${index}`, `github:a/p${index}`]),
    ),
    files: [],
  },
});
afterAll(remove);
const run = (...args) => makedockHere(args, path);
const read = (name) => readFileSync(join(path, name), "utf8");

describe("build and extract", () => {
  test("a project with libraries goes to a hex and back, and builds again by itself", async () => {
    // These two are the built command, with its own copies of the compiler and the reader.
    expect(makedock(["build", "lesson", "-o", "out/lesson.hex", "--board", "v2"], path)).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(makedock(["extract", "out/lesson.hex", "elsewhere/again"], path).stdout).toContain(
      "with the libraries",
    );
    for (const [name, text] of Object.entries(LESSON)) expect(read(`elsewhere/again/${name}`)).toBe(text);
    expect(readdirSync(join(path, "elsewhere/again/pxt_modules"))).toEqual(["lamp", "tools"]);
    expect((await run("build", "elsewhere/again", "-o", "again.hex", "--board", "V2")).status).toBe(0);
    const program = (name) => read(name).split(":00000001FF")[0];
    expect(program("again.hex") === program("out/lesson.hex")).toBe(true);

    writeFileSync(join(path, "elsewhere/again/main.ts"), "// mine");
    expect((await run("extract", "out/lesson.hex", "elsewhere/again")).stderr).toMatch(
      /another main\.ts already.*--force/,
    );
    expect(read("elsewhere/again/main.ts")).toBe("// mine");
    expect((await run("extract", "out/lesson.hex", "elsewhere/again", "--force")).status).toBe(0);
    expect(read("elsewhere/again/main.ts")).toBe(LESSON["main.ts"]);

    const linked = scratchFolder();
    onTestFinished(linked.remove);
    symlinkSync(join(path, "tools"), join(linked.path, "pxt_modules"));
    expect((await run("extract", "out/lesson.hex", linked.path)).stderr).toContain("a link, not a folder");
  });

  test.each([
    [
      ["build", "faulty", "-o", "no.hex", "--board", "V1"],
      1,
      "main.ts:2: error: Cannot find name 'noSuchThing'",
    ],
    [
      ["build", "needy", "-o", "no.hex"],
      1,
      /the library absent from GitHub: github.com\/some\/absent .*--libraries.*--online/,
    ],
    [["build", "nowhere", "-o", "no.hex"], 1, "nowhere: no such file or folder"],
    [["build", ".", "-o", "no.hex"], 1, "pxt.json: no such file"],
    [["build", "lesson"], 2, "-o HEX"],
    [["build", "lesson", "-o", "no.hex", "--board", "V3"], 2, "V1 or V2"],
    [["extract", "lesson/main.ts", "no.hex"], 1, "lesson/main.ts: Line 1 does not start with a colon"],
  ])("%j fails, and writes nothing", async (args, status, message) => {
    const result = await run(...args);
    expect(result.stderr).toMatch(message);
    expect([result.status, existsSync(join(path, "no.hex"))]).toEqual([status, false]);
  });

  test("a folder of libraries serves build and check, and another tag is remarked on", async () => {
    expect(
      await run("build", "needy", "-o", "needy.hex", "--board", "V2", "--libraries", "school"),
    ).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("asks for v0.0.1 of some/absent, and gets version 0.0.2"),
    });
    expect((await run("check", "needy")).stderr).toContain("dependencies.absent");
    expect((await run("check", "needy", "--libraries", "school")).stderr).not.toContain(
      "dependencies.absent",
    );
  });

  test("dev serves that folder to the demo", async () => {
    const { url, stop } = await startDev(["--libraries", join(path, "school")]);
    onTestFinished(() => void stop());
    const copies = await (await fetch(new URL("libraries.json", url))).json();
    expect(copies).toMatchObject([{ path: "school/Absent.zip/absent-main", files: { "absent.ts": "" } }]);
  });

  test.each([
    ["capital", 0, ""],
    ["arcade", 1, "This is a MakeCode Arcade project"],
    ["crowded", 1, "at most 64 packages"],
  ])("check agrees with build on %s", async (folder, status, message) => {
    for (const args of [
      ["check", folder],
      ["build", folder, "-o", "agreed.hex", "--board", "V2"],
    ])
      expect(await run(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });

  test("extract writes nothing outside its folder", async () => {
    const files = { ...withConfig({ "main.ts": "" }), "../escaped.txt": "" };
    writeFileSync(join(path, "odd.hex"), await (await sharedCompiler()).build(files, { board: "V1" }));
    expect((await run("extract", "odd.hex", "odd")).stderr).toContain('"../escaped.txt", which is not safe');
    expect(["odd", "escaped.txt"].some((name) => existsSync(join(path, name)))).toBe(false);
  });
});

test("copy renews its own files, and keeps the embedder's", async () => {
  const firmware = "extensions/filesystem/firmware.json";
  const site = scratchFolder({
    ".makedock-copy.json": readFileSync("demo-host/cli/fixtures/copy-v1.json"),
    "extensions/chart/outdated.js": "",
    "compiler/not-asked-for.js": "",
    "extensions/mine/index.html": "",
    [firmware]: "mine",
  });
  onTestFinished(site.remove);
  expect((await run("copy", site.path, "--only", "extensions")).status).toBe(0);
  const names = ["extensions/chart/index.html", "extensions/mine/index.html", "compiler/not-asked-for.js"];
  const gone = ["extensions/chart/outdated.js", "compiler/worker.js"];
  expect([...names, ...gone].filter((name) => existsSync(join(site.path, name)))).toEqual(names);
  expect(readFileSync(join(site.path, firmware), "utf8")).toBe("mine");
});
