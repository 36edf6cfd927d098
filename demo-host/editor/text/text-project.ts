import type { Project, ProjectFiles } from "makedock/host";
import { programOf } from "makedock/project";
import { askToConfirm } from "../../../extensions/sdk/lit/widgets/dialog.js";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { configChange } from "../app/catalogue.js";

const EDITORS: Record<string, string> = { "main.ts": "tsprj", "main.py": "pyprj" };

/** Whether an edit to this file makes it the program at once. MakeCode keeps `main.ts` in step with the blocks. */
export const takesOverWhenEdited = (name: string, files: Readonly<ProjectFiles>): boolean =>
  name === "main.ts" && programOf(files).language === "blocks";

/** Whether the file is another form of the program, which may be out of date, and could be made the program. */
export const couldTakeOver = (name: string, files: Readonly<ProjectFiles>): boolean =>
  name in EDITORS && programOf(files).derived.includes(name) && !takesOverWhenEdited(name, files);

/** Makes `main.ts` or `main.py` the file that is built, and that MakeCode opens. */
export function makeProgram(project: Project, name: string): Promise<void> {
  return project.update((files) =>
    configChange(files, (config) => {
      config.preferredEditor = EDITORS[name];
      if (!config.files.includes(name)) config.files.push(name);
    }),
  );
}

/** The same, once the user knows what would go. */
export async function askToMakeProgram(project: Project, name: string): Promise<void> {
  const { main } = programOf(await project.files());
  const agreed = await askToConfirm({
    heading: msg(str`Make ${name} the program?`),
    body:
      main === "main.blocks"
        ? msg(
            str`${name} may be older than the blocks. It will run instead, and MakeCode will write the blocks anew from it. Changes that are only in the blocks will then be lost.`,
          )
        : msg(
            str`${name} may be older than ${main}. It will run instead, and MakeCode will write ${main} anew from it. Changes that are only in ${main} will then be lost.`,
          ),
    yes: msg(str`Use ${name}`),
    kind: "danger",
  });
  if (agreed) await makeProgram(project, name);
}
