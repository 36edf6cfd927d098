// MakeCode's `bitmap` and microbit-apps/display-shield have C++, which only MakeCode's compile service can build.
// MakeDock's own shield library stands in for both.
import { looseConfig } from "../../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../../host/contracts.js";
import type { Packages } from "../types.js";
import type { Substitute } from "../../project/libraries/gather.js";
import { parseGitHub, type Dependency } from "../../project/libraries/reference.js";
import { BITMAP, SHIELD, shieldAlias } from "../../project/libraries/shield.js";

const UPSTREAM_REPOSITORY = "microbit-apps/display-shield";
/** The version of the shield's original library that ours stands in for. */
export const UPSTREAM_SHIELD = `github:${UPSTREAM_REPOSITORY}#v1.1.3`;
/** How a saved hex names our library, when it carries it. */
const CARRIED_SHIELD = `pkg:${SHIELD}.package.json`;

/** The part of our library that answers to MakeCode's `bitmap`. */
const BITMAP_FILES = ["paint.asm", "paint-words.asm", "paint.ts", "bitmap.ts", "bitmaps.ts", "shapes.ts"];

/** Known before any download, so that none is made in vain. */
export const V2_ONLY = [SHIELD, BITMAP];

/** What decides whether one of our packages stands in for a library. */
export interface SubstituteOptions {
  /** MakeDock's own packages, and the caller's. */
  packages: Packages;
  /** MakeCode's `bitmap` and upstream's library are wanted, though they need the network. */
  usesUpstream?: boolean;
}

/** Whether a dependency's version names the shield's original library. */
export const isUpstreamShield = (version: string): boolean =>
  parseGitHub(version)?.repository.toLowerCase() === UPSTREAM_REPOSITORY;

function bitmapPart(library: ProjectFiles): ProjectFiles {
  const config = {
    name: BITMAP,
    dependencies: { core: "*" },
    files: BITMAP_FILES,
    disablesVariants: ["mbdal"],
  };
  const sources = BITMAP_FILES.map((name) => [name, library[name]!] as const);
  return { ...Object.fromEntries(sources), "pxt.json": JSON.stringify(config) };
}

/** A package with some fields of its `pxt.json` changed. */
export function withFields(files: ProjectFiles, changes: object): ProjectFiles {
  return { ...files, "pxt.json": JSON.stringify({ ...looseConfig(files), ...changes }) };
}

/** Whether a package's own code has any of these names from the C++ that a substitute lacks. */
export function reachesNative(files: Readonly<ProjectFiles>, names: RegExp): boolean {
  return Object.entries(files).some(
    ([name, text]) => /\.(ts|cpp|h)$/.test(name) && !name.startsWith("pxt_modules/") && names.test(text),
  );
}

/** Asked for each dependency of a project and of its libraries, before anything else. */
export function substituteFor(
  { name, version }: Dependency,
  { packages, usesUpstream }: SubstituteOptions,
): Substitute | undefined {
  const namesOurs = name === SHIELD && ["*", CARRIED_SHIELD].includes(version);
  if (usesUpstream) return namesOurs ? { version: UPSTREAM_SHIELD } : undefined;
  // The caller may have put another library in its place.
  const library = packages[SHIELD];
  if (!library || !BITMAP_FILES.every((file) => file in library)) return undefined;
  if (name === BITMAP) return { files: bitmapPart(library), version: "*" };
  if (!namesOurs && !isUpstreamShield(version)) return undefined;
  // Given a saved hex, MakeCode would offer a button for the page, and then refuse to load it.
  return { files: name === SHIELD ? withFields(library, { extension: undefined }) : shieldAlias(name) };
}
