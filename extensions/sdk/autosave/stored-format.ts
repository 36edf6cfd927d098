import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { Editor } from "../client/index.js";
import { MakeDockError, parseJsonFile, type ExtensionFiles } from "../common/shared.js";

/** How an extension's state is kept in the project. Its JSON file holds `{ format, version, data }`. */
export interface StoredFormat<State> {
  /** Tells this extension's data from anything else, such as `"acme/robot"`. */
  name: string;
  /** Counts from 1. Raise it when `data` changes shape. */
  version: number;
  /** The state of a project that has no JSON yet. The extension's other files may exist. */
  initial(editor: Editor, files: ExtensionFiles): State;
  /** Reads data of this version or any earlier one. Throws an error that names the cause if it is damaged. */
  read(data: unknown, stored: { version: number; files: ExtensionFiles }): State;
  /** The data to store, with any files and packages that follow from it. */
  write(
    state: State,
    editor: Editor,
  ): { data: unknown; dependencies?: Record<string, string> } & Omit<ExtensionFiles, "json">;
}

/** The state in an extension's files, or the initial one if nothing is stored. Throws if it cannot be read. */
export function readStored<State>(format: StoredFormat<State>, files: ExtensionFiles, editor: Editor): State {
  if (!files.json?.trim()) return format.initial(editor, files);
  const { format: name, version, data } = parseJsonFile(english("The saved data"), files.json);
  if (name !== format.name || typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    refuse(english("The saved data is damaged, or was not written by this extension."));
  }
  if (version > format.version) {
    throw new MakeDockError(
      "unsupported",
      english(
        str`The saved data is from a newer version of this extension (format ${version}; this one reads up to ${format.version}).`,
      ),
    );
  }
  return format.read(data, { version, files });
}

/** The files that store a state, with the format's name and version in the JSON. */
export function writeStored<State>(
  format: StoredFormat<State>,
  state: State,
  editor: Editor,
): ExtensionFiles & { json: string } {
  const { data, ...files } = format.write(state, editor);
  return { ...files, json: JSON.stringify({ format: format.name, version: format.version, data }) };
}
