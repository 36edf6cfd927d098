import { nestStatements } from "./blocks.js";
import type { Mark } from "./mark.js";
import { Scopes } from "./scopes.js";
import { readStatements, type Statement } from "./statements.js";
import { checkSyntax } from "./syntax.js";

/** Three times what fits on any board. A longer file is not read, so that typing in it stays quick. */
export const LONGEST_CHECKED = 96 * 1024;

/** All that can be learnt from one file, without the others and without knowing the board. */
export class SourceFile {
  /** With LF between its lines, as the editor counts positions. */
  readonly text: string;
  readonly statements: Statement[];
  /** The statements whose syntax is wrong. */
  readonly broken = new Set<Statement>();
  readonly marks: Mark[] = [];
  readonly scopes: Scopes;
  /** Every name that is written in it. */
  readonly words = new Set<string>();

  constructor(text: string) {
    this.text = text.replace(/\r\n?/g, "\n");
    this.statements = this.isTooLong ? [] : readStatements(this.text);
    for (const statement of this.statements) {
      for (const { kind, text } of statement.tokens) if (kind === "name") this.words.add(text);
      const mark = checkSyntax(statement);
      if (!mark) continue;
      this.marks.push(mark);
      this.broken.add(statement);
    }
    this.marks.push(...nestStatements(this.statements, this.broken));
    this.scopes = new Scopes(this.statements);
  }

  get isTooLong(): boolean {
    return this.text.length > LONGEST_CHECKED;
  }

  /** Whether it may make names in ways that reading cannot follow. */
  get isDynamic(): boolean {
    return (
      this.isTooLong ||
      ["exec", "globals", "locals", "setattr", "__getattr__"].some((word) => this.words.has(word))
    );
  }
}
