import type { Answers, Cursor } from "../../help-types.js";
import type { MakeCode, PxtCompileOptions } from "../pxt-api.js";
import { pythonHelp } from "./python-help.js";
import { Snippets } from "./snippets.js";
import { typeScriptHelp } from "./typescript-help.js";

/** pxt's language service. It parses again only the files that have changed since the last question. */
export class LanguageService {
  /** The files whose declarations pxt has collected, apart from the one that is being edited. */
  #collected: [name: string, text: string][] = [];
  #snippets?: Snippets;

  constructor(private readonly makecode: MakeCode) {}

  answer<Question extends keyof Answers>(
    question: Question,
    options: PxtCompileOptions,
    cursor: Cursor,
    text: string,
  ): Answers[Question] | undefined {
    const { pxtc } = this.makecode;
    const { file } = cursor;
    const isPython = file.endsWith(".py");
    if (!isPython && !file.endsWith(".ts")) return undefined;
    // As it is typed: an old project's calls have been updated in the options, which moves its offsets.
    options.fileSystem[file] = text;
    if (!options.sourceFiles.includes(file)) options.sourceFiles.push(file);
    // What MakeCode made of the Python last time would declare all its names a second time.
    if (isPython) options.fileSystem[file.replace(/py$/, "ts")] = " ";
    pxtc.service.performOperation("setOptions", { options });

    const others = Object.entries(options.fileSystem).filter(([name]) => name !== file);
    const isSame = ([name, text]: [string, string], at: number): boolean =>
      this.#collected[at]?.[0] === name && this.#collected[at][1] === text;
    if (!this.#snippets || others.length !== this.#collected.length || !others.every(isSame)) {
      pxtc.service.performOperation("apiInfo", {});
      this.#snippets = new Snippets(pxtc);
      this.#collected = others;
    }
    const help = isPython
      ? pythonHelp(pxtc, cursor, text)
      : typeScriptHelp(pxtc, cursor, text, this.#snippets);
    return help[question]();
  }
}
