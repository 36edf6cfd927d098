import type { EditorState } from "@codemirror/state";
import type { MakeCodeCompiler } from "makedock/compiler";
import type { Project } from "makedock/host";

type Question = "suggest" | "signature" | "describe";
type Answer<Name extends Question> = Awaited<ReturnType<MakeCodeCompiler[Name]>>;

/** Puts a question about one place in the code to the language service. */
export type Ask = <Name extends Question>(
  question: Name,
  state: EditorState,
  offset: number,
) => Promise<Answer<Name> | undefined>;

/** Asks about the text as it stands in the editor. Why a compiler has failed is among the problems already. */
export function askingAbout(project: Project, file: string, compiler: () => Promise<MakeCodeCompiler>): Ask {
  async function ask(question: Question, { doc }: EditorState, offset: number): Promise<unknown> {
    const files = { ...(await project.files()), [file]: doc.toString() };
    return (await compiler())[question](files, { file, offset });
  }
  return ((...request) => ask(...request).catch(() => undefined)) as Ask;
}
