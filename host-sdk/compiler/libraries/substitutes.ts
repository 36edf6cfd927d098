import type { ProjectFiles } from "../../host/interfaces.js";
import type { Packages, Target } from "../types.js";
import type { Dependency } from "./reference.js";

/** What stands in for a dependency. The project's pxt.json is not changed. */
export interface Substitute {
  /** The package to compile. It wins even over one that MakeCode bundles. */
  files?: ProjectFiles;
  /** The version to look for where there are no `files`, and the one that a saved hex tells MakeCode. */
  version?: string;
  /** Told to the user. */
  remark?: string;
}

export interface Situation {
  target: Target;
  /** MakeDock's own packages, and the caller's. */
  packages: Packages;
}

const UPSTREAM_SHIELD = "github:microbit-apps/display-shield#v1.1.3";

/** Asked for each dependency of a project and of its libraries, before anything else. */
export function substituteFor({ name, version }: Dependency, { target }: Situation): Substitute | undefined {
  // Our own shield library has no display drivers, so a board gets the real one.
  const needsDrivers = name === "display-shield" && target !== "simulator" && !version.startsWith("github:");
  return needsDrivers ? { version: UPSTREAM_SHIELD } : undefined;
}

/** Known before any download, so that none is made in vain. */
export const V2_ONLY = ["display-shield", "bitmap"];
