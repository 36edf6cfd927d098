import { isPython, textOf, type BoardFile } from "../../../../host-sdk/micropython/files.js";
import { Program } from "./program.js";
import { SourceFile } from "./source-file.js";

/** A keystroke changes one file, so the others are not read again. */
const sources = new WeakMap<BoardFile, SourceFile>();

/** A file's parsed source, which is kept for as long as the file is. */
export function sourceOf(file: BoardFile): SourceFile {
  if (!sources.has(file)) sources.set(file, new SourceFile(textOf(file) ?? ""));
  return sources.get(file)!;
}

/** The program that the Python files among these make. */
export function programOf(files: readonly BoardFile[]): Program {
  return new Program(
    new Map(
      files.filter(({ name }) => isPython(name)).map((file) => [file.name.slice(0, -3), sourceOf(file)]),
    ),
  );
}
