// pxt fails on source that is too deep or too long without saying where. These find the place afterwards.
import { english, str } from "../../../../protocol/support/localize/english.js";
import type { ProjectFiles } from "../../../host/contracts.js";
import type { CodeProblem } from "../../types.js";
import type { TypeScript } from "../pxt-api.js";
import { allNodes, nodesOf, placeIn } from "./source-places.js";

/** A board keeps a text's length in 16 bits. */
const LONGEST_TEXT = 0xffff;

/** Whether an error's message is that of a full stack, in any of the engines. */
export const isStackOverflow = (message: string): boolean =>
  /Maximum call stack size|too much recursion/.test(message);

interface Depth {
  depth: number;
  at: number;
}

function deepestBracket(text: string): Depth {
  let deepest = { depth: 0, at: 0 };
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[()[\]{}]/g)) {
    depth += "([{".includes(bracket) ? 1 : -1;
    if (depth > deepest.depth) deepest = { depth, at: index };
  }
  return deepest;
}

/** Python is not parsed here, so a chain shows only as a line with many operators. */
function deepestInPython(text: string): Depth {
  const lines = [...text.matchAll(/.+/g)].map(({ 0: line, index }) => ({
    depth: line.match(/[-+*/%.&|]|\b(?:and|or|if)\b/g)?.length ?? 0,
    at: index,
  }));
  return lines.reduce((a, b) => (b.depth > a.depth ? b : a), deepestBracket(text));
}

function deepestInTypeScript(ts: TypeScript, file: string, text: string): Depth {
  let deepest = { depth: 0, at: 0 };
  try {
    for (const { node, depth } of nodesOf(ts, file, text))
      if (depth > deepest.depth) deepest = { depth, at: node.pos };
    return deepest;
  } catch {
    return { ...deepestBracket(text), depth: Number.MAX_SAFE_INTEGER };
  }
}

/** The place where the source is deepest. */
export function tooDeep(ts: TypeScript, files: Readonly<ProjectFiles>): CodeProblem | undefined {
  const [deepest] = Object.entries(files)
    .filter(([file]) => /\.(ts|py)$/.test(file))
    .map(([file, text]) => ({
      file,
      text,
      ...(file.endsWith(".py") ? deepestInPython(text) : deepestInTypeScript(ts, file, text)),
    }))
    .sort((a, b) => b.depth - a.depth);
  if (!deepest) return undefined;
  const { file, text, at } = deepest;
  const { line, from } = placeIn(file, text, at, text.length);
  const message = english(
    "This is nested too deeply for the compiler, or is too long a chain of steps. Split it up with variables or functions.",
  );
  return { severity: "error", message, file, line, from, to: Math.min(from + 1, text.length) };
}

/** Each text that is longer than a board's can be. */
export function tooLong(ts: TypeScript, files: Readonly<ProjectFiles>): CodeProblem[] {
  const large = Object.fromEntries(Object.entries(files).filter(([, text]) => text.length > LONGEST_TEXT));
  const nodes = [...allNodes(ts, large)];
  const tagged = new Set(nodes.map(({ node }) => node.tag && node.template));
  return nodes
    .filter(({ node, depth }) => depth > 0 && !tagged.has(node) && (node.text?.length ?? 0) > LONGEST_TEXT)
    .map(({ file, node }) => ({
      severity: "error",
      message: english(
        str`This text has {${node.text!.length}, number} characters, and one on a micro:bit may have {${LONGEST_TEXT}, number}. Split it up.`,
      ),
      ...placeIn(file, files[file]!, node.pos, node.end),
    }));
}
