import { readFileSync } from "node:fs";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { compress, compressString } from "lzma1";
import { describe, expect, test } from "vitest";
import { HEX_END, hexRecords, readHex } from "../../../protocol/formats/hex.js";
import { library } from "../../../e2e/support/compiler/makecode-service.js";
import { sharedCompiler, withConfig } from "../../../e2e/support/compiler/node-compiler.js";
import { noise } from "../../../e2e/support/noise.js";
import { projectInFiles } from "./project-in-files.js";
import { projectInHex } from "./project-in-hex.js";

const VERSIONS = { target: "7.0.1" };
const config = (fields = {}) =>
  JSON.stringify({
    name: "Lesson",
    dependencies: {},
    files: ["main.ts"],
    targetVersions: VERSIONS,
    ...fields,
  });
const FILES = { "pxt.json": config(), "main.ts": "// é 😀 \u0000\r\n" };
const PROGRAM = hexRecords(0, Uint8Array.of(1, 2, 3, 4));

function record(type, address, data) {
  const bytes = Buffer.from([data.length, (address >> 8) & 255, address & 255, type, ...data]);
  const sum = -bytes.reduce((total, byte) => total + byte) & 255;
  return `:${Buffer.from([...bytes, sum])
    .toString("hex")
    .toUpperCase()}\n`;
}

/** A hex as the format's description has it, written without our own writer. */
function hexWith(
  files,
  { type = 0x0e, lengthBits = 32, description = {}, squeeze = (text) => compressString(text, 1) } = {},
) {
  const inner = JSON.stringify({ cloudId: "pxt/microbit", name: "😀", ...description });
  const text = squeeze(inner + (typeof files === "string" ? files : JSON.stringify(files)));
  const header = Buffer.from(JSON.stringify({ compression: "LZMA", headerSize: inner.length }));
  const start = Buffer.from("41140E2FB82FA2BB0000000000000000", "hex");
  start.writeUInt16LE(header.length, 8);
  start.writeUInt32LE(text.length % 2 ** lengthBits, 10);
  const bytes = Buffer.concat([start, header, text, Buffer.alloc(15)]);
  let records = "";
  for (let at = 0; at + 16 <= bytes.length; at += 16)
    records += record(type, at, bytes.subarray(at, at + 16));
  return PROGRAM + records + HEX_END;
}

describe("the project in a hex", () => {
  test("is read whatever its text, from either type of record and either UTF-8", () =>
    fc.assert(
      fc.asyncProperty(
        fc.string({ unit: "binary" }),
        fc.constantFrom(0, 0x0e),
        fc.boolean(),
        async (text, type, isTrueUtf8) => {
          const files = { ...FILES, "main.ts": text };
          const squeeze = isTrueUtf8 ? (text) => compress(Buffer.from(text), 1) : undefined;
          expect(await projectInHex(hexWith(files, { type, squeeze }))).toEqual(files);
        },
      ),
      { numRuns: 30 },
    ));

  test.each([
    ["CRLF", (hex) => hex.replaceAll("\n", "\r\n")],
    ["CR", (hex) => hex.replaceAll("\n", "\r")],
    ["lower case", (hex) => hex.toLowerCase()],
    ["a byte-order mark", (hex) => Buffer.from(`\uFEFF${hex}`)],
    ["UTF-16", (hex) => Buffer.from(`\uFEFF${hex}`, "utf16le")],
  ])("is the same with %s", async (_name, resave) => {
    expect(await projectInHex(resave(hexWith(FILES)))).toEqual(FILES);
  });

  test("is whole where pxt has written only 16 bits of its length", async () => {
    const files = { ...FILES, "data.txt": noise(100_000) };
    expect(await projectInHex(hexWith(files, { lengthBits: 16 }))).toEqual(files);
  });

  test("gains the version of MakeCode that made it, where its pxt.json has none", async () => {
    const early = { ...FILES, "pxt.json": config({ targetVersions: undefined }) };
    const opened = await projectInHex(
      hexWith(early, { description: { targetVersions: { target: "0.12.8" } } }),
    );
    expect(JSON.parse(opened["pxt.json"]).targetVersions).toEqual({ target: "0.12.8" });
  });

  const sized = (size) => (text) => {
    const compressed = Buffer.from(compressString(text, 1));
    compressed.writeUInt32LE(2 ** 31 - 1, 1);
    compressed.writeBigUInt64LE(size, 5);
    return compressed;
  };

  test("is read where LZMA's header leaves its size open", async () => {
    expect(await projectInHex(hexWith(FILES, { squeeze: sized(2n ** 64n - 1n) }))).toEqual(FILES);
  });

  test.each([
    ["", "The hex is empty"],
    ["hello", "not a hex file"],
    [PROGRAM + HEX_END, "a program but no MakeCode project"],
    [hexRecords(0, Buffer.from("MicroPython v1")) + HEX_END, "a MicroPython hex"],
    [hexRecords(0, Buffer.from("708E3B92C615A841", "hex")) + HEX_END, "built by MakeCode without its source"],
    [hexWith(FILES, { description: { cloudId: "pxt/calliopemini" } }), 'for "calliopemini"'],
    [hexWith("basic.show", { description: { cloudId: "microbit.co.uk" } }), "editors of 2016"],
    [hexWith(FILES, { description: { makedock: { version: 2 } } }), "a newer MakeDock"],
    [hexWith({ "main.ts": "" }), "no pxt.json"],
    [hexWith(FILES).split("\n").slice(0, -5).join("\n"), "damaged: it is cut short"],
    [hexWith(FILES).replace(":1000200E", ":1000210E"), "line 5 is cut short or has a bad checksum"],
    [hexWith(FILES, { squeeze: () => Buffer.from("short") }), "cannot be unpacked"],
    [hexWith(FILES, { squeeze: sized(2n ** 40n) }), "at most 32 MiB"],
    [" ".repeat(9 * 2 ** 20), "larger than 8 MiB"],
  ])("is refused for what it is: %#", async (hex, message) => {
    await expect(projectInHex(hex)).rejects.toMatchObject({
      name: "MakeDockError",
      message: expect.stringContaining(message),
    });
  });

  test("gives files or a named error, whichever byte of it is wrong", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 255 }), async (place, change) => {
        const squeeze = (text) => {
          const compressed = compressString(text, 1);
          compressed[13 + (place % (compressed.length - 13))] ^= change;
          return compressed;
        };
        const outcome = await projectInHex(hexWith(FILES, { squeeze })).catch((error) => error);
        expect(outcome.name === "MakeDockError" || "pxt.json" in outcome).toBe(true);
      }),
      { numRuns: 30 },
    ));

  test("of format 1 opens", async () => {
    const files = await projectInHex(readFileSync(new URL("fixtures/source-v1.hex", import.meta.url)));
    expect(Object.keys(files).sort()).toEqual([
      "main.ts",
      "pxt.json",
      "pxt_modules/tools/pxt.json",
      "pxt_modules/tools/tools.ts",
    ]);
    expect([files["main.ts"], JSON.parse(files["pxt.json"]).dependencies.tools]).toEqual([
      "basic.showNumber(half(8)) // café 😀",
      "file:../tools",
    ]);
  });
});

describe("a hex that we build", async () => {
  const compiler = await sharedCompiler();

  test.each([undefined, "V1"])(
    "gives its project back unchanged, also above 64 KiB: board %s",
    async (board) => {
      const packed = { "github:some/lamp#v1.0.0": library("lamp", "function glow() {}") };
      const files = {
        ...withConfig(
          { "main.ts": "glow() // 😀", "data.txt": noise(100_000) },
          { lamp: "github:some/lamp#v1.0.0", chart: "*" },
        ),
        "_packaged-extensions.json": JSON.stringify(packed),
        "unlisted.md": "kept",
      };
      const remarks = [];
      const hex = await compiler.build(files, { board, onProblem: ({ message }) => remarks.push(message) });
      expect(await projectInHex(hex)).toEqual(files);
      const length = Buffer.from(/41140E2FB82FA2BB....(.{8})/.exec(hex)[1], "hex").readUInt32LE();
      expect([length > 2 ** 16, readHex(hex).length]).toEqual([true, board ? 1 : 2]);
      expect(remarks).toEqual([expect.stringContaining("over 64 KiB")]);
    },
  );

  test("has no source if the project says binaryonly", async () => {
    const files = {
      "pxt.json": config({ binaryonly: true, dependencies: { core: "*", radio: "*", microphone: "*" } }),
      "main.ts": "",
    };
    await expect(projectInHex(await compiler.build(files, { board: "V2" }))).rejects.toThrow(
      "without its source",
    );
  });
});

describe("what a user drops", () => {
  const open = (files) =>
    projectInFiles(Object.fromEntries(Object.entries(files).map(([path, data]) => [path, new Blob([data])])));
  const inFolder = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([name, data]) => [`${folder}/${name}`, data]));
  const zip = (files) =>
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
  const mkcd = JSON.stringify({ meta: { cloudId: "pxt/microbit" }, source: JSON.stringify(FILES) });
  const repository = {
    ...inFolder("lesson-main", { ...FILES, "icon.png": "\x89PNG" }),
    "__MACOSX/lesson-main/._pxt.json": "",
  };

  test.each([
    ["a hex under any name", { "LESSON.HEX.txt": hexWith(FILES) }],
    ["a .mkcd", { "lesson.mkcd": compressString(mkcd, 1) }],
    ["an uncompressed .mkcd", { "lesson.mkcd": `\uFEFF${mkcd}` }],
    ["a folder", repository],
    ["a folder's files", FILES],
    ["a folder in UTF-16", { ...FILES, "pxt.json": Buffer.from(`\uFEFF${FILES["pxt.json"]}`, "utf16le") }],
    ["a repository's zip", { "lesson.zip": zip(repository) }],
    [
      "a zip with backslashes",
      { "lesson.zip": zip({ "a\\pxt.json": FILES["pxt.json"], "a\\main.ts": FILES["main.ts"] }) },
    ],
    ["a zipped hex", { "lesson.zip": zip({ "lesson.hex": hexWith(FILES), "__MACOSX/._lesson.hex": "" }) }],
  ])("opens: %s", async (_name, files) => expect(await open(files)).toEqual(FILES));

  test("brings the libraries in its folder, but not MakeCode's own", async () => {
    const lamp = library("lamp", "", { dependencies: { base: "github:some/base" } });
    const [base, tools] = [library("base", ""), library("tools", "")];
    const dependencies = { core: "*", lamp: "github:some/lamp#v1.0.0", tools: "file:libs/tools" };
    const opened = await open({
      ...FILES,
      "pxt.json": config({ dependencies }),
      ...inFolder("pxt_modules/core", library("core", "")),
      ...inFolder("pxt_modules/lamp", lamp),
      ...inFolder("pxt_modules/base", base),
      ...inFolder("libs/tools", tools),
    });
    expect(opened).toEqual({
      ...FILES,
      "pxt.json": config({ dependencies }),
      "_packaged-extensions.json": JSON.stringify({ [dependencies.lamp]: lamp, "github:some/base": base }),
      ...inFolder("pxt_modules/tools", tools),
    });
  });

  test.each([
    [{ "a.hex": "" }, "a.hex: The file is empty"],
    [{ "a.png": "\x89PNG" }, "a.png: This is not a hex, a .mkcd file or a zip"],
    [{ "a.zip": zip(FILES).subarray(0, 60) }, "a.zip: The zip is damaged"],
    [{ "a.mkcd": "{}" }, "a.mkcd: This is not a MakeCode project"],
    [{ "a/main.ts": "", "a/b.ts": "" }, "no pxt.json here"],
    [{ "a/pxt.json": "{", "a/main.ts": "" }, "a/pxt.json: The file is not valid JSON"],
    [{ ...inFolder("one", FILES), ...inFolder("two", FILES) }, "2 projects here (one, two)"],
    [{ "a.hex": "", "b.hex": "" }, "2 saved projects here"],
  ])("is refused with its name and the cause: %#", (files, message) =>
    expect(open(files)).rejects.toThrow(message),
  );

  test("is not inflated beyond the limit", async () => {
    const zipped = zipSync(
      { "pxt.json": strToU8(config()), "main.ts": new Uint8Array(2 ** 26 + 1) },
      { level: 1 },
    );
    await expect(open({ "a.zip": zipped })).rejects.toThrow("a.zip: main.ts: The file is larger than 64 MiB");
  });
});

test("Python in a folder is read as the filesystem manager reads it", async () => {
  const folder = (files) =>
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, new Blob([Buffer.from(text, "latin1")])]),
    );
  const project = await projectInFiles(folder({ "main.py": "# coding: cp1251\r\nprint('\xc4\xe0')\r\n" }));
  expect(project).toEqual({ "main.py": "# coding: cp1251\nprint('Да')\n" });
  await expect(projectInFiles(folder({ "main.py": "", "lib.py": "\0" }))).rejects.toThrow(
    /^lib.py: .*binary/,
  );
});
