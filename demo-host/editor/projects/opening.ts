import { projectInFiles } from "makedock/compiler";
import type { ProjectFiles } from "makedock/host";
import { showDialog } from "makedock/lit";
import type { StoredProject } from "makedock/project";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { readTextFile, type FilesByPath } from "../app/files/disk.js";
import { importProject } from "../app/project-file.js";
import { importEverything, readEverything, type UserStores } from "./everything.js";
import { asPythonProject, openable } from "./python-project.js";

/** The file endings that the import dialog offers. */
export const PROJECT_FILE_TYPES = ".hex,.mkcd,.zip,.json,.py";

/** The file, if there is just one and its name fits. */
function soleFile(files: FilesByPath, name: RegExp): File | undefined {
  const [only, ...more] = Object.values(files);
  return only && more.length === 0 && name.test(only.name) ? only : undefined;
}

/** Adds what these files hold to the user's projects, and gives the project to open. */
export async function importFiles(stores: UserStores, files: FilesByPath): Promise<StoredProject> {
  const json = soleFile(files, /\.json$/i);
  const everything = json && readEverything(json.name, await readTextFile(json));
  return everything ? importEverything(stores, everything) : stores.saved.add(await readProject(files));
}

/** The project in a hex, a `.mkcd`, a zip, a folder, a Python file, or a file that the demo exported. */
async function readProject(files: FilesByPath): Promise<ProjectFiles> {
  const name =
    Object.keys(files)[0]
      ?.split("/")[0]!
      .replace(/\.\w+$/, "") || "Untitled";
  const [script, json, hex] = [/\.py$/i, /\.json$/i, /\.hex$/i].map((ending) => soleFile(files, ending));
  if (script) return asPythonProject(await projectInFiles({ "main.py": script }), name);
  if (json && json.name !== "pxt.json")
    return openable(importProject(json.name, await readTextFile(json)), name);
  try {
    return openable(await projectInFiles(files), name);
  } catch (error) {
    const python = hex && (await pythonInHex(hex));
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
  const hex = "code" in error && error.code === "invalid" && soleFile(files, /\.hex$/i);
  const text = hex ? await readTextFile(hex).catch(() => "") : "";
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
