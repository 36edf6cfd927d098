import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { makecodeFiles } from "../../../../e2e/support/build-inputs.js";
import { library } from "../../../../e2e/support/compiler/makecode-service.js";
import { nodeCompiler } from "../../../../e2e/support/compiler/node-compiler.js";
import { flashesOf, plainPxt, prebuiltRuntime } from "../../../../e2e/support/compiler/plain-pxt.js";
import { runningBoard } from "../../../../e2e/support/running-board.js";
import { runtimeOfProject, templateLines } from "../../../project/archive/hex-runtime.js";
import { STOCK_SHAS } from "../../../project/archive/runtime-in-hex.js";
import { projectInHex } from "../../index.js";

const BOARDS = ["V1", "V2"];
const NO_PAIRING = {
  config: { "microbit-dal": { bluetooth: { open: 1, whitelist: 0, security_level: null } } },
};

const withCpp = (name, code, cpp, config = {}) => ({
  ...library(name, code, { version: "1.0.0", files: [`${name}.ts`, "native.cpp"], ...config }),
  "native.cpp": `#include "pxt.h"\n${cpp}\n`,
});
const BLINKER = withCpp(
  "blinker",
  "namespace blinker {\n//% shim=blinker::fast\nexport function fast(): number { return 0 }\nexport function twice() { return 2 * fast() } }",
  "namespace blinker {\n//%\nint fast() { return BLINKER_RATE; }\n}",
  { yotta: { config: { BLINKER_RATE: 4 } } },
);
const OWN_RADIO = withCpp(
  "ownradio",
  "namespace ownradio {\n//% shim=radio::setGroup\nexport function group(id: number): void {} }",
  "namespace radio {\n//%\nvoid setGroup(int id) {}\n}",
);
const compiler = await nodeCompiler({ packages: { blinker: BLINKER, ownradio: OWN_RADIO } });

const project = (names, main, fields = {}) => ({
  "pxt.json": JSON.stringify({
    name: "test",
    dependencies: Object.fromEntries(["core", ...names].map((name) => [name, "*"])),
    files: ["main.ts"],
    ...fields,
  }),
  "main.ts": main,
});

async function build(files, options = {}) {
  const remarks = [];
  const hex = await compiler.build(files, { ...options, onProblem: ({ message }) => remarks.push(message) });
  return { hex, remarks };
}

describe("a prebuilt runtime", () => {
  const PRINT = 'serial.writeLine("ok " + 1.5 * input.runningTime() * 0)';

  test.each([
    ["core alone", project([], PRINT)],
    ["bluetooth without the microphone", project(["bluetooth"], "bluetooth.setTransmitPower(1)"), false],
    ["a pairing setting without Bluetooth", project(["radio"], PRINT, { yotta: NO_PAIRING })],
    ["an empty main.ts", project(["radio"], ""), false],
  ])("serves %s", async (_name, files, prints = true) => {
    const { hex, remarks } = await build(files);
    expect(remarks).toEqual([]);
    for (const version of prints ? BOARDS : [])
      expect(runningBoard(hex, { version }).nextLine()).toBe("ok 0");
  });

  test("serves libraries whose C++ is never called, and a remark names them", async () => {
    const { hex, remarks } = await build(project(["blinker", "audio-samples"], PRINT), { board: "V2" });
    expect(remarks).toEqual([
      expect.stringMatching(
        /^The C\+\+ of (blinker and audio-samples|audio-samples and blinker) was left out/,
      ),
    ]);
    expect(runningBoard(hex).nextLine()).toBe("ok 0");
  });

  test.each([
    [project(["blinker"], "blinker.twice()"), "for blinker.fast(), in the C++ of blinker"],
    [project(["ownradio"], "ownradio.group(1)"), "for radio.setGroup(), in the C++ of ownradio"],
    [project(["bluetooth"], "1", { yotta: NO_PAIRING }), "microbit-dal.bluetooth.open"],
    [
      project([], "1", { yotta: { config: { "microbit-dal": { panic_on_heap_full: 0 } } } }),
      "the setting microbit-dal.panic_on_heap_full of this project",
    ],
    [project([], "1", { utf8: true }), "the setting utf8 of this project"],
    [project(["blinker", "makecode-runtime"], "1"), "a native runtime for blinker,"],
  ])("does not serve, and the cause is named: %#", async (files, cause) => {
    await expect(compiler.build(files, { board: "V2" })).rejects.toThrow(cause);
  });

  test("does not lend a project the functions of a package that it lacks", async () => {
    const main = "//% shim=radio::setGroup\nfunction group(id: number): void {}\ngroup(1)";
    await build(project(["radio"], main), { board: "V2" });
    await expect(build(project([], main), { board: "V2" })).rejects.toThrow("function not found");
  });

  test("is known by its SHA to the reader of hexes", () => {
    const shas = Object.keys(makecodeFiles()).flatMap((name) => /^hexcache\/(.{16})/.exec(name)?.[1] ?? []);
    expect(STOCK_SHAS).toEqual(expect.arrayContaining(shas));
  });
});

describe("the runtime that a hex brings", async () => {
  const plain = await plainPxt();
  const STANDARD = ["radio", "microphone"];
  const stock = {};
  for (const board of BOARDS) {
    const { appVariant, sha } = await plain.runtimeFor(project(STANDARD, "1"), board);
    stock[appVariant] = sha;
  }
  // A setting and a library that change the SHA and no function, so a prebuilt runtime can play the service's.
  const yotta = { config: { "microbit-dal": { panic_on_heap_full: 0 } } };
  const QUIET = withCpp("quiet", "", "int unused = 1;");
  const VERSION = "github:some/quiet#v1.0.0";
  const lesson = (main) => {
    const dependencies = { core: "*", radio: "*", microphone: "*", quiet: VERSION };
    return {
      ...project([], main, { yotta, dependencies }),
      "_packaged-extensions.json": JSON.stringify({ [VERSION]: QUIET }),
    };
  };
  const inModules = Object.fromEntries(
    Object.entries(QUIET).map(([name, text]) => [`pxt_modules/quiet/${name}`, text]),
  );

  /** As MakeCode of that version saves it. Another version has other SHAs. */
  async function makecodesHex(files, eVER = "9.1.1", board = undefined) {
    const source = {
      embedMeta: JSON.stringify({ eVER, headerSize: 0 }),
      embedBlob: btoa(JSON.stringify(files)),
    };
    const runtime = (info) => {
      if (eVER !== "9.1.1") info.sha = [...info.sha].reverse().join("");
      return prebuiltRuntime(stock[info.appVariant]);
    };
    return (await plain.build({ ...files, ...inModules }, { runtime, source, board })).outfiles["binary.hex"];
  }
  const CHANGED = 'serial.writeLine("changed")';
  const opened = async (...args) => ({
    ...(await projectInHex(await makecodesHex(lesson("basic.showNumber(1)"), ...args))),
    "main.ts": CHANGED,
  });
  const withConfigOf = (files, change) => {
    const config = JSON.parse(files["pxt.json"]);
    change(config);
    return { ...files, "pxt.json": JSON.stringify(config) };
  };

  test("gives the flash that MakeCode gives, again from our own hex, and serves no other project", async () => {
    const { hex, remarks } = await build(await opened());
    expect(remarks).toEqual([expect.stringContaining("came in the project's hex")]);
    const expected = await makecodesHex(lesson(CHANGED));
    const [ours, theirs] = [hex, expected].map(flashesOf);
    expect(Object.keys(ours)).toEqual(BOARDS);
    expect(ours).toEqual(theirs);
    expect(hex.length).toBeLessThan(expected.length * 1.02);

    const again = await build(await projectInHex(hex), { board: "V2" });
    expect(runningBoard(again.hex).nextLine()).toBe("changed");
    await expect(build(lesson(CHANGED), { board: "V2" })).rejects.toThrow("panic_on_heap_full");
  });

  test("of MakeCode 8.1.9 serves only while the libraries and settings are as they were", async () => {
    const files = await opened("8.1.9", "V2");
    const V2 = { board: "V2" };
    const { hex } = await build(
      withConfigOf(files, (config) => (config.dependencies.servo = "*")),
      V2,
    );
    expect(runningBoard(hex).nextLine()).toBe("changed");
    expect((await build(await projectInHex(hex), V2)).remarks[0]).toContain("came in the project's hex");

    const otherCpp = { [VERSION]: { ...QUIET, "native.cpp": "int unused = 2;" } };
    for (const changed of [
      withConfigOf(files, (config) => (config.yotta.config["microbit-dal"].panic_on_heap_full = 2)),
      withConfigOf(files, (config) => delete config.dependencies.radio),
      { ...files, "_packaged-extensions.json": JSON.stringify(otherCpp) },
      await opened("8.0.1", "V2"),
    ]) {
      await expect(build(changed, V2)).rejects.toThrow("the one from its hex does not fit");
    }
  });

  test("is not kept if it is a prebuilt one", async () => {
    const { hex } = await build(project([...STANDARD, "servo"], "1"), { board: "V2" });
    expect(Object.keys(await projectInHex(hex))).toEqual(["pxt.json", "main.ts"]);
  });

  test("opens from version 1 of its file, and a damaged or newer one is named", () => {
    const text = readFileSync(
      new URL("../../../project/archive/fixtures/runtime-v1.json", import.meta.url),
      "utf8",
    );
    const open = (json) => templateLines(runtimeOfProject({ "_runtime.json": json }).boards.V2);
    expect(open(text)).toEqual([
      ":020000040001F9",
      ":10000000000102030405060708090A0B0C0D0E0F78",
      ":00000001FF",
      "",
    ]);
    expect(() => open(text.replace('"length":16', '"length":32'))).toThrow("_runtime.json is damaged");
    expect(() => open(text.replace('"version":1', '"version":2'))).toThrow("newer MakeDock");
  });
});
