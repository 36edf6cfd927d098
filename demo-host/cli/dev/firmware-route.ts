import { readMicroPythonHex } from "../../../host-sdk/micropython/micropython-hex.js";
import { readText } from "../files.js";
import { localFirmwarePath } from "../firmware.js";
import { reply, type Route } from "./server.js";

const FOLDER = "/extensions/filesystem/";

/** Offers this machine's MicroPython to the filesystem extension, as an embedder would. */
export function firmwareRoute(): Route {
  const path = localFirmwarePath();
  let capacity: number | undefined;
  return async ({ url, response }) => {
    if (path && url.pathname === `${FOLDER}v1.hex`) return reply(response, 200, await readText(path));
    if (!path || url.pathname !== `${FOLDER}firmware.json`) return false;
    capacity ??= readMicroPythonHex(await readText(path)).firmwares[0]?.capacity;
    return reply(response, 200, JSON.stringify({ V1: { url: "v1.hex", capacity } }), "application/json");
  };
}
