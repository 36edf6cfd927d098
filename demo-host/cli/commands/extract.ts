import { lstatSync } from "node:fs";
import { join } from "node:path";
import { projectInHex } from "makedock/compiler";
import { readArguments, UsageError } from "../command.js";
import { about, holds, readHexBytes, writeFiles } from "../files.js";

/** What `makedock extract --help` prints. */
export const help = `Usage: makedock extract HEX DIR [--force]

Writes out the project inside a MakeCode hex, with the libraries that are packed in it in DIR/pxt_modules.

Options:
  --force  Replace files in DIR that differ.`;

/** The names come from someone else's file. None may lead out of the folder, or into what git runs. */
function safeParts(name: string): string[] {
  const parts = name.replace(/^(\.\/)+/, "").split("/");
  // eslint-disable-next-line no-control-regex -- No file name has these.
  const isUnsafe = (part: string): boolean => /^[. ]*$|^\.git[. ]*$|[\\:\x00-\x1f]/i.test(part);
  if (parts.some(isUnsafe))
    throw new Error(`It holds a file named ${JSON.stringify(name)}, which is not safe to write.`);
  return parts;
}

/** Whether the file is there already with another text. */
function differs(folder: string, parts: string[], text: string): boolean {
  let path = folder;
  for (const [depth, part] of parts.entries()) {
    path = join(path, part);
    const found = lstatSync(path, { throwIfNoEntry: false });
    const isLast = depth === parts.length - 1;
    if (!found) return false;
    if (!isLast && !found.isDirectory()) throw new Error(`${path}: it is a file or a link, not a folder.`);
    if (isLast && found.isDirectory()) throw new Error(`${path}: it is a folder, not a file.`);
    if (isLast && !found.isFile()) return true;
  }
  return !holds(path, Buffer.from(text));
}

/** Writes out the project that is inside a MakeCode hex. */
export async function run(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, { force: { type: "boolean" } });
  const [hex, folder, ...more] = positionals;
  if (!hex || !folder || more.length > 0) throw new UsageError("extract takes a hex and a folder.");

  const files = await about(hex, async () => {
    const project = await projectInHex(readHexBytes(hex), { pxtModules: true });
    return Object.entries(project).map(([name, text]) => ({ parts: safeParts(name), text }));
  });
  const inTheWay = files.filter(({ parts, text }) => differs(folder, parts, text));
  if (inTheWay.length > 0 && !values.force) {
    const names = inTheWay.map(({ parts }) => parts.join("/")).join(", ");
    throw new Error(`${folder}: it has another ${names} already. Add --force to replace what differs.`);
  }

  await writeFiles(
    folder,
    files.map(({ parts, text }) => [join(...parts), text]),
  );
  const libraries = new Set(files.flatMap(({ parts }) => (parts[0] === "pxt_modules" ? parts[1] : [])));
  const withLibraries = libraries.size > 0 ? `, with the libraries ${[...libraries].join(", ")}` : "";
  console.log(`Wrote ${files.length} files to ${folder}${withLibraries}.`);
}
