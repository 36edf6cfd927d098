import type { Project, ProjectFiles } from "makedock/host";
import { showDialog } from "makedock/lit";
import { editConfig, programOf } from "makedock/project";

const EDITORS: Record<string, string> = { "main.ts": "tsprj", "main.py": "pyprj" };

/** Whether an edit to this file makes it the program at once. MakeCode keeps `main.ts` in step with the blocks. */
export const takesOverWhenEdited = (name: string, files: Readonly<ProjectFiles>): boolean =>
  name === "main.ts" && programOf(files).language === "blocks";

/** Whether the file is another form of the program, which may be out of date, and could be made the program. */
export const couldTakeOver = (name: string, files: Readonly<ProjectFiles>): boolean =>
  name in EDITORS && programOf(files).derived.includes(name) && !takesOverWhenEdited(name, files);

/** Makes `main.ts` or `main.py` the file that is built, and that MakeCode opens. */
export function makeProgram(project: Project, name: string): Promise<void> {
  return project.update((files) => ({
    "pxt.json": editConfig(files["pxt.json"]!, (config) => {
      config.preferredEditor = EDITORS[name];
      if (!config.files.includes(name)) config.files.push(name);
    }),
  }));
}

/** The same, once the user knows what would go. */
export async function askToMakeProgram(project: Project, name: string): Promise<void> {
  const { main } = programOf(await project.files());
  const current = main === "main.blocks" ? "the blocks" : main;
  const agreed = await showDialog({
    heading: `Make ${name} the program?`,
    body: `${name} may be older than ${current}. It will run instead, and MakeCode will write ${current} anew from it. Changes that are only in ${current} will then be lost.`,
    buttons: [
      { label: "Cancel", value: false },
      { label: `Use ${name}`, value: true, kind: "danger" },
    ],
  });
  if (agreed) await makeProgram(project, name);
}
