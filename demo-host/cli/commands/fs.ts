import { moduleOf } from "../../../extensions/filesystem/model/magic-comment.js";
import { readArguments, UsageError } from "../command.js";
import { findFirmware, openHex, printUsage } from "../fs/hex-files.js";
import { pack } from "../fs/pack.js";
import { printable, unpack } from "../fs/unpack.js";

/** What `makedock fs --help` prints. */
export const help = `Usage: makedock fs pack DIR|FILE.py -o HEX [--firmware HEX]... [--download]
       makedock fs unpack HEX DIR [--force]
       makedock fs ls HEX

Puts a folder's files into a MicroPython hex, takes them out of one, or lists them.
A single Python file is packed as main.py. Mistakes in the Python are warnings.

Options:
  -o, --output HEX    The hex to write.
      --firmware HEX  Any MicroPython hex. Give one for V1 and one for V2 to make a Universal Hex.
                      Default: Debian's firmware-microbit-micropython, or an earlier download.
      --download      Use the official builds for both boards, and fetch them from GitHub if need be.
      --force         Let unpack replace files that differ.`;

async function list(hex: string): Promise<void> {
  const { files, firmwares } = await openHex(hex);
  for (const file of files) {
    const module = moduleOf(file);
    console.log(
      `${String(file.data.length).padStart(6)}  ${printable(file.name)}${module ? `  (module ${module.name} ${module.version})` : ""}`,
    );
  }
  printUsage(files, firmwares, console.error);
}

/** Packs, unpacks or lists the files in a MicroPython hex. */
export async function run(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, {
    output: { type: "string", short: "o" },
    firmware: { type: "string", multiple: true },
    download: { type: "boolean" },
    force: { type: "boolean" },
  });
  const { output, firmware = [], download = false, force = false } = values;
  const [action, first, second, ...more] = positionals;
  if (action === "pack" && first && !second && output)
    return pack(first, output, await findFirmware(firmware, download));
  if (action === "unpack" && first && second && more.length === 0) return unpack(first, second, force);
  if (action === "ls" && first && !second) return list(first);
  throw new UsageError("Use fs pack DIR -o HEX, fs unpack HEX DIR, or fs ls HEX.");
}
