import type { BoardVersion, Builder, ProjectFiles } from "makedock/host";
import { programOf } from "makedock/project";
import { english } from "../../../protocol/support/localize/english.js";
import { translated } from "../../../protocol/support/localize/locale.js";
import { projectName } from "../../../protocol/support/loose-config.js";
import { configOf } from "../app/catalogue.js";
import type { BoardEditor } from "./board-editor.js";
import { DIAGRAM } from "./parts/diagram-file.js";

/** Something that an added board can run. */
export interface BoardProgram {
  name: string;
  build(version: BoardVersion): Promise<string>;
  /** The text of its diagram, if it has parts. */
  diagram?(): Promise<string | undefined>;
}

/** Its program is in the Python extension, which only the first board's Flash can ask for a hex. */
export const isMicroPython = (files: Readonly<ProjectFiles>): boolean =>
  programOf(files).language === "micropython";

/** A project as a program for an added board. Its files are read each time that it is built. */
export function projectProgram(
  builder: Builder,
  name: string,
  read: () => Promise<ProjectFiles>,
): BoardProgram {
  return {
    name,
    diagram: async () => (await read())[DIAGRAM],
    async build(board) {
      const files = await read();
      if (isMicroPython(files))
        throw new Error(
          english("Flash this MicroPython project to board 1, and then copy that board's program."),
        );
      return builder.build(files, { board });
    },
  };
}

/** An example as a program for an added board. */
export function exampleProgram(builder: Builder, files: ProjectFiles): BoardProgram {
  return projectProgram(builder, translated(projectName(files)), () => Promise.resolve(files));
}

/** The examples that a project wants on boards of their own, by `demo.boards` in its `pxt.json`. */
export function examplePrograms({ builder, examples }: BoardEditor, files: ProjectFiles): BoardProgram[] {
  const wanted = [configOf(files).demo?.boards].flat();
  return wanted.flatMap((name) =>
    typeof name === "string" && Object.hasOwn(examples, name) ? exampleProgram(builder, examples[name]!) : [],
  );
}
