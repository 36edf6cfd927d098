import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { compile } from "../../scripts/testing/compile.js";
import { serve } from "../../scripts/testing/server.js";
import { readFolders } from "../../scripts/folders.mjs";
import { makecodeFiles } from "../../scripts/makecode-files.mjs";
import { HexBuilder } from "./hex-builder.js";
import { nodeCompiler, withConfig } from "../../scripts/testing/node-compiler.js";

// Whatever MakeCode's code asks for, only the tests' own server is reached.
const realFetch = fetch;
vi.stubGlobal("fetch", (url, options) =>
  new URL(url).hostname === "127.0.0.1"
    ? realFetch(url, options)
    : Promise.reject(new Error("Not on loopback")),
);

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

test("more than 64 packages are refused", async () => {
  const dependencies = Object.fromEntries(Array.from({ length: 65 }, (_, index) => [`p${index}`, "*"]));
  await expect(builder().build(project(dependencies))).rejects.toThrow("at most 64 packages");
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

test("for a board, the shield's library is the upstream one, and never the demo's own", async () => {
  const service = await serve([]);
  onTestFinished(service.close);
  const library = {
    "pxt.json": JSON.stringify({ name: "display-shield", dependencies: {}, files: ["drivers.ts"] }),
    "drivers.ts": "function onlyUpstream() {}",
  };
  service.add("/api/gh/microbit-apps/display-shield/v1.1.3/text", JSON.stringify(library));
  const hex = await builder(online(`${service.frames}/api/`)).build(
    project({ "display-shield": "*" }, "onlyUpstream()"),
    { board: "V2" },
  );
  expect(hex).toContain(":00000001FF");
});
