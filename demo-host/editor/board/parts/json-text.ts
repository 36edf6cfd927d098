// Edits that leave the rest of a JSON file as it was typed. jsonc-parser's own would spread each list over many lines.
import { findNodeAtLocation, parseTree, type JSONPath, type Node } from "jsonc-parser";

const nodeAt = (text: string, path: JSONPath): Node | undefined => findNodeAtLocation(parseTree(text)!, path);
const endOf = ({ offset, length }: Node): number => offset + length;
const replaced = (text: string, from: number, to: number, other: string): string =>
  text.slice(0, from) + other + text.slice(to);

/** A value on one line, as Wokwi writes its parts and wires. */
const inline = (value: unknown): string => JSON.stringify(value, null, 1).replace(/\n */g, " ");

/** What comes before an item: a line end and its indentation, or else a space. */
const gapBefore = (text: string, { offset }: Node): string =>
  /\r?\n[ \t]*$/.exec(text.slice(Math.max(0, offset - 100), offset))?.[0] ?? " ";

function withMember(text: string, container: Node, member: string): string {
  const last = container.children!.at(-1);
  if (last) return replaced(text, endOf(last), endOf(last), `,${gapBefore(text, last)}${member}`);
  // An empty list that starts a line of its own gets an item a line.
  const gap = container.parent && container.type === "array" ? gapBefore(text, container.parent) : " ";
  const indentation = gap === " " ? "" : gap.replace(/^\r?\n/, "");
  return replaced(text, container.offset + 1, endOf(container) - 1, gap + indentation + member + gap);
}

/** Sets the value at a path. What is missing of the path is made of objects. */
export function withValue(text: string, path: JSONPath, value: unknown): string {
  const node = nodeAt(text, path);
  if (node) return replaced(text, node.offset, endOf(node), inline(value));
  const [above, key] = [path.slice(0, -1), String(path.at(-1))];
  const parent = nodeAt(text, above);
  if (parent?.type !== "object") return withValue(text, above, { [key]: value });
  return withMember(text, parent, `${JSON.stringify(key)}: ${inline(value)}`);
}

/** Adds an item to the end of the list at a path, which is made if it is missing. */
export function withItem(text: string, path: JSONPath, item: unknown): string {
  const list = nodeAt(text, path);
  if (list?.type === "array") return withMember(text, list, inline(item));
  return withItem(withValue(text, path, []), path, item);
}

/** Takes an item out of the list at a path. */
export function withoutItem(text: string, path: JSONPath, index: number): string {
  const list = nodeAt(text, path)!;
  const [before, item, after] = [index - 1, index, index + 1].map((place) => list.children![place]);
  if (before) return replaced(text, endOf(before), endOf(item!), "");
  if (after) return replaced(text, item!.offset, after.offset, "");
  return replaced(text, list.offset + 1, endOf(list) - 1, "");
}
