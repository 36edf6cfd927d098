import { existsSync } from "node:fs";
import type { BoardFile } from "../../../host-sdk/micropython/files.js";
import {
  readMicroPythonHex,
  type Firmware,
  type HexContents,
} from "../../../host-sdk/micropython/micropython-hex.js";
import {
  downloadFirmware,
  OFFICIAL_FIRMWARE,
} from "../../../extensions/filesystem/model/official-firmware.js";
import { usageOf } from "../../../host-sdk/micropython/storage.js";
import { parseFile, readHexBytes, writeFile } from "../files.js";
import { localFirmwarePath } from "../firmware.js";
import { cachePath } from "../installation.js";

/** Reads the firmware and the files in a MicroPython hex on disk. */
export const openHex = (path: string): Promise<HexContents> =>
  parseFile(path, readMicroPythonHex, readHexBytes);

async function defaultPaths(mayDownload: boolean): Promise<string[]> {
  const local = localFirmwarePath();
  if (local && !mayDownload) return [local];
  const downloads = Object.values(OFFICIAL_FIRMWARE).map((download) => ({
    download,
    path: cachePath(`${download.sha256}.hex`),
  }));
  for (const { download, path } of downloads.filter(({ path }) => mayDownload && !existsSync(path)))
    await writeFile(path, await downloadFirmware(download));
  return downloads.map(({ path }) => path).filter(existsSync);
}

/** The firmware in the given hexes or, if none is given, the firmware that is at hand. */
export async function findFirmware(
  given: string[],
  mayDownload: boolean,
  downloadFlag = "--download",
): Promise<Firmware[]> {
  const paths = given.length > 0 ? given : await defaultPaths(mayDownload);
  const firmwares = (await Promise.all(paths.map(openHex))).flatMap((contents) => contents.firmwares);
  if (firmwares.length === 0)
    throw new Error(
      `There is no MicroPython firmware with a filesystem here. Give --firmware HEX, or ${downloadFlag}.`,
    );
  if (new Set(firmwares.map(({ board }) => board)).size < firmwares.length)
    throw new Error(
      `${paths.join(" and ")} hold firmware for the same board. Give one for V1 and one for V2.`,
    );
  return firmwares;
}

/** Prints how much of each board's storage the files take. */
export function printUsage(files: BoardFile[], firmwares: Firmware[], print: (line: string) => void): void {
  for (const { board, version, capacity } of firmwares) {
    const { used, warning } = usageOf(files, board, capacity);
    print(`${board}, MicroPython ${version}: ${used} of ${capacity} bytes used`);
    if (warning) console.error(`warning: ${warning}`);
  }
}
