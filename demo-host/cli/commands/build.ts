import { statSync } from "node:fs";
import { BUILD_OPTIONS, checkBuildFlags } from "../build-flags.js";
import { builderFor, projectIn } from "../build-folder.js";
import { boardOption, readPathAndOptions, UsageError } from "../command.js";
import { writeFile } from "../files.js";

/** What `makedock build --help` prints. */
export const help = `Usage: makedock build DIR -o HEX [--board V1|V2] [--libraries DIR] [--online]

Compiles the MakeCode project in DIR. It finds MakeCode's packages, MakeDock's, those in DIR/pxt_modules and those
named by file:. The hex holds the project's source, so MakeCode opens it.
A MicroPython project, or a folder with a main.py and no pxt.json, gives a MicroPython hex.

Options:
  -o, --output HEX  Where to write the hex.
  --board V1|V2     Build for one board. Default: a Universal Hex, for both.
  --libraries DIR   A folder of libraries as GitHub's "Download ZIP" gives them, zipped or not. It may be
                    given more than once.
  --online          Get a missing library or native runtime from MakeCode's servers, and keep it in
                    ~/.cache/makedock. For a runtime, they are sent the C++ of the project's packages.
  --service URL     With --online, a mirror of MakeCode's web API.
  --firmware HEX    For MicroPython, a hex that holds the firmware. It may be given once for each board.`;

/** Compiles a MakeCode project to a hex. */
export async function run(args: string[]): Promise<void> {
  const usage = "build takes one folder, and -o HEX.";
  const [folder, { output, ...values }] = readPathAndOptions(args, usage, {
    output: { type: "string", short: "o" },
    board: { type: "string" },
    ...BUILD_OPTIONS,
  });
  if (!output) throw new UsageError(usage);
  const board = boardOption(values.board);
  checkBuildFlags(values);
  if (!statSync(folder).isDirectory()) {
    throw new Error(
      `${folder}: it is a file, not a project's folder. For a hex, run makedock extract first.`,
    );
  }

  const build = await builderFor(folder, await projectIn(folder, values), values);
  await writeFile(output, await build(board));
  console.log(`Wrote ${output}.`);
}
