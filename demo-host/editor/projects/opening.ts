import { projectInFiles } from "makedock/compiler";
import type { ProjectFiles } from "makedock/host";
import { showDialog } from "makedock/lit";
import { readTextFile, type FilesByPath } from "../app/disk.js";
import { importProject } from "../app/project-file.js";

/** The file endings that the import dialog offers. */
export const PROJECT_FILE_TYPES = ".hex,.mkcd,.zip,.json";

/** The project in a hex, a `.mkcd`, a zip, a folder, or a file that the demo exported. */
export async function readProject(files: FilesByPath): Promise<ProjectFiles> {
  const [only, ...more] = Object.values(files);
  const isExported = only && more.length === 0 && /\.json$/i.test(only.name) && only.name !== "pxt.json";
  return isExported ? importProject(only.name, await readTextFile(only)) : projectInFiles(files);
}

/** Shows why the files did not open. Gives the hex, if it is one without a project and the user wants it flashed. */
export async function explainRefusal(error: Error, files: FilesByPath = {}): Promise<string | undefined> {
  const [only, ...more] = Object.values(files);
  const isProgram =
    only && more.length === 0 && /\.hex$/i.test(only.name) && "code" in error && error.code === "invalid";
  const text = isProgram ? await readTextFile(only).catch(() => "") : "";
  const canFlash = text.trimStart().startsWith(":");
  const wantsFlash = await showDialog({
    heading: "This could not be opened",
    body: error.message,
    buttons: [
      { label: "Close", value: false },
      ...(canFlash ? [{ label: "Flash it", value: true, kind: "primary" as const }] : []),
    ],
  });
  return wantsFlash ? text : undefined;
}
