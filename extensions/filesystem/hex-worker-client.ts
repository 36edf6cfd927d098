import { wrap, type Remote } from "comlink";
import type { HexApi } from "./hex.worker.js";
import type { BoardFile } from "./model/files.js";
import type { Firmware, HexContents } from "./model/micropython-hex.js";

let api: Remote<HexApi> | undefined;
let failed: Promise<never>;
let lastFirmwares: Firmware[] = [];

function inWorker<Result>(call: (api: Remote<HexApi>) => Promise<Result>): Promise<Result> {
  if (!api) {
    const worker = new Worker(new URL("./hex.worker.js", import.meta.url), { type: "module" });
    failed = new Promise(
      (_resolve, reject) =>
        (worker.onerror = () => reject(new Error("The hex builder could not be loaded. Reload the page."))),
    );
    api = wrap<HexApi>(worker);
  }
  return Promise.race([call(api), failed]);
}

export function readHexFile(text: string): Promise<HexContents> {
  return inWorker((worker) => worker.read(text));
}

export function buildHex(files: readonly BoardFile[], firmwares: Firmware[]): Promise<string> {
  const isSame =
    firmwares.length === lastFirmwares.length &&
    firmwares.every((firmware) => lastFirmwares.includes(firmware));
  lastFirmwares = firmwares;
  return inWorker((worker) => worker.build(files, isSame ? undefined : firmwares));
}
