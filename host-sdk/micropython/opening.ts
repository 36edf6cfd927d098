import type { ProjectFiles } from "../host/contracts.js";
import { FIRMWARE_FILE, storingBoardFile } from "../project/board-files.js";
import { applyChanges } from "../project/store/file-changes.js";
import { byName } from "./files.js";
import { readMicroPythonHex } from "./micropython-hex.js";
import { packFirmware } from "./project-firmware.js";

/**
 * The files in a MicroPython hex: one for a V1, a V2 or both, or an old one with a script appended.
 * @throws a `MakeDockError` that says what the hex is instead.
 */
export async function filesInHex(hex: string): Promise<Record<string, Uint8Array>> {
  return byName(readMicroPythonHex(hex).files);
}

/**
 * A MicroPython hex as a project: its files, and its firmware in `_firmware.json`. Binary files are in Base64.
 * @throws a `MakeDockError` that says what the hex is instead.
 */
export async function projectInMicroPythonHex(hex: string): Promise<ProjectFiles> {
  const { files, firmwares } = readMicroPythonHex(hex);
  return files.reduce<ProjectFiles>(
    (project, file) => ({ ...applyChanges(project, storingBoardFile(project, file.name, file.data)).files }),
    firmwares.length > 0 ? { [FIRMWARE_FILE]: packFirmware(firmwares) } : {},
  );
}
