import { replace } from "../../pxt/patch.js";
import type { TsProgram, TsSourceFile } from "./pxt-api.js";

/** Whether a file belongs to one of the project's packages. */
export const isLibrary = ({ fileName }: TsSourceFile): boolean => fileName.startsWith("pxt_modules/");

const globalNames = ({ locals }: TsSourceFile): string[] => {
  const names: string[] = [];
  locals?.forEach((_symbol, name) => names.push(name));
  return names;
};

/** What is known of a set of libraries, taken by themselves. */
interface Libraries {
  files: TsSourceFile[];
  areSound: boolean;
  names: Set<string>;
}

/**
 * Spares TypeScript the libraries, which are nearly all of a program's text. That is safe when they are sound by
 * themselves and the project declares none of their names: the project can then change nothing in them.
 *
 * The short cut may only ever say that all is well. What TypeScript finds in a file depends on which files it has
 * checked before, so every fault comes from a check of the whole program, made as pxt makes it.
 */
export class TypeCheck {
  #libraries?: Libraries;

  /** `programOf` makes a new program, with a checker of its own, of some of the same files. */
  narrow(program: TsProgram, programOf: (files: TsSourceFile[]) => TsProgram): void {
    const files = program.getSourceFiles();
    const check = program.getSemanticDiagnostics;
    const checkWhole = (some: TsSourceFile[]): unknown[] => {
      const whole = programOf(some);
      return [...whole.getGlobalDiagnostics(), ...whole.getSemanticDiagnostics()];
    };
    replace(program, "getSemanticDiagnostics", () => {
      const own = files.filter((file) => !isLibrary(file));
      const { areSound, names } = this.#learn(files.filter(isLibrary), checkWhole);
      if (!areSound || own.flatMap(globalNames).some((name) => names.has(name))) return check();
      return own.every((file) => check(file).length === 0) ? [] : checkWhole(files);
    });
  }

  #learn(files: TsSourceFile[], checkWhole: (files: TsSourceFile[]) => unknown[]): Libraries {
    const known = this.#libraries;
    if (known?.files.length === files.length && files.every((file, at) => file === known.files[at]))
      return known;
    const areSound = checkWhole(files).length === 0;
    return (this.#libraries = { files, areSound, names: new Set(files.flatMap(globalNames)) });
  }
}
