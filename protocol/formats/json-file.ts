import { english, str } from "../support/localize/english.js";
import { refuse } from "../support/refuse.js";

/** An object from JSON, whose fields are not checked yet. */
export type JsonObject = Record<string, unknown>;

/** Whether a value is an object, and neither null nor a list. */
export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Text that did not come through `decodeText` may still start with one. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF+/, "");
}

/** Parses a file that must hold one JSON object. An error names the file. */
export function parseJsonFile(fileName: string, text: string): JsonObject {
  let value: unknown;
  try {
    value = JSON.parse(withoutByteOrderMark(text));
  } catch (cause) {
    refuse(english(str`${fileName} is not valid JSON: ${(cause as Error).message}`), { cause });
  }
  if (!isJsonObject(value)) refuse(english(str`${fileName} must hold a JSON object.`));
  return value;
}

/** Writes `value` in the style of the text it came from: indentation, line endings and byte-order mark. */
export function formatJsonLike(original: string, value: JsonObject): string {
  const indentation = /^[ \t]+(?=")/m.exec(original)?.[0] ?? (/\{\s*\}/y.test(original) ? "    " : "");
  const newline = original.includes("\r\n") ? "\r\n" : "\n";
  const mark = original.startsWith("\uFEFF") ? "\uFEFF" : "";
  const ending = original.endsWith("\n") ? newline : "";
  return mark + JSON.stringify(value, null, indentation).replaceAll("\n", newline) + ending;
}
