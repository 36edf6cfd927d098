// Asks Lezer's Python grammar about one statement at a time.
import { parser } from "@lezer/python";
import type { Statement } from "./statements.js";
import type { Token } from "./tokens.js";

const MOST_REMEMBERED = 5000;

/** What must stand before and after a statement that is only a part of a larger one. */
const CONTEXT = new Map<string, [before: string, after: string]>([
  ["elif", ["if a:a\n", ""]],
  ["else", ["if a:a\n", ""]],
  ["except", ["try:a\n", ""]],
  ["finally", ["try:a\n", ""]],
  ["try", ["", "\nfinally:a"]],
  ["@", ["", "\ndef a():a"]],
]);

/** Only a token's kind matters. That also hides what the grammar would refuse wrongly: `1.` and a bare `yield`. */
function standIn({ kind, text }: Token, next?: Token): string {
  if (text === "yield" && (!next || [")", ";"].includes(next.text))) return "a";
  return { name: "a", number: "0", string: '""' }[kind as string] ?? text;
}

/** By outline. Most statements share theirs with others, and a keystroke changes only one. */
const errorPositions = new Map<string, number>();

function findError(outline: string): number {
  try {
    const cursor = parser.parse(outline).cursor();
    while (!cursor.type.isError && cursor.next());
    return cursor.type.isError ? cursor.from : -1;
  } catch {
    // Lezer builds its tree by recursion, which thousands of nested brackets overflow.
    return -1;
  }
}

function errorPosition(outline: string): number {
  const position = errorPositions.get(outline) ?? findError(outline);
  if (errorPositions.size >= MOST_REMEMBERED) errorPositions.clear();
  errorPositions.set(outline, position);
  return position;
}

/** The index of the first token that the grammar refuses, or the number of tokens if they end too soon. */
export function firstRefused({ tokens, keyword, colon }: Statement): number | undefined {
  const [before, after] = CONTEXT.get(keyword) ?? ["", ""];
  const words = tokens.map((token, index) => `${standIn(token, tokens[index + 1])} `);
  // Or the grammar would take a bracket after `with` for newer Python's list of items.
  if (tokens[0]!.text === "with") words[0] = "with a, ";
  const body = tokens.at(-1) === colon ? "a" : "";
  const position = errorPosition(`${before}${words.join("")}${body}${after}\n`);
  if (position < 0) return undefined;
  let end = before.length;
  const index = words.findIndex((word) => (end += word.length) - 1 > position);
  return index < 0 ? tokens.length : index;
}
