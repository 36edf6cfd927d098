import { existsSync } from "node:fs";
import { join } from "node:path";
import { packageFolder } from "./installation.js";

/** Debian's MicroPython for the V1: installed, or unpacked by a checkout's `npm start`. */
export function localFirmwarePath(): string | undefined {
  return [
    "/usr/share/firmware-microbit-micropython/firmware.hex",
    join(packageFolder, ".cache", "firmware", "firmware.hex"),
  ].find(existsSync);
}
