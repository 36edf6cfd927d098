import { expose } from "comlink";
import { MicroPythonBuilder } from "../../host-sdk/micropython/builder.js";
import { byName, type BoardFile } from "../../host-sdk/micropython/files.js";
import {
  modulesMissingFrom,
  readMicroPythonHex,
  type Firmware,
} from "../../host-sdk/micropython/micropython-hex.js";
import { packFirmware, unpackFirmware } from "../../host-sdk/micropython/project-firmware.js";

let builder = new MicroPythonBuilder();

const api = {
  read: readMicroPythonHex,
  modulesMissingFrom,
  packFirmware,
  unpackFirmware,
  /** The firmware is given only when it has changed. */
  build(files: readonly BoardFile[], changed?: Firmware[]): Promise<string> {
    if (changed) builder = MicroPythonBuilder.of(changed);
    return builder.build(byName(files));
  },
};

/** What the worker that reads and builds hexes offers. */
export type HexApi = typeof api;
expose(api);
