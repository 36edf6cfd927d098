import { readFileSync } from "node:fs";
import { join } from "node:path";
import { makecodePackage } from "./makecode-cache.mjs";

/** The description of one of MakeCode's targets, with its packages. */
export const readTarget = (name = "pxt-microbit") =>
  JSON.parse(readFileSync(join(makecodePackage(name), "built/target.json"), "utf8"));

/** A target's script without what only the editor reads: a third of it, which pxt would copy for every build. */
export function compilerTarget(name) {
  const { apiInfo, colorThemeMap, ...target } = readTarget(name);
  return `var pxtTargetBundle = ${JSON.stringify(target)};`;
}

/** What the pinned `targetconfig.json` says of each repository that MakeCode approves. */
export const approvedRepositories = () =>
  JSON.parse(readFileSync(join(makecodePackage("pxt-microbit"), "targetconfig.json"), "utf8")).packages
    .approvedRepoLib;
