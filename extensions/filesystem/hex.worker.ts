import { expose } from "comlink";
import type { BoardFile } from "./model/files.js";
import { HexTemplate } from "./model/hex-template.js";
import { readMicroPythonHex, type Firmware } from "./model/micropython-hex.js";

let template: HexTemplate;

const api = {
  read: readMicroPythonHex,
  /** The firmware is given only when it has changed. */
  build(files: readonly BoardFile[], firmwares?: Firmware[]): string {
    if (firmwares) template = new HexTemplate(firmwares);
    return template.build(files);
  },
};

export type HexApi = typeof api;
expose(api);
