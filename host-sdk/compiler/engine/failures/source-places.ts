import type { ProjectFiles } from "../../../host/contracts.js";
import type { Place } from "../../types.js";
import type { TsNode, TypeScript } from "../pxt-api.js";

/** A part of a program's source. */
export interface SourceNode {
  file: string;
  node: TsNode;
  depth: number;
  /** The variable that it is the value of, or part of that, with its namespaces. */
  variable?: string;
}

/** Every node of one file. It keeps its own stack, since the file may be too deep for the engine's. */
export function* nodesOf(ts: TypeScript, file: string, text: string): Generator<SourceNode> {
  const root: TsNode = ts.createSourceFile(file, text, ts.ScriptTarget.ES5, false);
  const stack = [{ node: root, depth: 0, prefix: "", variable: undefined as string | undefined }];
  for (let next; (next = stack.pop());) {
    const { node, depth } = next;
    const name = node.name?.text && next.prefix + node.name.text;
    const prefix = node.kind === ts.SyntaxKind.ModuleDeclaration ? `${name}.` : next.prefix;
    const variable = node.kind === ts.SyntaxKind.VariableDeclaration ? name : next.variable;
    yield { file, node, depth, variable };
    ts.forEachChild(node, (child) => void stack.push({ node: child, depth: depth + 1, prefix, variable }));
  }
}

/** Every node of the TypeScript files. */
export function* allNodes(ts: TypeScript, files: Readonly<ProjectFiles>): Generator<SourceNode> {
  for (const [file, text] of Object.entries(files)) if (file.endsWith(".ts")) yield* nodesOf(ts, file, text);
}

/** The place of the text from `from` to `to`, without the white space before it. */
export function placeIn(file: string, text: string, from: number, to: number): Place {
  const start = from + text.slice(from, to).search(/\S|$/);
  return { file, line: text.slice(0, start).split("\n").length, from: start, to };
}
