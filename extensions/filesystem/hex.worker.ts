import { expose } from "comlink";
import type { BoardFile } from "../../host-sdk/micropython/files.js";
import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import {
  modulesMissingFrom,
  readMicroPythonHex,
  type Firmware,
} from "../../host-sdk/micropython/micropython-hex.js";

let firmwares: Firmware[] = [];
let template: HexTemplate | undefined;

const api = {
  read: readMicroPythonHex,
  modulesMissingFrom,
  /** The firmware is given only when it has changed. */
  build(files: readonly BoardFile[], changed?: Firmware[]): string {
    if (changed) [firmwares, template] = [changed, undefined];
    return (template ??= new HexTemplate(firmwares)).build(files);
  },
};

/** What the worker that reads and builds hexes offers. */
export type HexApi = typeof api;
expose(api);
