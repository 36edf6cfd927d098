import { MicroPythonBuilder } from "makedock/micropython";
import { micropythonHex } from "./boards.js";
import { realFirmware } from "./firmware.js";
import { skipTest } from "./skipping.js";

const builder = new MicroPythonBuilder({
  firmware: {
    V1: async () => (await realFirmware("micropython-v1")) ?? micropythonHex(),
    V2: () => realFirmware("micropython-v2"),
  },
});

/** MicroPython with these files, for one board. Without that board's firmware, the test is skipped. */
export async function pythonHex(board, files) {
  if (board === "V2" && !(await realFirmware("micropython-v2"))) skipTest("It needs MicroPython 2.");
  if (board === "V1" && !(await realFirmware("micropython-v1"))) micropythonHex();
  return builder.build(files, { board });
}
