import { parseJsonFile, type JsonObject } from "../formats/json-file.js";

/** Undefined unless the text is a JSON object. */
export function looseJson(text = ""): JsonObject | undefined {
  try {
    return parseJsonFile("The file", text);
  } catch {
    return undefined;
  }
}

/** The `pxt.json` among these files. Empty while it is half typed: whoever needs it whole reports that. */
export function looseConfig(files: Readonly<Record<string, string>> = {}): JsonObject {
  return looseJson(files["pxt.json"]) ?? {};
}

/** The project's name, or `fallback` if its `pxt.json` has none that can be shown. */
export function projectName(files: Readonly<Record<string, string>>, fallback = "Untitled"): string {
  const { name } = looseConfig(files);
  return typeof name === "string" && name.trim() ? name : fallback;
}
