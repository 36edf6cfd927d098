import { createHash } from "node:crypto";
import { addIntelHexAppendedScript, MicropythonFsHex } from "@microbit/microbit-fs";
import { createUniversalHex } from "@microbit/microbit-universal-hex";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { hexFor, memoryOf, micropythonHex, toHex } from "../../../e2e/support/boards.js";
import { compile } from "../../../e2e/support/compiler/compile.js";
import { serve } from "../../../e2e/support/server.js";
import { readChunks, writeChunks } from "../../../host-sdk/micropython/chunks.js";
import { utf8 } from "../../../host-sdk/micropython/files.js";
import { HexTemplate } from "../../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../../host-sdk/micropython/micropython-hex.js";
import { downloadFirmware } from "./official-firmware.js";
import { storedSize, usageOf } from "../../../host-sdk/micropython/storage.js";
import { v2Firmware } from "../../../e2e/support/v2-firmware.js";

const file = (name, content) => ({ name, data: typeof content === "string" ? utf8(content) : content });
const [v2] = readMicroPythonHex(v2Firmware()).firmwares;
let debians;
/** Skips the test that calls it where Debian's firmware is missing. */
const v1 = () => (debians ??= readMicroPythonHex(micropythonHex()).firmwares[0]);
const FILES = [
  file("lib.py", "x".repeat(118)),
  file("data.bin", Uint8Array.of(0, 255, 254)),
  file("main.py", "print('é')\n".repeat(40)),
];

function theirs(files) {
  const fs = new MicropythonFsHex([
    { hex: micropythonHex(), boardId: 0x9900 },
    { hex: v2Firmware(), boardId: 0x9903 },
  ]);
  for (const { name, data } of files) fs.write(name, data);
  return fs;
}

test("firmware is recognised, with its capacity", () => {
  expect([v1(), v2]).toMatchObject([
    { board: "V1", version: "1.0.1", capacity: 15_360 },
    { board: "V2", version: "2.1.2", capacity: 20_480 },
  ]);
});

test("a Universal Hex has microbit-fs's memory image and sizes, and keeps its alignment", () => {
  const ours = new HexTemplate([v2, v1()]).build(FILES);
  const fs = theirs(FILES);
  for (const version of ["V1", "V2"]) {
    expect(
      toHex(memoryOf(version, hexFor(version, ours))) ===
        toHex(memoryOf(version, hexFor(version, fs.getUniversalHex()))),
    ).toBe(true);
  }
  expect(FILES.map(storedSize)).toEqual(FILES.map(({ name }) => fs.size(name)));
  expect((ours.indexOf(":0400000A9903") - 16) % 512).toBe(0);
});

test("any files read back, whatever their names, even empty", () => {
  const name = fc.oneof(
    fc.constantFrom("__proto__", "hasOwnProperty", "../x", "é".repeat(60)),
    fc.string({ unit: "grapheme", minLength: 1, maxLength: 8 }),
  );
  const files = fc.uniqueArray(fc.record({ name, data: fc.uint8Array({ maxLength: 400, size: "max" }) }), {
    selector: (one) => one.name,
  });
  fc.assert(
    fc.property(
      files,
      (list) => void expect(readChunks(writeChunks(list, 0x4000, 1024), 1024)).toEqual(list),
    ),
    { numRuns: 300 },
  );
});

test("damaged chunks give files or a coded error", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(7), fc.constantFrom(0, 1, 2, 127), fc.nat(255))), (edits) => {
      const region = writeChunks(FILES, 0x4000, 1024);
      for (const [chunk, offset, value] of edits) region[128 * chunk + offset] = value;
      try {
        return readChunks(region, 1024).length <= 8;
      } catch (error) {
        return error.code === "bad-hex";
      }
    }),
    { numRuns: 2000 },
  );
});

test("freed chunks are no files, and the spare page may have moved to the front", () => {
  const region = writeChunks(FILES, 0x4000, 1024);
  region[0] = region[128] = 0;
  const moved = Uint8Array.from([...region.subarray(-1024), ...region.subarray(0, -1024)]);
  for (const image of [region, moved]) expect(readChunks(image, 1024)).toEqual(FILES.slice(1));
});

test("the meter is exact to the chunk, and the builder agrees", () => {
  const full = [file("a", new Uint8Array(120 * 126 - 4))];
  expect(usageOf(full, "V1", v1().capacity)).toMatchObject({
    used: 15_360,
    fits: true,
    warning: expect.stringContaining("cannot write"),
  });
  expect(readMicroPythonHex(new HexTemplate([v1()]).build(full)).files).toEqual(full);
  expect(() => new HexTemplate([v1()]).build([...full, file("b", "")])).toThrow(
    "b does not fit on a V1: the files are 128 bytes too large",
  );
  expect(() => new HexTemplate([v1()]).build([file("é".repeat(61), "")])).toThrow("120 bytes");
});

describe("opening", () => {
  let built;
  const fs = () => (built ??= theirs(FILES));
  test.each([
    ["a V1 hex", () => fs().getIntelHex(0x9900)],
    ["a V2 hex", () => fs().getIntelHex(0x9903)],
    [
      "a universal hex in lower case, with a byte-order mark and CRLF",
      () => `\uFEFF${fs().getUniversalHex().toLowerCase().replaceAll("\n", "\r\n")}`,
    ],
  ])("%s", (_name, hex) => expect(readMicroPythonHex(hex()).files).toEqual(FILES));

  test("an old hex gives its appended script, and clean firmware", () => {
    const { files, firmwares } = readMicroPythonHex(addIntelHexAppendedScript(micropythonHex(), "print(1)"));
    expect([files, firmwares[0].after]).toEqual([[file("main.py", "print(1)")], v1().after]);
  });

  test("a Universal Hex whose boards have different programs gives both", () => {
    const part = (firmware, boardId) => ({
      boardId,
      hex: new HexTemplate([firmware]).build([file("lib.py", "same"), file("main.py", firmware.board)]),
    });
    expect(readMicroPythonHex(createUniversalHex([part(v1(), 0x9900), part(v2, 0x9903)])).files).toEqual([
      file("lib.py", "same"),
      file("main.py", "V1"),
      file("main_v2.py", "V2"),
    ]);
  });

  test("a vendor's build without the table of its layout is told from other hexes", () => {
    const { flash, uicr } = memoryOf("V2", v2Firmware());
    flash.fill(0xff, 4 * 4096 - 48, 4 * 4096);
    flash.set(utf8("micro:bit v2.0.0+f0e630b-dirty on 2021-06-26; MicroPython v1.15"), 0x100);
    expect(() => readMicroPythonHex(toHex({ flash, uicr }))).toThrow(
      /MicroPython 2.0.0 for a micro:bit V2 that lacks the table.*Copy it to the MICROBIT drive/,
    );
  });

  test("anything else is named for what it is", async () => {
    const makecode = await compile({ "main.ts": "" }, { native: true });
    expect(() => readMicroPythonHex(makecode)).toThrow("MakeCode hex");
    expect(() => readMicroPythonHex("print(1)")).toThrow("not a hex file");
    expect(() => readMicroPythonHex(v2Firmware().slice(0, 4_017))).toThrow("cut short");
    expect(() => readMicroPythonHex(":0100000000FF\n:00000001FF")).toThrow("no MicroPython");
  });
});

test("a download must have its pinned SHA-256", async () => {
  const server = await serve([]);
  onTestFinished(server.close);
  server.add("/v1.hex", "firmware");
  const download = {
    version: "1",
    url: `${server.frames}/v1.hex`,
    sha256: createHash("sha256").update("firmware").digest("hex"),
  };
  expect(await downloadFirmware(download)).toBe("firmware");
  await expect(downloadFirmware({ ...download, sha256: "0" })).rejects.toThrow("SHA-256");
  await expect(downloadFirmware({ ...download, url: `${server.frames}/gone` })).rejects.toThrow("404");
});
