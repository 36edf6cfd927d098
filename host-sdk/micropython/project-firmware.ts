// The MicroPython that a hex came with, as its project keeps it: each board's hex without files, deflated, in Base64.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { MakeDockError } from "../../protocol/errors.js";
import { fromBase64, toBase64 } from "../../protocol/formats/base64.js";
import { parseJsonFile } from "../../protocol/formats/json-file.js";
import { LIMITS } from "../../protocol/limits.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { refuse } from "../../protocol/support/refuse.js";
import { FIRMWARE_FILE } from "../project/board-files.js";
import { readMicroPythonHex, type Firmware } from "./micropython-hex.js";

const FORMAT = { format: "makedock/firmware", version: 1 };

/** The text of a project's firmware file. */
export function packFirmware(firmwares: readonly Firmware[]): string {
  const hexes = firmwares.map(({ before, after }) => toBase64(deflateSync(strToU8(before + after))));
  return JSON.stringify({ ...FORMAT, hexes });
}

/** @throws a `MakeDockError` if the file is damaged, or newer. */
export function unpackFirmware(text: string): Firmware[] {
  const { format, version, hexes } = parseJsonFile(FIRMWARE_FILE, text);
  if (format === FORMAT.format && Number(version) > FORMAT.version) {
    throw new MakeDockError("unsupported", english(str`${FIRMWARE_FILE} was saved by a newer MakeDock.`));
  }
  try {
    return (hexes as string[]).slice(0, 2).flatMap((packed) => {
      const bytes = inflateSync(fromBase64(packed)!, { out: new Uint8Array(LIMITS.hexBytes) });
      return readMicroPythonHex(strFromU8(bytes)).firmwares;
    });
  } catch (cause) {
    refuse(english(str`${FIRMWARE_FILE} is damaged. Open the hex again, or choose other firmware.`), {
      cause,
    });
  }
}
