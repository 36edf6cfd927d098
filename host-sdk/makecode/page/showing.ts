import { textChange } from "../../../protocol/support/text-change.js";
import type { FileChanges } from "../../host/contracts.js";
import { MAKECODE_LANGUAGES } from "../../project/program.js";
import { MAIN_TS } from "../files.js";
import { contentLoaded, project, view } from "./internals.js";
import { fetchDefinitions, loadBlocks } from "./blocks/workspace.js";

/** The file that holds the program, by MakeCode's name for each language. */
const SOURCES = new Map<unknown, string>(
  Object.values(MAKECODE_LANGUAGES).map(({ editor, main }) => [editor, main]),
);

/** Changes only the part that differs, which keeps the cursor, the scrolling and the undo history. */
function editText(text: string): void {
  const { textEditor } = view();
  const model = textEditor.editor!.getModel();
  const change = textChange(textEditor.getCurrentSource(), text);
  const [from, to] = [model.getPositionAt(change.from), model.getPositionAt(change.to)];
  const range = {
    startLineNumber: from.lineNumber,
    startColumn: from.column,
    endLineNumber: to.lineNumber,
    endColumn: to.column,
  };
  model.pushStackElement();
  model.pushEditOperations([], [{ range, text: change.insert }], () => null);
  model.pushStackElement();
}

/** The file that must be on show after these changes, if they decide that. */
function fileToShow(changes: FileChanges, newLanguage: unknown): string | undefined {
  if (SOURCES.has(newLanguage)) return SOURCES.get(newLanguage);
  const source = SOURCES.get(project().header.editor) ?? MAIN_TS;
  // An edit to main.ts alone would be written over from the blocks or the Python.
  if (MAIN_TS in changes && !(source in changes)) return MAIN_TS;
  if (changes[view().editorFile?.name ?? ""] !== null) return undefined;
  return project().files[source] ? source : MAIN_TS;
}

/** Brings what is on show up to date with files that have just changed. */
export async function show(changes: FileChanges, newLanguage: unknown): Promise<void> {
  const { editor, editorFile, blocksEditor, textEditor } = view();
  const file = project().files[fileToShow(changes, newLanguage) ?? ""];
  if (file && file !== editorFile) {
    const loaded = contentLoaded();
    view().setFile(file);
    return loaded;
  }
  // A library's file can be on show too, under the same name as one of the project's.
  if (!editorFile || project().files[editorFile.name] !== editorFile) return;
  if (!Object.hasOwn(changes, editorFile.name)) return;
  if (editor === textEditor) editText(editorFile.content);
  else if (editor === blocksEditor) await fetchDefinitions().then(() => loadBlocks(editorFile.content));
  else await editor.loadFileAsync(editorFile);
}
