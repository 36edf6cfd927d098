import type { MakeCode, TsProgram, TsSourceFile } from "./pxt-api.js";

const CORE = "pxt_modules/core/";

export const isLibrary = ({ fileName }: TsSourceFile): boolean => fileName.startsWith("pxt_modules/");

/** The files with a declaration that merges with one at the top of `file`, such as a namespace or a function. */
function filesSharingNames(program: TsProgram, file: TsSourceFile): TsSourceFile[] {
  const checker = program.getTypeChecker();
  return file.statements
    .flatMap(({ name }) => (name && checker.getSymbolAtLocation(name)?.declarations) ?? [])
    .map((declaration) => declaration.getSourceFile());
}

/** Spares TypeScript the libraries that are known to be sound: they are nearly all of a program's text. */
export class TypeCheck {
  /** The libraries' files as they were when TypeScript last found no fault in the program. */
  #checked: TsSourceFile[] = [];

  constructor(private readonly makecode: MakeCode) {}

  /** Has `program` check only the files in which there could be a fault. */
  narrow(program: TsProgram): void {
    const files = program.getSourceFiles();
    const libraries = files.filter(isLibrary);
    const areChecked =
      libraries.length === this.#checked.length && libraries.every((file, at) => file === this.#checked[at]);
    const doubtful = files.filter((file) => (areChecked ? !isLibrary(file) : !this.#isOfCore(file)));
    const check = program.getSemanticDiagnostics;
    program.getSemanticDiagnostics = () => {
      // TypeScript finds that a function is declared twice only while it checks the first.
      const affected = new Set(doubtful.flatMap((file) => [file, ...filesSharingNames(program, file)]));
      const faults = files.flatMap((file) => (affected.has(file) ? check(file) : []));
      if (faults.length === 0) this.#checked = libraries;
      return this.makecode.ts.sortAndDeduplicateDiagnostics(faults);
    };
  }

  /** MakeCode's own `core` needs no other package. */
  #isOfCore({ fileName, text }: TsSourceFile): boolean {
    const { core } = this.makecode.pxt.appTarget.bundledpkgs;
    return fileName.startsWith(CORE) && core?.[fileName.slice(CORE.length)] === text;
  }
}
