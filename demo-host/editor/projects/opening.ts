import { projectInFiles } from "makedock/compiler";
import type { ProjectFiles } from "makedock/host";
import { showDialog } from "makedock/lit";
import type { StoredProject } from "makedock/project";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { readTextFile, type FilesByPath } from "../app/disk.js";
import { importProject } from "../app/project-file.js";
import { importEverything, readEverything, type Belongings } from "./everything.js";
import { asPythonProject, openable } from "./python-project.js";

/** The file endings that the import dialog offers. */
export const PROJECT_FILE_TYPES = ".hex,.mkcd,.zip,.json,.py";

/** Stores what these files hold beside the user's projects, and gives the project to open. */
export async function importFiles(belongings: Belongings, files: FilesByPath): Promise<StoredProject> {
  const [only, ...more] = Object.values(files);
  const isJson = only && more.length === 0 && /\.json$/i.test(only.name);
  const everything = isJson && readEverything(only.name, await readTextFile(only));
  return everything
    ? importEverything(belongings, everything)
    : belongings.saved.add(await readProject(files));
}

/** The project in a hex, a `.mkcd`, a zip, a folder, a Python file, or a file that the demo exported. */
async function readProject(files: FilesByPath): Promise<ProjectFiles> {
  const [only, ...more] = Object.values(files);
  const single = more.length === 0 ? only : undefined;
  const name =
    Object.keys(files)[0]
      ?.split("/")[0]!
      .replace(/\.\w+$/, "") || "Untitled";
  if (single && /\.py$/i.test(single.name))
    return asPythonProject(await projectInFiles({ "main.py": single }), name);
  const isExported = single && /\.json$/i.test(single.name) && single.name !== "pxt.json";
  if (isExported) return openable(importProject(single.name, await readTextFile(single)), name);
  try {
    return openable(await projectInFiles(files), name);
  } catch (error) {
    const python = single && /\.hex$/i.test(single.name) && (await pythonInHex(single));
    if (!python) throw error;
    return asPythonProject(python, name);
  }
}

/** Undefined for any other hex, and for MicroPython without files, which is firmware and no project. */
async function pythonInHex(file: File): Promise<ProjectFiles | undefined> {
  const { projectInMicroPythonHex } = await import("makedock/micropython");
  const files = await readTextFile(file)
    .then(projectInMicroPythonHex)
    .catch(() => ({}));
  return Object.keys(files).some((name) => name !== "_firmware.json") ? files : undefined;
}

/** Shows why the files did not open. Gives the hex, if it is one without a project and the user wants it flashed. */
export async function explainRefusal(error: Error, files: FilesByPath = {}): Promise<string | undefined> {
  const [only, ...more] = Object.values(files);
  const isProgram =
    only && more.length === 0 && /\.hex$/i.test(only.name) && "code" in error && error.code === "invalid";
  const text = isProgram ? await readTextFile(only).catch(() => "") : "";
  const canFlash = text.trimStart().startsWith(":");
  const wantsFlash = await showDialog({
    heading: msg("This could not be opened"),
    body: translated(error.message),
    buttons: [
      { label: msg("Close"), value: false },
      ...(canFlash ? [{ label: msg("Flash it"), value: true, kind: "primary" as const }] : []),
    ],
  });
  return wantsFlash ? text : undefined;
}
