import type { Project, ProjectFiles } from "makedock/host";
import { editConfig } from "makedock/project";
import { configOf } from "../app/catalogue.js";

/** The language from which MakeCode would write `main.ts` anew when it opens the project, if there is one. */
export function sourceOfMain(files: Readonly<ProjectFiles>): "Blocks" | "Python" | undefined {
  const { preferredEditor, files: listed } = configOf(files);
  if (preferredEditor === "tsprj" || !listed) return undefined;
  if (preferredEditor === "pyprj") return "main.py" in files ? "Python" : undefined;
  return "main.blocks" in files ? "Blocks" : undefined;
}

/** Makes an edit to `main.ts` last in MakeCode. Gives what the user must be told, the one time that it applies. */
export async function markAsText(project: Project): Promise<string | undefined> {
  let source: string | undefined;
  await project.update((files) => {
    source = sourceOfMain(files);
    return source
      ? { "pxt.json": editConfig(files["pxt.json"]!, (config) => (config.preferredEditor = "tsprj")) }
      : ({} as ProjectFiles);
  });
  return (
    source &&
    `This was a ${source} project. It is now a text project, so that MakeCode keeps your edit to main.ts and does not write it anew from the ${source}.`
  );
}
