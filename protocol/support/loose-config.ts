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
