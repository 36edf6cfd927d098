import { filesFormat } from "../../../extensions/filesystem/model/files-format.js";
import { builderOn } from "../../../host-sdk/micropython/builder.js";
import { byName, MAIN } from "../../../host-sdk/micropython/files.js";
import { FIRMWARE_FILE } from "../../../host-sdk/project/board-files.js";
import { looseJson } from "../../../protocol/support/loose-config.js";
import { findFirmware } from "./hex-files.js";

interface Options {
  board?: "V1" | "V2";
  firmware: string[];
  mayDownload: boolean;
}

/** The hex of a MicroPython project, on the firmware that is given, or else on the project's own. */
export async function buildMicroPython(
  project: Record<string, string>,
  { board, firmware, mayDownload }: Options,
): Promise<string> {
  const files = { ...project };
  if (firmware.length > 0) delete files[FIRMWARE_FILE];
  const firmwares = FIRMWARE_FILE in files ? [] : await findFirmware(firmware, mayDownload, "--online");
  // Until a project has been opened in the Python extension again, that keeps the files in its own data.
  const data = MAIN in files ? undefined : looseJson(files["filesystem.json"])?.data;
  return builderOn(firmwares).build({ ...files, ...(data ? byName(filesFormat.read(data)) : {}) }, { board });
}
