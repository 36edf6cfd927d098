import { MicropythonFsHex } from "@microbit/microbit-fs";
import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import { v2Firmware } from "../support/v2-firmware.js";
import { hexFor, memoryOf, micropythonHex } from "../support/boards.js";
import { expect, test } from "../support/browser/test.js";
import { timed } from "./measure.js";
import { median, report } from "./report.js";

test("the filesystem manager", async () => {
  const firmwares = [
    { hex: micropythonHex(), boardId: 0x9900 },
    { hex: v2Firmware(100), boardId: 0x9903 },
  ];
  const theirs = new MicropythonFsHex(firmwares);
  const template = new HexTemplate(firmwares.flatMap(({ hex }) => readMicroPythonHex(hex).firmwares));
  const ratios = [];
  const hexes = [];
  for (let edit = 0; edit < 9; edit++) {
    const data = Buffer.from(`print(${edit})\n`.repeat(200));
    theirs.write("main.py", data);
    // Reading a character makes V8 join the pieces of the string.
    const ours = await timed(() => (hexes[0] = template.build([{ name: "main.py", data }])).charCodeAt(1e6));
    ratios.push(ours / (await timed(() => (hexes[1] = theirs.getUniversalHex()).charCodeAt(1e6))));
  }
  for (const version of ["V1", "V2"]) {
    const [ours, peers] = hexes.map((hex) =>
      Buffer.concat(Object.values(memoryOf(version, hexFor(version, hex)))),
    );
    expect(ours.equals(peers)).toBe(true);
  }
  report("rebuilding a Universal Hex", median(ratios), "× microbit-fs", { atMost: 0.25 });
});
