// Builds a folder, for both `build` and `run`.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import {
  MakeCodeCompiler,
  type CodeProblem,
  type DownloadRequest,
  type LibraryCopy,
} from "makedock/compiler";
import type { BoardVersion, ProjectFiles } from "makedock/host";
import { programOf } from "makedock/project";
import { projectForBuild } from "../../host-sdk/project/archive/project-in-folder.js";
import { pythonProjectIn } from "../../host-sdk/project/archive/python-project.js";
import type { BuildFlags } from "./build-flags.js";
import { diskFolder } from "./disk-folder.js";
import { errorCode } from "./errors.js";
import { about, readBytes } from "./files.js";
import { cachePath, editorFolder } from "./installation.js";
import { librariesIn } from "./libraries.js";

/** Gives the hex for one board, or without one a Universal Hex. */
export type Build = (board?: BoardVersion) => Promise<string>;

/** A project, and the libraries that `--libraries` supplies for it. */
interface Sources {
  files: ProjectFiles;
  copies: LibraryCopy[];
}

/** Reads the project in a folder. A MicroPython program needs no pxt.json, and then has each file that is not `leftOut`. */
export async function projectIn(folder: string, flags: BuildFlags, leftOut?: RegExp): Promise<Sources> {
  const names = readdirSync(folder).filter(
    (name) => !leftOut?.test(name) && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
  );
  const listing = new Map(names.map((name) => [name, () => readBytes(join(folder, name))]));
  const python = names.includes("pxt.json") ? undefined : await about(folder, () => pythonProjectIn(listing));
  if (python) return { files: python, copies: [] };
  const copies = await librariesIn(flags.libraries);
  return { files: await projectForBuild(diskFolder(folder), () => copies), copies };
}

/** Starts the builder that the project needs. It prints each problem, and its errors name the folder. */
export async function builderFor(folder: string, sources: Sources, flags: BuildFlags): Promise<Build> {
  const { files } = sources;
  if (programOf(files).language !== "micropython") {
    const compile = await startCompiler(folder, sources, flags);
    return (board) => about(folder, () => compile(board));
  }
  const { buildMicroPython } = await import("./fs/build-project.js");
  const { firmware, online } = flags;
  return (board) => about(folder, () => buildMicroPython(files, { board, firmware, mayDownload: online }));
}

async function startCompiler(folder: string, { files, copies }: Sources, flags: BuildFlags): Promise<Build> {
  const { online, service } = flags;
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
  const compiler = await MakeCodeCompiler.start({
    assets: join(editorFolder(), "compiler"),
    libraries: () => copies,
    allowDownload,
    service,
    cacheFolder: cachePath("makecode"),
  });
  return (board) => {
    let errors = 0;
    const onProblem = ({ severity, file, line, message }: CodeProblem): void => {
      if (severity === "error") errors++;
      console.error(severity === "info" ? message : `${join(folder, file)}:${line}: ${severity}: ${message}`);
    };
    return compiler.build(files, { board, onProblem }).catch((cause: Error) => {
      const message = errors > 0 ? `It has ${errors} error${errors > 1 ? "s" : ""}.` : cause.message;
      throw Object.assign(new Error(`${message}${advice}`, { cause }), { code: errorCode(cause) });
    });
  };
}
