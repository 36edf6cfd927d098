// What the editor offers at a position: completions, the signature of the call, and help on a name.
import { MODULES } from "./api/index.js";
import { importsIn } from "./imports.js";
import type { Program } from "./program.js";
import type { SourceFile } from "./source-file.js";
import type { Statement } from "./statements.js";
import type { Thing } from "./thing.js";
import { endsValue, isCloser, isOpener, type Token } from "./tokens.js";

/** What may be typed at a place, and where the name that it replaces starts. */
export interface Completions {
  /** Where the word that they complete starts. */
  from: number;
  things: Thing[];
  /** Whether Python's own words may stand here too. */
  takesKeywords: boolean;
}

/** The call around the cursor, and which of its arguments the cursor is in. */
export interface Signature {
  /** Where the call's bracket opens. */
  from: number;
  thing: Thing;
  /** The parameter that is being written. */
  active: number;
}

/** The first token of the `a.b(c).d` that ends at this one. */
function chainStart(tokens: readonly Token[], end: Token): Token {
  for (let token = end; ;) {
    const first = isCloser(token) ? (token.partner ?? token) : token;
    const before = tokens[first.index - 1];
    const previous = before?.text === "." ? tokens[first.index - 2] : isOpener(first) && before;
    if (!previous || !endsValue(previous)) return first;
    token = previous;
  }
}

/** Answers an editor's questions about places in one file. */
export class Assistant {
  constructor(
    private readonly program: Program,
    private readonly file: SourceFile,
  ) {}

  completionsAt(position: number): Completions | undefined {
    const { statement, token } = this.#before(position);
    const gap = this.file.text.slice(token?.to ?? 0, position);
    const isInside = token && (position < token.to || (position === token.to && token.kind !== "operator"));
    const word = isInside && (token.kind === "name" || token.kind === "keyword") ? token : undefined;
    if (/#.*$/.test(gap) || (isInside && !word)) return undefined;

    const from = word?.from ?? position;
    const isOnNewRow = gap.includes("\n") && token?.depth === 0 && !isOpener(token);
    const earlier = statement && !isOnNewRow ? statement.tokens.filter(({ to }) => to <= from) : [];
    const things = this.#candidates(earlier, statement, word);
    if (!things) return undefined;
    const takesKeywords =
      earlier.at(-1)?.text !== "." && !["import", "from"].includes(earlier[0]?.text ?? "");
    return { from, takesKeywords, things: things.filter(({ name }) => !name.startsWith("__")) };
  }

  signatureAt(position: number): Signature | undefined {
    const { statement, token } = this.#before(position);
    if (!statement || !token) return undefined;
    const isOnSameRow = !this.file.text.slice(token.to, position).includes("\n");
    const earlier = statement.tokens.slice(0, token.index + 1);
    const opener = earlier.findLast(
      ({ text, partner, index }) =>
        text === "(" && endsValue(earlier[index - 1]) && (partner ? partner.from >= position : isOnSameRow),
    );
    const callee = opener && earlier[opener.index - 1]!;
    const thing = callee && !this.file.scopes.declaring.has(callee) && this.#thingEndingAt(callee, statement);
    if (!opener || !thing || !thing.parameters) return undefined;

    const written = earlier.slice(opener.index + 1).filter(({ depth }) => depth === opener.depth + 1);
    const commas = written.filter(({ text }) => text === ",");
    const [name, equals] = written.filter(({ index }) => index > (commas.at(-1)?.index ?? 0));
    const active =
      equals?.text === "="
        ? thing.parameters.findIndex((parameter) => /\w+/.exec(parameter)?.[0] === name!.text)
        : thing.parameters.findIndex(
            (parameter, index) => index === commas.length || parameter.startsWith("*"),
          );
    return { from: opener.from, thing, active };
  }

  helpAt(position: number): { from: number; to: number; thing: Thing } | undefined {
    const { statement, token } = this.#before(position + 1);
    if (!statement || token?.kind !== "name" || position > token.to) return undefined;
    const isModule = importsIn(statement.tokens).some(({ module }) => module === token);
    const thing = isModule ? this.program.module(token.text) : this.#thingEndingAt(token, statement);
    return thing && (thing.help ?? thing.parameters) ? { from: token.from, to: token.to, thing } : undefined;
  }

  /** The last token that starts before a position. */
  #before(position: number): { statement?: Statement; token?: Token } {
    const statement = this.file.statements.findLast(({ tokens }) => tokens[0]!.from < position);
    return { statement, token: statement?.tokens.findLast(({ from }) => from < position) };
  }

  #thingEndingAt(end: Token, statement: Statement): Thing | undefined {
    const steps = this.program.follow(chainStart(statement.tokens, end), { file: this.file, statement });
    return steps.find(({ token }) => token === end)?.thing;
  }

  /** Undefined where a new name is being made up. */
  #candidates(earlier: Token[], statement: Statement | undefined, word?: Token): Thing[] | undefined {
    const membersOf = (thing?: Thing): Thing[] => [...(thing?.shape?.members().values() ?? [])];
    const [first, last] = [earlier[0]?.text, earlier.at(-1)?.text];
    if (last === "def" || last === "class" || last === "as" || last === "for") return undefined;
    if (first === "from" && earlier.some(({ text }) => text === "import"))
      return membersOf(this.program.module(earlier[1]!.text));
    if (first === "import" || first === "from") {
      if (last !== first && last !== ",") return undefined;
      const own = [...this.program.files].filter(([name, file]) => file !== this.file && name !== "main");
      const names = new Set([...own.map(([name]) => name), ...MODULES.keys()]);
      return Array.from(names, (name) => this.program.module(name)!);
    }
    const owner = earlier.at(-2);
    if (last === ".")
      return owner && statement ? membersOf(this.#thingEndingAt(owner, statement)) : undefined;
    if (first === "def" && word && this.file.scopes.declaring.has(word)) return undefined;
    const place = { file: this.file, statement };
    return Array.from(this.program.namesAt(place), (name) => this.program.lookUp(name, place)!);
  }
}
