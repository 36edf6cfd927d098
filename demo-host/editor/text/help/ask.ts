import type { EditorState } from "@codemirror/state";
import type { MakeCodeCompiler } from "makedock/compiler";
import type { Project } from "makedock/host";
import { TypingPause } from "../typing-pause.js";

type Question = "suggest" | "signature" | "describe";
type Answer<Name extends Question> = Awaited<ReturnType<MakeCodeCompiler[Name]>>;

/** The way to the language service. */
export interface Asking {
  /** Puts a question about one place in the code. */
  ask: <Name extends Question>(
    question: Name,
    state: EditorState,
    offset: number,
  ) => Promise<Answer<Name> | undefined>;
  /** What to wait after a key, before asking. */
  pause: TypingPause;
}

/** Asks about the text as it stands in the editor. Why a compiler has failed is among the problems already. */
export function askingAbout(
  project: Project,
  file: string,
  compiler: () => Promise<MakeCodeCompiler>,
): Asking {
  const pause = new TypingPause({ least: 100, most: 400 });
  async function ask(question: Question, { doc }: EditorState, offset: number): Promise<unknown> {
    const files = { ...(await project.files()), [file]: doc.toString() };
    return pause.timed<unknown>((await compiler())[question](files, { file, offset }));
  }
  return { ask: ((...request) => ask(...request).catch(() => undefined)) as Asking["ask"], pause };
}
