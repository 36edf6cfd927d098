import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { parseArgs } from "node:util";
import { UsageError } from "../command.js";
import { writeFiles } from "../files.js";
import { editorFolder } from "../installation.js";

const PARTS = ["extensions", "compiler", "makecode"];
/** Lists the files of the last copy, so that those which a newer MakeDock no longer has can go. */
const RECORD = ".makedock-copy.json";
const RECORD_VERSION = 1;
/** The embedder names a firmware in this file. */
const SETTINGS = "extensions/filesystem/firmware.json";

/** What `makedock copy --help` prints. */
export const help = `Usage: makedock copy DIR [--only PART]...

Puts the static parts where your server finds them, such as public/makedock. Run it again after an update of MakeDock.
Files of your own in DIR stay.

  DIR/extensions/NAME/index.html  The extensions' pages
  DIR/compiler/                   The assets of MakeCodeCompiler and MakeCodeSimulator
  DIR/makecode/index.html         The MakeCode editor

Options:
  --only PART  Copy only ${PARTS.join(", ")}.`;

function filesIn(dist: string, folder: string): string[] {
  return readdirSync(join(dist, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(dist, `${folder}/${entry.name}`) : `${folder}/${entry.name}`,
  );
}

/** Empty if there is no record that can be read: then nothing is removed. */
function lastCopy(folder: string): string[] {
  try {
    const { version, files } = JSON.parse(readFileSync(join(folder, RECORD), "utf8")) as Record<
      string,
      unknown
    >;
    const isPlain = (path: string): boolean => !/(^|[\\/])\.\.([\\/]|$)/.test(path);
    return version === RECORD_VERSION ? (files as unknown[]).map(String).filter(isPlain) : [];
  } catch {
    return [];
  }
}

/** Copies the static parts into an embedder's folder. */
export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { only: { type: "string", multiple: true } },
  });
  const [folder, ...more] = positionals;
  if (!folder || more.length > 0) throw new UsageError("copy takes one folder.");
  const unknown = values.only?.find((part) => !PARTS.includes(part));
  if (unknown) throw new UsageError(`There is no part "${unknown}". Choose from: ${PARTS.join(", ")}.`);

  const dist = realpathSync(editorFolder());
  mkdirSync(folder, { recursive: true });
  if (`${realpathSync(folder)}${sep}`.startsWith(dist + sep)) {
    throw new Error(`${folder}: it is inside MakeDock's own ${basename(dist)} folder.`);
  }
  const parts = values.only ?? PARTS.filter((part) => existsSync(join(dist, part)));
  const files = new Set(parts.flatMap((part) => filesIn(dist, part)));
  const before = lastCopy(folder);
  const isRenewed = (path: string): boolean => parts.some((part) => path.startsWith(`${part}/`));

  for (const path of files) cpSync(join(dist, path), join(folder, path), { force: path !== SETTINGS });
  for (const path of before)
    if (isRenewed(path) && !files.has(path)) rmSync(join(folder, path), { force: true });
  const record = { version: RECORD_VERSION, files: [...before.filter((path) => !isRenewed(path)), ...files] };
  await writeFiles(new Map([[join(folder, RECORD), JSON.stringify(record)]]));
  console.log(`Copied ${parts.join(", ")} to ${folder}.`);
}
