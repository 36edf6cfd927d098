import { mkdirSync, readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { MakeCodeCompiler, projectInFolder, type CodeProblem, type DownloadRequest } from "makedock/compiler";
import { programOf } from "makedock/project";
import { pythonProjectIn } from "../../../host-sdk/project/archive/python-project.js";
import { UsageError } from "../command.js";
import { diskFolder } from "../disk-folder.js";
import { about, readBytes, writeFiles } from "../files.js";
import { editorFolder } from "../installation.js";
import { LIBRARIES_OPTION, librariesIn } from "../libraries.js";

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
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      output: { type: "string", short: "o" },
      board: { type: "string" },
      libraries: LIBRARIES_OPTION,
      online: { type: "boolean", default: false },
      service: { type: "string" },
      firmware: { type: "string", multiple: true, default: [] },
    },
  });
  const { output, online, service } = values;
  const board = values.board?.toUpperCase();
  const [folder, ...more] = positionals;
  if (!folder || more.length > 0 || !output) throw new UsageError("build takes one folder, and -o HEX.");
  if (board !== undefined && board !== "V1" && board !== "V2") throw new UsageError("--board is V1 or V2.");
  if (service !== undefined && !URL.canParse(service)) throw new UsageError("--service takes a URL.");
  if (!statSync(folder).isDirectory()) {
    throw new Error(
      `${folder}: it is a file, not a project's folder. For a hex, run makedock extract first.`,
    );
  }

  let advice = "";
  const allowDownload = ({ kind, description, hosts }: DownloadRequest): boolean => {
    if (online) console.error(`Getting ${description}, through ${new Intl.ListFormat("en").format(hosts)}.`);
    else
      advice =
        kind === "library"
          ? " Name the folder with --libraries DIR, or add --online."
          : " Add --online to get it.";
    return online;
  };
  let errors = 0;
  const onProblem = ({ severity, file, line, message }: CodeProblem): void => {
    if (severity === "error") errors++;
    console.error(severity === "info" ? message : `${join(folder, file)}:${line}: ${severity}: ${message}`);
  };

  const write = async (hex: string): Promise<void> => {
    await about(output, () => mkdirSync(dirname(output), { recursive: true }));
    await writeFiles(new Map([[output, hex]]));
    console.log(`Wrote ${output}.`);
  };

  const files = await projectIn(folder);
  if (programOf(files).language === "micropython") {
    const { buildMicroPython } = await import("../fs/build-project.js");
    return write(
      await about(folder, () =>
        buildMicroPython(files, { board, firmware: values.firmware, mayDownload: online }),
      ),
    );
  }
  const cacheFolder = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "makedock", "makecode");
  const copies = await librariesIn(values.libraries);
  const compiler = await MakeCodeCompiler.start({
    assets: join(editorFolder(), "compiler"),
    libraries: () => copies,
    allowDownload,
    service,
    cacheFolder,
  });
  const hex = await compiler.build(files, { board, onProblem }).catch((cause: Error) => {
    const message = errors > 0 ? `It has ${errors} error${errors > 1 ? "s" : ""}.` : cause.message;
    throw new Error(`${folder}: ${message}${advice}`, { cause });
  });
  await write(hex);
}

/** A MicroPython program needs no pxt.json. */
async function projectIn(folder: string): Promise<Record<string, string>> {
  const names = readdirSync(folder).filter((name) =>
    statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
  );
  const listing = new Map(names.map((name) => [name, () => readBytes(join(folder, name))]));
  const python = names.includes("pxt.json") ? undefined : await about(folder, () => pythonProjectIn(listing));
  return python ?? projectInFolder(diskFolder(folder));
}
