import { basename, resolve } from "node:path";
import { MAKECODE_PACKAGES } from "../../../host-sdk/project/libraries/bundled.js";

/** The editor's own files, and the packages that an embedder of MakeDock has. */
const RESERVED = [
  "main",
  "pxt",
  "tsconfig",
  "makedock",
  "chart",
  "display-shield",
  "filesystem",
  "sprite-editor",
];

/** Why no project could ever use a package of this name, if that is so. */
export function whyUnusable(name: string): string | undefined {
  if (!MAKECODE_PACKAGES.includes(name)) return undefined;
  return `MakeCode has its own package "${name}", which every project gets instead of this one. Choose another name, such as "my-${name}".`;
}

/** A name after the folder's that a public package can have. `taken` is the folder's own, if that was in use. */
export function packageNameFor(folder: string): { name: string; taken?: string } {
  const name = basename(resolve(folder))
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
  if (RESERVED.includes(name) || whyUnusable(name)) return { name: `my-${name}`, taken: name };
  return { name: /^[a-z]./.test(name) ? name : `my-${name || "extension"}` };
}
