import type { ProjectFiles } from "makedock/host";
import { english, str } from "../../../protocol/support/localize/english.js";

const FORMAT = "makedock/project";
const VERSION = 1;

/** A project as the text of an export. */
export function exportProject(files: ProjectFiles): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, files }, null, 2);
}

/** Reads an exported project, or a bare map of file names to texts as MakeCode's `extusercode` gives. */
export function importProject(fileName: string, text: string): ProjectFiles {
  let parsed: Record<string, unknown>;
  try {
    parsed = Object(JSON.parse(text)) as Record<string, unknown>;
  } catch (cause) {
    throw new Error(
      english(str`${fileName} is not a MakeDock project: it is not valid JSON. ${(cause as Error).message}`),
      { cause },
    );
  }
  const isOurs = parsed.format === FORMAT;
  if (isOurs && Number(parsed.version) > VERSION)
    throw new Error(english(str`${fileName} was saved by a newer MakeDock.`));
  const files = Object(isOurs ? parsed.files : parsed) as Record<string, unknown>;
  if (typeof (files["pxt.json"] ?? files["main.py"]) !== "string")
    throw new Error(
      english(str`${fileName} is not a MakeDock project: it holds no pxt.json, and no main.py.`),
    );
  const damaged = Object.keys(files).find((name) => typeof files[name] !== "string");
  if (damaged) throw new Error(english(str`${fileName} is damaged: its ${damaged} is not text.`));
  return files as ProjectFiles;
}
