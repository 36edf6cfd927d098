import { UsageError, type Command } from "./command.js";
import { describeError, errorCode } from "./errors.js";

interface Row {
  name: string;
  summary: string;
  /** A command's code is loaded only when it runs, so that each starts quickly. */
  load(): Promise<Command>;
}

const COMMANDS: Row[] = [
  {
    name: "dev",
    summary: "Serve the demo editor, with your extension in it if you name one",
    load: () => import("./commands/dev.js"),
  },
  { name: "create", summary: "Start a new extension", load: () => import("./commands/create.js") },
  {
    name: "bundle",
    summary: "Build an extension's page, to publish it",
    load: () => import("./commands/bundle.js"),
  },
  { name: "check", summary: "Resolve and check a pxt.json", load: () => import("./commands/check.js") },
  {
    name: "build",
    summary: "Compile a MakeCode project to a hex",
    load: () => import("./commands/build.js"),
  },
  {
    name: "extract",
    summary: "Write out the project inside a MakeCode hex",
    load: () => import("./commands/extract.js"),
  },
  {
    name: "copy",
    summary: "Put the pages and the compiler where your server finds them",
    load: () => import("./commands/copy.js"),
  },
  {
    name: "site",
    summary: "Write the demo editor as a folder for a school's server",
    load: () => import("./commands/site.js"),
  },
  {
    name: "buildsprites",
    summary: "Turn PNG sheets into a .jres and a .ts file",
    load: () => import("./commands/buildsprites.js"),
  },
  {
    name: "fs",
    summary: "Pack, unpack or list the files of a MicroPython hex",
    load: () => import("./commands/fs.js"),
  },
  {
    name: "run",
    summary: "Run or test a project or a hex on a virtual micro:bit",
    load: () => import("./commands/run.js"),
  },
];

const OVERVIEW = `Usage: makedock COMMAND [options]

Commands:
${COMMANDS.map(({ name, summary }) => `  ${name.padEnd(14)}${summary}`).join("\n")}

Options:
  -h, --help    Show this help, or after a command its own
  -v, --version Show MakeDock's version`;

const isHelp = (arg?: string): boolean => arg === "--help" || arg === "-h";
const findCommand = (name?: string): Row | undefined => COMMANDS.find((row) => row.name === name);

/** Runs the command that these arguments name. */
export async function dispatch([name, ...args]: string[]): Promise<void> {
  if (name === "help") return dispatch([...args, "--help"]);
  if (name === undefined || isHelp(name)) return console.log(OVERVIEW);
  if (name === "--version" || name === "-v") {
    const { readManifest } = await import("./installation.js");
    return console.log(readManifest().version);
  }
  const command = await findCommand(name)?.load();
  if (!command) throw new UsageError(`There is no command "${name}".`);
  return args.some(isHelp) ? console.log(command.help) : command.run(args);
}

/** Says why the command `name` failed, and gives the status to exit with. */
export function reportFailure(error: unknown, name?: string): number {
  console.error(`makedock: ${describeError(error)}`);
  const misused = error instanceof UsageError || errorCode(error).startsWith("ERR_PARSE_ARGS");
  const words = ["makedock", findCommand(name)?.name, "--help"];
  if (misused) console.error(`See ${words.filter(Boolean).join(" ")}`);
  return misused ? 2 : 1;
}
