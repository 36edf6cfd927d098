// Names, attributes and modules that do not exist, or not on this board.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { PYTHON_KEYWORDS } from "../../../sdk/common/python-keywords.js";
import { BUILTINS, isDeclared, MODULES } from "./api/index.js";
import type { Import } from "./imports.js";
import { makeCodeAdvice } from "./makecode.js";
import { didYouMean, markAt, markUnknown, whyUnavailable, type Mark, type Target } from "./mark.js";
import type { Program, Step } from "./program.js";
import type { SourceFile } from "./source-file.js";
import { headsAround, type Statement } from "./statements.js";
import type { Thing } from "./thing.js";
import { endsValue, type Token } from "./tokens.js";

/** Looking for what was meant takes time, and nobody reads more marks than this. */
const MOST_MARKS = 200;

const MICROBIT = MODULES.get("microbit")!.shape!.members();
const UPDATE = /^(?:[-+*/%&|^]|\*\*|\/\/|<<|>>)=$/;

const BEFORE_CONDITION = ["if", "elif", "while", "and", "or", "not"];
const AFTER_CONDITION = [":", "and", "or", "<", ">", "<=", ">=", "==", "!="];

const isSpecial = (name: string): boolean => name.startsWith("_") && name.endsWith("__");

/** Finds the unknown names and attributes in one file. */
export class NameCheck {
  readonly #marks: Mark[] = [];
  /** A missing import is marked where it is first felt, not at every use. */
  readonly #advised = new Set<string>();
  /** The names on lines that cannot be read: one of those lines may have been meant to define it. */
  readonly #doubtful: Set<string>;

  constructor(
    private readonly program: Program,
    private readonly file: SourceFile,
    private readonly target: Target,
  ) {
    this.#doubtful = new Set([...file.broken].flatMap(({ tokens }) => tokens.map(({ text }) => text)));
  }

  run(): Mark[] {
    const { statements, broken, scopes } = this.file;
    for (const source of scopes.imports)
      if (!broken.has(source.statement)) this.#checkImport(source, source.statement);
    for (const statement of statements) {
      if (this.#marks.length >= MOST_MARKS) break;
      if (!broken.has(statement) && !this.#isAssembly(statement)) this.#checkStatement(statement);
    }
    return this.#marks;
  }

  /** Under `@micropython.asm_thumb`, a function is not Python. */
  #isAssembly(statement: Statement): boolean {
    if (!this.file.words.has("asm_thumb")) return false;
    const { statements, scopes } = this.file;
    const { head } = scopes.of(statement);
    return [statement, head && statements[statements.indexOf(head) - 1]].some(
      (one) => one?.keyword === "@" && one.tokens.at(-1)!.text === "asm_thumb",
    );
  }

  #isTried(statement: Statement): boolean {
    return [statement, ...headsAround(statement)].some(
      ({ keyword }) => keyword === "try" || keyword === "except",
    );
  }

  /** A program that asks which board it is on knows what it is doing. */
  #checkAvailable(token: Token, thing: Thing, statement: Statement): void {
    const reason = whyUnavailable(thing.only, this.target, token.text);
    if (!reason || this.#isTried(statement)) return;
    if (["hasattr", "uname", "dir"].some((word) => this.file.words.has(word))) return;
    this.#marks.push(markAt(token, reason));
  }

  #checkImport({ module, member }: Import, statement: Statement): void {
    const thing = this.program.module(module.text);
    if (thing) {
      if (!member || statement.tokens.find(({ text }) => text === "import")?.index === member.index - 1)
        this.#checkAvailable(module, thing, statement);
      if (member?.kind === "name" && !this.#isTried(statement))
        this.#checkAttribute(member, thing, module.text, statement);
    } else if (!this.#isTried(statement) && !isSpecial(module.text)) {
      if (this.target.modules?.includes(module.text)) return;
      const { files } = this.program;
      const advise = (meant?: string): string =>
        meant?.toLowerCase() === module.text.toLowerCase() && files.has(meant)
          ? english(str`Names must match in case: the file is ${meant}.py.`)
          : didYouMean(meant) || english(str`Add ${module.text}.py.`);
      const describe = (meant?: string): string =>
        `${english(str`Nothing provides "${module.text}".`)} ${advise(meant)}`;
      this.#marks.push(markUnknown(module, [...files.keys(), ...MODULES.keys()], describe));
    }
  }

  #checkStatement(statement: Statement): void {
    const { tokens } = statement;
    for (const token of tokens) {
      const [before, after] = [tokens[token.index - 1], tokens[token.index + 1]];
      const isName = token.kind === "name" && before?.text !== "." && !this.file.scopes.declaring.has(token);
      const isArgumentName = token.depth > 0 && after?.text === "=";
      const isLiteral = token.kind === "string" || (token.text === "[" && !endsValue(before));
      if (!isLiteral && (!isName || isArgumentName)) continue;

      const steps = this.program.follow(token, { file: this.file, statement });
      const { thing } = steps[0]!;
      const isForeign = isName && (!thing || thing === BUILTINS.get("input"));
      const end = after?.text === "." ? (steps[1]?.token ?? token) : token;
      const advice = isForeign && makeCodeAdvice(this.file.text.slice(token.from, end.to));
      // The rest of the line is MakeCode's too.
      if (advice) return void this.#marks.push(markAt({ from: token.from, to: end.to }, advice));
      if (!thing) this.#unknownName(token, statement);
      else if (isName) this.#checkAvailable(token, thing, statement);
      if (thing && token.index === 0 && UPDATE.test(after?.text ?? "")) this.#checkUpdate(token, statement);
      this.#checkSteps(token, steps, statement);
      this.#checkCalled(token, steps.at(-1)!, statement);
    }
  }

  #checkSteps(start: Token, steps: Step[], statement: Statement): void {
    steps.slice(1).forEach(({ token }, index) => {
      const owner = steps[index]!;
      if (token.kind !== "name" || !owner.thing) return;
      const written = this.file.text.slice(start.from, owner.token.to);
      this.#checkAttribute(token, owner.thing, /^.{1,40}$/.test(written) ? written : "", statement);
    });
  }

  /** `if button_a.is_pressed:` is always true, and `display.clear` does nothing. Python says nothing of either. */
  #checkCalled(start: Token, { token, thing }: Step, statement: Statement): void {
    if (thing?.kind !== "function" || !isDeclared(thing) || this.#isTried(statement)) return;
    if (this.#doubtful.has(start.text) || !this.program.knowsAllNames(this.file)) return;
    const [before, after] = [statement.tokens[start.index - 1], statement.tokens[token.index + 1]];
    const isCondition =
      statement.colon &&
      token.index < statement.colon.index &&
      BEFORE_CONDITION.includes(before?.text ?? "") &&
      AFTER_CONDITION.includes(after?.text ?? "");
    if (!isCondition && (before || after)) return;
    const call = `${token.text}()`;
    this.#marks.push({
      ...markAt(token, english(str`Without brackets, ${token.text} is not run. Write ${call}.`), call),
      isUnfinished: true,
    });
  }

  #checkAttribute(token: Token, { shape }: Thing, owner: string, statement: Statement): void {
    const name = token.text;
    const member = shape?.members().get(name);
    if (member) return this.#checkAvailable(token, member, statement);
    if (!shape?.isComplete || name.startsWith("_") || this.file.words.has("hasattr")) return;
    if ([...this.program.files.values()].some(({ scopes }) => scopes.storedAttributes.has(name))) return;
    if (this.file.words.has("AttributeError") && this.#isTried(statement)) return;
    const lack = owner ? english(str`${owner} has no ${name}.`) : english(str`This has no ${name}.`);
    const describe = (meant?: string): string => `${lack} ${didYouMean(meant)}`.trim();
    this.#marks.push(markUnknown(token, [...shape.members().keys()], describe));
  }

  #unknownName(token: Token, statement: Statement): void {
    const name = token.text;
    if (isSpecial(name) || this.#doubtful.has(name) || !this.program.knowsAllNames(this.file)) return;
    if (this.file.words.has("NameError") && this.#isTried(statement)) return;
    const missing = this.#missingImport(name);
    if (missing) {
      if (!this.#advised.has(missing))
        this.#marks.push(
          markAt(token, english(str`To use ${name}, add "${missing}" at the top of the file.`)),
        );
      this.#advised.add(missing);
      return;
    }
    const known = [...this.program.namesAt({ file: this.file, statement }), ...PYTHON_KEYWORDS];
    const describe = (meant?: string): string =>
      [
        english(str`Nothing is named ${name} here.`),
        didYouMean(meant) || english("Give it a value first, or put it in quotes if it is text."),
      ].join(" ");
    this.#marks.push(markUnknown(token, known, describe));
  }

  #missingImport(name: string): string | undefined {
    if (MICROBIT.has(name)) return "from microbit import *";
    if (name === "const") return "from micropython import const";
    return this.program.module(name) && `import ${name}`;
  }

  /** In a function, `score += 1` means a variable of the function's own. */
  #checkUpdate(token: Token, statement: Statement): void {
    const { head, bindings, lent } = this.file.scopes.of(statement);
    const name = token.text;
    if (head?.keyword !== "def" || bindings.has(name) || lent.has(name) || this.#doubtful.has(name)) return;
    if (!this.file.scopes.top.bindings.has(name)) return;
    this.#marks.push(
      markAt(token, english(str`To change ${name} in a function, start the function with "global ${name}".`)),
    );
  }
}
