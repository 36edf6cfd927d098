import { formatJsonLike, isJsonObject, type JsonObject } from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { parsePackage } from "../libraries/reference.js";
import { restored } from "./portable.js";

/** The version of the `makedock` field in the description of a project that we put in a hex. */
export const FORMAT_VERSION = 1;

/** The files of a project that MakeCode has saved, from its description and its JSON text. */
export function savedProject(description: JsonObject, source: string): ProjectFiles {
  const { cloudId, makedock } = description;
  const target = typeof cloudId === "string" ? /^(?:pxt|ks)\/(.+)/.exec(cloudId)?.[1] : undefined;
  if (target && target !== "microbit")
    refuse(english(str`This is a MakeCode project for "${target}", not for the micro:bit.`));
  const files = parsePackage(source);
  if (!files && description.editor === "python")
    refuse(english("This is a MicroPython program, not a MakeCode project."));
  if (!files) {
    refuse(
      cloudId === "microbit.co.uk"
        ? english("This was made by one of the editors of 2016 at microbit.co.uk, not by MakeCode.")
        : english("The project in this file has no pxt.json."),
    );
  }
  if (!isJsonObject(makedock)) return withMakeCodeVersion(files, description);
  if (makedock.version !== FORMAT_VERSION) refuse(english("This project was saved by a newer MakeDock."));
  return restored(files, makedock.original);
}

/** The compiler updates old names and calls by this version. Early projects have it only in their description. */
function withMakeCodeVersion(files: ProjectFiles, { targetVersions, eVER }: JsonObject): ProjectFiles {
  const config = looseConfig(files);
  const known = (versions: unknown): boolean => isJsonObject(versions) && typeof versions.target === "string";
  if (known(config.targetVersions) || Object.keys(config).length === 0) return files;
  config.targetVersions = known(targetVersions) ? targetVersions : { target: eVER || "0.0.0" };
  return { ...files, "pxt.json": formatJsonLike(files["pxt.json"]!, config) };
}
