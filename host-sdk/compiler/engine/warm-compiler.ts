import { compilePython } from "./python.js";
import type { MakeCode, PxtCompileOptions, PxtCompileResult, TsProgram, TsSourceFile } from "./pxt-api.js";
import { isLibrary, TypeCheck } from "./type-check.js";

/**
 * Runs pxt's compiler, and keeps the libraries parsed and checked from one build to the next. The code is always
 * generated anew, so a warm build gives what a cold one does.
 */
export class WarmCompiler {
  #parsed = new Map<string, TsSourceFile>();
  readonly #typeCheck: TypeCheck;

  constructor(private readonly makecode: MakeCode) {
    this.#typeCheck = new TypeCheck(makecode);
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
    this.#typeCheck.narrow(program);
    return pxtc.compile(options, { getProgram: () => program });
  }

  #program(options: PxtCompileOptions): TsProgram {
    const { ts, pxtc } = this.makecode;
    const texts = new Map(Object.entries(options.fileSystem).map(([name, text]) => [normalised(name), text]));
    const before = this.#parsed;
    this.#parsed = new Map();
    const getSourceFile = (path: string, language: number): TsSourceFile | undefined => {
      const name = normalised(path);
      const text = texts.get(name);
      if (text === undefined) return undefined;
      const kept = before.get(name);
      const file = kept?.text === text ? kept : ts.createSourceFile(name, text, language, true);
      if (isLibrary(file)) this.#parsed.set(name, file);
      return file;
    };
    const names = options.sourceFiles.filter((name) => name.endsWith(".ts"));
    return ts.createProgram(names, pxtc.getTsCompilerOptions(options), {
      getSourceFile,
      fileExists: (name: string) => texts.has(normalised(name)),
      readFile: (name: string) => texts.get(normalised(name)) ?? "",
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
