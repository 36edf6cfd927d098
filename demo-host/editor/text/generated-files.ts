import type { DeclaredExtension, ProjectFiles } from "makedock/host";
import { translated } from "../../../protocol/support/localize/locale.js";
import { labelOf } from "../../../protocol/support/localize/own-labels.js";
import { configOf } from "../app/catalogue.js";
import { couldTakeOver } from "./text-project.js";

const MAKECODES_OWN = /\.blocks$|\.g\.(ts|jres)$|^(shims|enums|dal)\.d\.ts$|^_history$|^\.simstate\.json$/;

/** A package's name and its files' agree in their letters and digits. */
const lettersOf = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, "");

/** Who writes the file, if it is not the user. */
export function generatorOf(
  name: string,
  files: Readonly<ProjectFiles>,
  extensions: DeclaredExtension[],
): string | undefined {
  const labelAmong = (isIt: (extension: DeclaredExtension) => boolean): string | undefined => {
    const extension = extensions.find(isIt);
    return extension && labelOf(extension, translated);
  };
  const { makedock } = configOf(files) as { makedock?: { owners?: Record<string, unknown> } };
  const owner = makedock?.owners?.[name];
  if (typeof owner === "string") return labelAmong((one) => one.name === owner) ?? owner;
  if (MAKECODES_OWN.test(name) || couldTakeOver(name, files)) return "MakeCode";
  // MakeCode records no owners. There, an extension's code stands beside its data.
  const [, stem] = /^(?!(?:main|pxt)\.)(.+)\.(?:ts|json|jres|asm)$/.exec(name) ?? [];
  if (!stem || !(files[`${stem}.json`] || files[`${stem}.jres`])) return undefined;
  return labelAmong((one) => lettersOf(one.name) === lettersOf(stem));
}

/** An extension reads its data back, so an edit to that counts. One to any other generated file would not last. */
export const isData = (name: string): boolean => /\.(json|jres)$/.test(name) && !MAKECODES_OWN.test(name);
