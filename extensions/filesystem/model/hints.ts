import { isPython, MAIN, type BoardFile } from "../../../host-sdk/micropython/files.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { readMagicComment } from "./magic-comment.js";
import { MODULES } from "./python/api/index.js";
import { markAt, type Mark, type Target } from "./python/mark.js";
import { NameCheck } from "./python/names.js";
import type { Program } from "./python/program.js";
import { programOf, sourceOf } from "./python/project.js";
import { LONGEST_CHECKED, type SourceFile } from "./python/source-file.js";
import { tooNew } from "./python/syntax.js";

/** A mistake, with the file and the line that it is in. */
export interface Hint extends Mark {
  file: string;
  line: number;
}

/** About the file as a whole. */
function remarksOn(name: string, source: SourceFile): string[] {
  const stem = name.slice(0, -3);
  const builtIn = MODULES.get(stem);
  return [
    readMagicComment(source.text).nearMiss,
    source.isTooLong &&
      english(str`A file of more than ${LONGEST_CHECKED / 1024} KiB is not checked for mistakes.`),
    builtIn &&
      !builtIn.only &&
      english(str`MicroPython has a module ${stem} of its own, so this file cannot be imported. Rename it.`),
  ].filter((remark) => typeof remark === "string");
}

function hintsFor(file: BoardFile, program: Program, target: Target): Hint[] {
  const source = sourceOf(file);
  const { text } = source;
  const firstLine = { from: 0, to: /^.*/.exec(text)![0].length };
  const marks = [
    ...remarksOn(file.name, source).map((remark) => markAt(firstLine, remark)),
    ...source.marks,
    ...source.statements.flatMap(
      (statement) => (!source.broken.has(statement) && tooNew(statement, target)) || [],
    ),
    ...new NameCheck(program, source, target).run(),
  ].sort((a, b) => a.from - b.from);
  let line = 1;
  let position = 0;
  return marks.map((mark) => {
    for (; position < mark.from; position++) if (text[position] === "\n") line++;
    return { ...mark, file: file.name, line };
  });
}

/** What will go wrong when these files run, the main program first. */
export function findHints(files: readonly BoardFile[], target: Target = {}): Hint[] {
  const program = programOf(files);
  return files
    .filter(({ name }) => isPython(name))
    .sort((a, b) => Number(b.name === MAIN) - Number(a.name === MAIN))
    .flatMap((file) => hintsFor(file, program, target));
}

/** The imports that neither a file nor the usual firmware provides. */
export function unprovidedModules(files: readonly BoardFile[]): string[] {
  const program = programOf(files);
  const imports = [...program.files.values()].flatMap(({ scopes }) => scopes.imports);
  return [...new Set(imports.map(({ module }) => module.text))].filter((name) => !program.module(name));
}
