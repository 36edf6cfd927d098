import { existsSync } from "node:fs";
import { join } from "node:path";
import { readPathAndOptions, UsageError } from "../command.js";
import { copyParts } from "../copy-parts.js";
import { editorFolder } from "../installation.js";

const PARTS = ["extensions", "compiler", "makecode"];

/** What `makedock copy --help` prints. */
export const help = `Usage: makedock copy DIR [--only PART]...

Puts the static parts where your server finds them, such as public/makedock. Run it again after an update of MakeDock.
Files of your own in DIR stay.

  DIR/extensions/NAME/index.html  The extensions' pages
  DIR/compiler/                   The assets of MakeCodeCompiler and MakeCodeSimulator
  DIR/makecode/index.html         The MakeCode editor

Options:
  --only PART  Copy only ${PARTS.join(", ")}.`;

/** Copies the static parts into an embedder's folder. */
export async function run(args: string[]): Promise<void> {
  const [folder, { only }] = readPathAndOptions(args, "copy takes one folder.", {
    only: { type: "string", multiple: true },
  });
  const unknown = only?.find((part) => !PARTS.includes(part));
  if (unknown) throw new UsageError(`There is no part "${unknown}". Choose from: ${PARTS.join(", ")}.`);

  const parts = only ?? PARTS.filter((part) => existsSync(join(editorFolder(), part)));
  await copyParts(folder, parts);
  console.log(`Copied ${parts.join(", ")} to ${folder}.`);
}
