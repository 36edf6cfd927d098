import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { isServersOwn, SITE_FOLDERS } from "../../offline/release.js";
import { filesIn, writeRelease } from "../../offline/write-release.js";
import { LIBRARIES_OPTION } from "../build-flags.js";
import { readPathAndOptions } from "../command.js";
import { copyParts, FIRMWARE_SETTINGS, SERVED_LIBRARIES } from "../copy-parts.js";
import { writeFiles } from "../files.js";
import { findFirmware } from "../fs/hex-files.js";
import { librariesIn } from "../libraries.js";
import type { Firmware } from "../../../host-sdk/micropython/micropython-hex.js";

const TO_THE_DEMO = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="refresh" content="0; url=demo/" />
    <title>MakeDock</title>
    <link rel="icon" href="demo/icon.svg" />
  </head>
  <body>
    <a href="demo/">MakeDock</a>
  </body>
</html>
`;
const COMPRESSIBLE = /\.(js|css|html|json|hex|svg|ttf)$/;
/** The two higher levels take twenty times as long. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

/** What `makedock site --help` prints. */
export const help = `Usage: makedock site DIR [--libraries DIR] [--firmware HEX]... [--download] [--compress]

Writes the demo editor as a folder for any static web server, under any path. Over HTTPS it works offline after one
visit, and can be installed as an app. Run it again after an update of MakeDock. Files of your own in DIR stay, and so
do the libraries and the firmware of an earlier run, unless you give others.

Options:
  --libraries DIR  A folder of libraries, as for build. They serve every project in the editor.
  --firmware HEX   MicroPython for the Python editor. Give one for V1 and one for V2.
  --download       Use the official MicroPython for both boards, and fetch it from GitHub if need be.
  --compress       Also write each file as .gz and .br, for a server that sends such files.`;

function firmwareFiles(firmwares: Firmware[]): [string, string][] {
  if (firmwares.length === 0) return [];
  const nameOf = ({ board }: Firmware): string => `${board.toLowerCase()}.hex`;
  const settings = firmwares.map((one) => [one.board, { url: nameOf(one), capacity: one.capacity }] as const);
  return [
    ...firmwares.map((one): [string, string] => [
      `extensions/filesystem/${nameOf(one)}`,
      one.before + one.after,
    ]),
    [FIRMWARE_SETTINGS, JSON.stringify(Object.fromEntries(settings))],
  ];
}

/** Gives the paths of the files that it writes. */
async function compress(folder: string, path: string): Promise<string[]> {
  const data = readFileSync(join(folder, path));
  const [gz, br] = await Promise.all([
    promisify(gzip)(data, { level: 9 }),
    promisify(brotliCompress)(data, BROTLI),
  ]);
  writeFileSync(join(folder, `${path}.gz`), gz);
  writeFileSync(join(folder, `${path}.br`), br);
  return [`${path}.gz`, `${path}.br`];
}

/** Writes the demo as a folder for a school's server. */
export async function run(args: string[]): Promise<void> {
  const [folder, values] = readPathAndOptions(args, "site takes one folder.", {
    libraries: LIBRARIES_OPTION,
    firmware: { type: "string", multiple: true },
    download: { type: "boolean" },
    compress: { type: "boolean" },
  });
  const { firmware = [], download = false } = values;
  // Read first, so that a mistake in them leaves a folder that is being served as it was.
  const added = firmwareFiles(firmware.length > 0 || download ? await findFirmware(firmware, download) : []);
  if (values.libraries) added.push([SERVED_LIBRARIES, JSON.stringify(await librariesIn(values.libraries))]);

  await copyParts(folder, SITE_FOLDERS, async (copied) => {
    await writeFiles(folder, added);
    const own = SITE_FOLDERS.flatMap((part) => filesIn(folder, part)).filter(
      (path) => isServersOwn(path) && !copied.includes(path),
    );
    writeRelease(folder, [...copied, ...own]);
    // A file that the school may edit would be hidden by its compressed copy.
    const worthIt = copied.filter(
      (path) => values.compress && COMPRESSIBLE.test(path) && !isServersOwn(path),
    );
    return (await Promise.all(worthIt.map((path) => compress(folder, path)))).flat();
  });
  if (!existsSync(join(folder, "index.html"))) writeFileSync(join(folder, "index.html"), TO_THE_DEMO);
  console.log(`Wrote the demo to ${folder}. Serve that folder over HTTPS, and open demo/ in it.`);
}
