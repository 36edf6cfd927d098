// Splits Python into tokens, whatever is wrong with it.
import { PYTHON_KEYWORDS } from "../../../sdk/common/python-keywords.js";

/** One token of Python, with its place in the source. */
export interface Token {
  kind: "name" | "keyword" | "number" | "string" | "operator" | "stray";
  text: string;
  from: number;
  to: number;
  /** Whether a line break that no backslash continues comes before it. */
  startsRow: boolean;
  /** Of a string whose closing quote is missing. */
  isOpen?: boolean;
  /** Of a bracket: the one that it pairs with, even if that is of the wrong kind. */
  partner?: Token;
  /** Its place in its statement, and how many brackets are open around it. */
  index: number;
  depth: number;
}

/** The quotes that a word processor puts in place of straight ones. */
export const CURLY_QUOTES = /[“”„‘’‚]/;

const GAP = /(?:[ \t\f]+|\\\n|#[^\n]*|\n)/y;
const STRING_START = /(?:[rR][bBfF]?|[bBfF][rR]?|[uU])?("""|'''|"|')/y;
const PATTERNS: [Token["kind"], RegExp][] = [
  [
    "number",
    /0[xX][\da-fA-F_]+|0[bB][01_]+|0[oO][0-7_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][+-]?\d+)?[jJ]?/y,
  ],
  ["name", /[\p{L}_][\p{L}\p{N}\p{M}_]*/uy],
  ["operator", /\.\.\.|->|(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=:])=?|!=|[~.,;()[\]{}]/y],
  // Text between curly quotes is one mistake, not one for each word.
  ["stray", /[“”„][^“”"\n]*[“”"]?|[‘’‚][^‘’'\n]*[‘’']?|[^]/uy],
];

function matchAt(pattern: RegExp, source: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(source);
}

function readString(source: string, from: number): Pick<Token, "kind" | "to" | "isOpen"> | undefined {
  const [start, quote] = matchAt(STRING_START, source, from) ?? [];
  if (!start || !quote) return undefined;
  let to = from + start.length;
  while (to < source.length && (quote.length === 3 || source[to] !== "\n")) {
    if (source.startsWith(quote, to)) return { kind: "string", to: to + quote.length };
    to += source[to] === "\\" ? 2 : 1;
  }
  return { kind: "string", to: Math.min(to, source.length), isOpen: true };
}

function readOther(source: string, from: number): Pick<Token, "kind" | "to"> {
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, from)?.[0];
    if (text) return { kind: PYTHON_KEYWORDS.has(text) ? "keyword" : kind, to: from + text.length };
  }
  throw new Error("The last pattern matches any character.");
}

/** `source` must end its lines with LF. Comments and spaces give no token. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let startsRow = true;
  for (let from = 0; from < source.length;) {
    const gap = matchAt(GAP, source, from)?.[0];
    if (gap) {
      startsRow ||= gap === "\n";
      from += gap.length;
      continue;
    }
    const { kind, to, isOpen }: Pick<Token, "kind" | "to" | "isOpen"> =
      readString(source, from) ?? readOther(source, from);
    tokens.push({ kind, text: source.slice(from, to), from, to, startsRow, isOpen, index: 0, depth: 0 });
    startsRow = false;
    from = to;
  }
  return tokens;
}

/** The closing bracket for each opening one. */
export const CLOSER_OF = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

/** Whether a token opens a bracket. */
export const isOpener = (token?: Token): boolean => CLOSER_OF.has(token?.text ?? "");
/** Whether a token closes a bracket. */
export const isCloser = (token?: Token): boolean => [")", "]", "}"].includes(token?.text ?? "");

/** Whether a token is a number, a string, `True`, `False` or `None`. */
export const isLiteral = (token?: Token): boolean =>
  token?.kind === "number" ||
  token?.kind === "string" ||
  ["True", "False", "None"].includes(token?.text ?? "");

/** Whether a bracket after this token would be a call or an index. */
export const endsValue = (token?: Token): boolean =>
  token?.kind === "name" || isLiteral(token) || isCloser(token);

/** Splits at each `separator` that lies no deeper in brackets than the first token. */
export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === separator && token.depth === tokens[0]!.depth) parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts;
}
