import { findNodeAtLocation, parseTree, type JSONPath, type ParseError } from "jsonc-parser";
import type { ProjectFiles } from "../../../host/contracts.js";
import type { Dependency } from "../../../project/libraries/reference.js";
import type { Place } from "../../types.js";

/** A fault that one value in the project's `pxt.json` is to blame for. */
export class ConfigFault extends Error {
  constructor(
    message: string,
    readonly path: JSONPath,
  ) {
    super(message);
  }
}

/** Where the project names a package, or else the library that needs it. */
export const pathOf = ({ name, neededBy }: Dependency): JSONPath => ["dependencies", neededBy ?? name];

/** Where `pxt.json` stops being JSON; or else where that value stands; or else its start. Browsers' own errors need not say. */
export function placeInConfig({ "pxt.json": stored = "" }: Readonly<ProjectFiles>, path: JSONPath): Place {
  // A byte-order mark is no fault, and a space keeps the offsets.
  const text = stored.replaceAll("\uFEFF", " ");
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { disallowComments: true });
  const value = root && path.length > 0 ? findNodeAtLocation(root, path) : undefined;
  const entry = value?.parent?.type === "property" ? value.parent : value;
  const { offset, length } = errors[0] ?? entry ?? { offset: 0, length: 0 };
  const line = text.slice(0, offset).split(/\r\n?|\n/).length;
  return { file: "pxt.json", line, from: offset, to: offset + length };
}
