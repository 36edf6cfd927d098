import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { compile } from "../../e2e/support/compile.js";
import { serve } from "../../e2e/support/server.js";
import { readFolders } from "../build/folders.mjs";
import { makecodeFiles } from "../build/makecode-files.mjs";
import { HexBuilder } from "./hex-builder.js";
import { nodeCompiler, withConfig } from "./testing/node-compiler.js";

const offline = nodeCompiler();
const builder = (goOnline) => new HexBuilder({ offline, packages: readFolders("packages"), goOnline });
const online = (serviceUrl) => async () => Object.assign(nodeCompiler({ serviceUrl }), { stop() {} });
const project = (dependencies, main = "") => withConfig({ "main.ts": main }, dependencies);

test.each(Object.entries(readFolders("examples")))("the example %s compiles", async (_name, files) => {
  expect(await compile(files)).toContain("pxsim");
});

test("an error names its file and line", async () => {
  await expect(builder().build(project({}, "\nnoSuchThing()"))).rejects.toMatchObject({
    code: "build-failed",
    message: expect.stringContaining("main.ts, line 2"),
  });
});

test("offline, it names the package that needs MakeCode's services", async () => {
  const declined = builder(async () => undefined);
  await expect(declined.build(project({ datalogger: "*" }))).rejects.toThrow("native runtime for flashlog");
  await expect(declined.build(project({ "display-shield": "*" }), { board: "V2" })).rejects.toThrow(
    "the library display-shield from GitHub",
  );
  await expect(declined.build(project({ "display-shield": "*" }), { board: "V1" })).rejects.toThrow(
    "needs a micro:bit V2",
  );
});

test("once the user agrees, the runtime comes from the compile service", async () => {
  const asked = [];
  const service = await serve([], {
    rewrite: (path) => (asked.push(path), path.replace(/\/compile\/.*/, "/runtime")),
  });
  onTestFinished(service.close);
  await expect(
    builder(online(`${service.frames}/api/`)).build(project({ servo: "*", bitmap: "*" })),
  ).rejects.toThrow("could not be reached");

  // The standard V2 runtime stands in: a program that calls none of the added C++ links against it.
  const runtime = Object.values(makecodeFiles()).find((path) => path.includes("354b97da"));
  service.add("/api/clientconfig", JSON.stringify({ primaryCdnUrl: service.frames }));
  service.add("/runtime", readFileSync(runtime, "utf8"));
  const files = { ...project({ extra: "*" }, "basic.showNumber(1)") };
  const extra = {
    "pxt.json": JSON.stringify({
      name: "extra",
      dependencies: {},
      files: ["extra.cpp"],
      disablesVariants: ["mbdal"],
    }),
    "extra.cpp": "int unused;",
  };
  const hex = await new HexBuilder({
    offline,
    packages: { extra },
    goOnline: online(`${service.frames}/api/`),
  }).build(files);
  expect([hex.includes(":00000001FF"), asked.at(-1)]).toEqual([
    true,
    expect.stringMatching(/^\/compile\/[0-9a-f]{64}\.hex$/),
  ]);
});

test.runIf(process.env.MAKEDOCK_CORPUS)(
  "every example program of the display shield's manual compiles",
  async () => {
    const manual = readFileSync(`${process.env.MAKEDOCK_CORPUS}/../specs/display-shield.txt`, "utf8").replace(
      /\r/g,
      "",
    );
    const programs = manual.split(/\n\n+/).filter((block) => /^(let |screen\(\)|controller\.)/.test(block));
    // The last listing of the transparency section is three paragraphs that belong together.
    const joined = programs.map((program, index) =>
      program.startsWith("screen().drawBitmap(yellowSquare")
        ? programs.slice(index - 2, index + 1).join("\n")
        : program,
    );
    expect(joined.length).toBeGreaterThan(25);
    const main = joined
      .map((program, index) => `function example${index}() {\n${program}\n}\nexample${index}()`)
      .join("\n");
    expect(await compile({ "main.ts": main }, { dependencies: { "display-shield": "*" } })).toContain(
      "pxsim",
    );
  },
);
