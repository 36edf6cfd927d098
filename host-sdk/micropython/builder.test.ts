import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { v2Firmware } from "../../e2e/support/v2-firmware.js";
import { filesInHex, MicroPythonBuilder, projectInMicroPythonHex } from "./index.js";
import { unpackFirmware } from "./project-firmware.js";

const bytes = (text) => new TextEncoder().encode(text);
const LOGO = Uint8Array.of(0, 255, 16);

test("a project's files go into the hex, and the editor's stay out", async () => {
  let asked = 0;
  const builder = new MicroPythonBuilder({ firmware: { V2: async () => (asked++, v2Firmware()) } });
  const project = {
    "pxt.json": "{}",
    "README.md": "Read me",
    "main.py": "print('é')",
    "logo.bin.base64": "AP8Q",
  };
  for (const options of [{ board: "V2" }, undefined]) {
    expect(await filesInHex(await builder.build({ ...project, "raw.ts": LOGO }, options))).toEqual({
      "main.py": bytes("print('é')"),
      "logo.bin": LOGO,
      "raw.ts": LOGO,
    });
  }
  expect(asked).toBe(1);
});

test.each([
  [{ "main.py": "" }, { board: "V1" }, "wrong-board", "no MicroPython for a micro:bit V1"],
  [{ "main.py": "#".repeat(30_000) }, {}, "limit", "main.py does not fit on a V2"],
  [{ "pxt.json": "{}", "main.ts": "show()" }, {}, "unsupported", "a MakeCode project"],
  [{ "main.py": "", "a.base64": "?" }, {}, "invalid", "a.base64 is damaged"],
  [{ "main.py": "", "_firmware.json": "{}" }, {}, "invalid", "_firmware.json is damaged"],
])("what cannot be built is named: %#", async (files, options, code, message) => {
  const building = new MicroPythonBuilder({ firmware: { V2: v2Firmware() } }).build(files, options);
  await expect(building).rejects.toMatchObject({ code, message: expect.stringContaining(message) });
});

test("a hex that is opened keeps its firmware, and builds to the same hex", async () => {
  const hex = await new MicroPythonBuilder({ firmware: { V2: v2Firmware(3) } }).build({
    "main.py": "1",
    "logo.bin": LOGO,
  });
  const project = await projectInMicroPythonHex(hex);
  expect(Object.keys(project).sort()).toEqual(["_firmware.json", "logo.bin.base64", "main.py"]);
  expect(await new MicroPythonBuilder({ firmware: { V2: v2Firmware(4) } }).build(project)).toBe(hex);
});

test("version 1 of a project's firmware opens, and a newer one is named", () => {
  const text = readFileSync(new URL("fixtures/firmware-v1.json", import.meta.url), "utf8");
  expect(unpackFirmware(text)).toMatchObject([{ board: "V2", version: "2.1.2", capacity: 20_480 }]);
  expect(() => unpackFirmware(text.replace('"version":1', '"version":2'))).toThrow("newer MakeDock");
});
