import { compilePython } from "./python.js";
import type { MakeCode, PxtCompileOptions, PxtCompileResult, TsProgram, TsSourceFile } from "./pxt-api.js";
import { isLibrary, TypeCheck } from "./type-check.js";

/**
 * Runs pxt's compiler, and keeps the libraries parsed and checked from one build to the next. The code is always
 * generated anew, so a warm build gives what a cold one does.
 */
export class WarmCompiler {
  #parsed = new Map<string, TsSourceFile>();
  readonly #typeCheck = new TypeCheck();

  constructor(private readonly makecode: MakeCode) {}

  /** After a full stack, TypeScript's binder is left in the middle of a file. Binding another brings it out. */
  reset(): void {
    const { ts } = this.makecode;
    this.#parsed.clear();
    ts.bindSourceFile(ts.createSourceFile("empty.ts", "", ts.ScriptTarget.ES5, true), {});
  }

  compile(options: PxtCompileOptions): PxtCompileResult {
    if (options.target.preferredEditor !== "pyprj") return this.#compileTypeScript(options);
    const { pxtc } = this.makecode;
    // The translation needs to know all that the Python can call, and nothing of its own last result.
    const others = this.#program({ ...options, fileSystem: { ...options.fileSystem, "main.ts": " " } });
    options.apisInfo = pxtc.getApiInfo(others, options.jres);
    return compilePython(pxtc, options, () => this.#compileTypeScript(options));
  }

  #compileTypeScript(options: PxtCompileOptions): PxtCompileResult {
    const { pxtc } = this.makecode;
    // Top-level code runs in this order.
    const last = ["main.ts", "_onCodeStop.ts"];
    options.sourceFiles.sort((a, b) => last.indexOf(a) - last.indexOf(b));
    const program = this.#program(options);
    this.#typeCheck.narrow(program, (files) => this.#programOf(files, options));
    return pxtc.compile(options, { getProgram: () => program });
  }

  #program(options: PxtCompileOptions): TsProgram {
    const { ts } = this.makecode;
    const texts = new Map(Object.entries(options.fileSystem).map(([name, text]) => [normalised(name), text]));
    const files = options.sourceFiles
      .filter((name) => name.endsWith(".ts"))
      .map(normalised)
      .map((name) => {
        const [kept, text] = [this.#parsed.get(name), texts.get(name)!];
        return kept?.text === text ? kept : ts.createSourceFile(name, text, ts.ScriptTarget.ES5, true);
      });
    this.#parsed = new Map(files.filter(isLibrary).map((file) => [file.fileName, file]));
    return this.#programOf(files, options);
  }

  #programOf(files: TsSourceFile[], options: PxtCompileOptions): TsProgram {
    const { ts, pxtc } = this.makecode;
    const byName = new Map(files.map((file) => [file.fileName, file]));
    const getSourceFile = (path: string): TsSourceFile | undefined => byName.get(normalised(path));
    return ts.createProgram([...byName.keys()], pxtc.getTsCompilerOptions(options), {
      getSourceFile,
      fileExists: (path: string) => Boolean(getSourceFile(path)),
      readFile: (path: string) => getSourceFile(path)?.text ?? "",
      directoryExists: () => true,
      getDirectories: () => [],
      getCanonicalFileName: (name: string) => name,
      getCurrentDirectory: () => ".",
      getDefaultLibFileName: () => "no-default-lib.d.ts",
      getNewLine: () => "\n",
      useCaseSensitiveFileNames: () => true,
    });
  }
}

/** pxt.json may list `./a.ts`, or `b\c.ts`. */
function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === ".." && parts.length > 0) parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}
