// Groups tokens into statements. Each stands alone, so that a mistake in one does not spill into the next.
import { isCloser, isOpener, splitAt, tokenize, type Token } from "./tokens.js";

/** One logical line of Python. */
export interface Statement {
  /** Never empty. */
  tokens: Token[];
  /** Its first word, passing over `async`. */
  keyword: string;
  /** The spaces and tabs before it. */
  margin: string;
  /** The colon that ends the head of an `if`, `def` or the like. */
  colon?: Token;
  /** The head of the block that it is in. */
  parent?: Statement;
}

/** The keywords that start a block. */
export const HEADS = new Set("if elif else while for def class try except finally with".split(" "));

/** These cannot stand between brackets, so a bracket before them was never closed. */
const NEVER_IN_BRACKETS = new Set(
  "assert break class continue def del elif except finally global import nonlocal pass raise return try while with".split(
    " ",
  ),
);

function pairBrackets(tokens: Token[]): void {
  let open: Token[] = [];
  for (const token of tokens) {
    if (token.startsRow && NEVER_IN_BRACKETS.has(token.text)) open = [];
    if (isOpener(token)) open.push(token);
    const opener = isCloser(token) ? open.pop() : undefined;
    if (opener) [opener.partner, token.partner] = [token, opener];
  }
}

function headColon(tokens: Token[]): Token | undefined {
  let lambdas = 0;
  return tokens.find(({ text, depth }) => {
    if (depth === 0 && text === "lambda") lambdas++;
    return depth === 0 && text === ":" && lambdas-- === 0;
  });
}

function marginOf(source: string, { from }: Token): string {
  return /^[ \t]*/.exec(source.slice(source.lastIndexOf("\n", from - 1) + 1, from))![0];
}

/** Splits source into statements, even where it has mistakes. */
export function readStatements(source: string): Statement[] {
  const all = tokenize(source);
  pairBrackets(all);
  const statements: Statement[] = [];
  let pairedUpTo = -1;
  let depth = 0;
  for (const token of all) {
    let current = statements.at(-1);
    if (!current || (token.startsRow && token.from > pairedUpTo)) {
      const margin = marginOf(source, token);
      // After a bracket that is never closed, a guess: rows that are indented further belong to it.
      const goesOn =
        current && depth > 0 && margin.length > current.margin.length && current.tokens.at(-1)!.text !== ":";
      if (!goesOn || !current) {
        statements.push((current = { tokens: [], keyword: "", margin }));
        depth = 0;
      }
    }
    if (isCloser(token) && token.partner) depth = Math.max(0, depth - 1);
    token.depth = depth;
    token.index = current.tokens.push(token) - 1;
    if (isOpener(token)) depth++;
    pairedUpTo = Math.max(pairedUpTo, token.partner?.from ?? -1);
  }
  for (const statement of statements) {
    const [first, second] = statement.tokens;
    statement.keyword = (first!.text === "async" && second ? second : first!).text;
    if (HEADS.has(statement.keyword)) statement.colon = headColon(statement.tokens);
  }
  return statements;
}

/** The simple statements on a line: those after the head's colon, if there is a head, and between semicolons. */
export function clausesOf({ tokens, keyword, colon }: Statement): Token[][] {
  const body = HEADS.has(keyword) ? tokens.slice(colon ? colon.index + 1 : tokens.length) : tokens;
  return splitAt(body, ";").filter((clause) => clause.length > 0);
}

/** What stands before each `=` of an assignment, and last the value. A lambda's defaults are part of the value. */
export function sidesOf(clause: Token[]): Token[][] {
  const lambda = clause.findIndex(({ text, depth }) => text === "lambda" && depth === 0);
  if (lambda < 0) return splitAt(clause, "=");
  const sides = splitAt(clause.slice(0, lambda), "=");
  return [...sides.slice(0, -1), sides.at(-1)!.concat(clause.slice(lambda))];
}

/** The heads of the blocks around a statement, innermost first. */
export function headsAround(statement: Statement): Statement[] {
  const heads: Statement[] = [];
  for (let head = statement.parent; head; head = head.parent) heads.push(head);
  return heads;
}
