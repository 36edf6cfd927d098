import { english, str } from "../../../protocol/support/localize/english.js";
import { makecode, view, type Diagnostic } from "./internals.js";

const ERROR = 1;

function describe({ fileName, line, messageText }: Diagnostic): string {
  const message = typeof messageText === "string" ? messageText : messageText.messageText;
  return fileName ? english(str`${fileName}, line ${(line ?? 0) + 1}: ${message}`) : message;
}

/** The program's errors. The editor marks them, and opens its list of them. */
export async function checkProgram(): Promise<string[]> {
  const { editor, editorFile, blocksEditor } = view();
  await view().saveFileAsync();
  const state = editor.snapshotState();
  const result = await makecode.E.compiler.typecheckAsync();
  if (editorFile) editor.setDiagnostics(editorFile, state);

  const inBlocks = editor === blocksEditor ? (blocksEditor.compilationResult?.diagnostics ?? []) : [];
  const inCode = (result?.diagnostics ?? []).filter(({ category }) => category === ERROR);
  const errors = [...inBlocks.map(({ message }) => message), ...inCode.map(describe)];
  if (errors.length > 0) view().setState({ errorListCollapsed: false });
  return errors;
}
