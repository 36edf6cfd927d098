import { english } from "../../protocol/support/localize/english.js";
import { notLoaded, WorkerClient } from "../../protocol/support/worker-client.js";
import type { HexApi } from "./hex.worker.js";
import type { BoardFile } from "../../host-sdk/micropython/files.js";
import type { Firmware, HexContents } from "../../host-sdk/micropython/micropython-hex.js";

let client: WorkerClient<HexApi> | undefined;
let lastFirmwares: Firmware[] = [];

function worker(): WorkerClient<HexApi> {
  return (client ??= new WorkerClient(
    new Worker(new URL("./hex.worker.js", import.meta.url), { type: "module" }),
    notLoaded(english("The hex builder")),
  ));
}

/** Reads a MicroPython hex in the worker. */
export function readHexFile(text: string): Promise<HexContents> {
  return worker().call((api) => api.read(text));
}

/** Which of these modules a firmware lacks. */
export async function modulesMissingFrom(firmware: Firmware, names: readonly string[]): Promise<string[]> {
  return names.length === 0 ? [] : worker().call((api) => api.modulesMissingFrom(firmware, names));
}

/** Firmware as the text that a project keeps it in. */
export const packFirmware = (firmwares: Firmware[]): Promise<string> =>
  worker().call((api) => api.packFirmware(firmwares));

/** The firmware in that text. */
export const unpackFirmware = (text: string): Promise<Firmware[]> =>
  worker().call((api) => api.unpackFirmware(text));

/** Builds a hex of the files and the firmware in the worker. */
export function buildHex(files: readonly BoardFile[], firmwares: Firmware[]): Promise<string> {
  const isSame =
    firmwares.length === lastFirmwares.length &&
    firmwares.every((firmware) => lastFirmwares.includes(firmware));
  lastFirmwares = firmwares;
  return worker().call((api) => api.build(files, isSame ? undefined : firmwares));
}
