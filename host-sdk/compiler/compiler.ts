import type { ProjectFiles } from "makedock/host";
import { gatherPackages } from "./libraries.js";
import { loadPxt, type MakeCode } from "./load-pxt.js";
import type { PxtDiagnostic, PxtHost, PxtMainPackage, PxtRuntime, PxtRuntimeInfo } from "./pxt-api.js";
import {
  configProblem,
  type CompileRequest,
  type CompileResult,
  type CompilerEnvironment,
  type Problem,
} from "./types.js";

/** The packages of a new MakeCode project. Their native runtime is among the prebuilt files. */
const STANDARD_PACKAGES = ["core", "radio", "microphone"];

class RuntimeMissing extends Error {}

/** The packages that make this project's native runtime differ from the standard one. */
function nativePackages(main: PxtMainPackage): string[] {
  const withCpp = main
    .sortedDeps()
    .filter(({ config }) => config.files.some((file) => file.endsWith(".cpp")));
  const names = withCpp.map(({ id }) => (id === "this" ? "this project" : id));
  const added = names.filter((name) => !STANDARD_PACKAGES.includes(name));
  return added.length > 0 ? added : names;
}

/** MakeCode's own compiler. It is not re-entrant, so requests wait their turn. */
export class Compiler {
  readonly #environment: CompilerEnvironment;
  readonly #makecode: Promise<MakeCode>;
  #queue: Promise<unknown>;

  constructor(environment: CompilerEnvironment) {
    this.#environment = environment;
    this.#makecode = loadPxt(environment);
    this.#queue = this.#makecode.catch(() => {});
  }

  /** Rejects only if the compiler itself could not be loaded: whatever is wrong with a project is a `Problem`. */
  compile(request: CompileRequest): Promise<CompileResult> {
    const result = this.#queue.then(async () => {
      const makecode = await this.#makecode;
      return this.#compile(makecode, request).catch((error: unknown) => ({
        problems: [configProblem(error instanceof Error ? error.message : String(error))],
      }));
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  async #compile(makecode: MakeCode, { files, packages, native }: CompileRequest): Promise<CompileResult> {
    const { pxt, pxtc } = makecode;
    const { found, missing, unknown } = await gatherPackages(pxt, this.#environment, files, packages);
    if (unknown.length > 0) {
      return { problems: unknown.map((name) => configProblem(`There is no package "${name}" here.`)) };
    }
    if (missing.length > 0) return { problems: [], missing: { kind: "library", packages: missing } };

    const tree: ProjectFiles = Object.assign(Object.create(null) as ProjectFiles, files);
    for (const [name, contents] of found) {
      for (const [file, text] of Object.entries(contents)) tree[`pxt_modules/${name}/${file}`] = text;
    }
    const host = new pxt.SimpleHost(tree);
    host.getHexInfoAsync = (runtime) => this.#loadRuntime(makecode, host, runtime);
    const main = new pxt.MainPackage(host);
    await main.loadAsync();

    try {
      const options = await main.getCompileOptionsAsync({ ...main.getTargetOptions(), isNative: native });
      const absent = Object.keys(options.fileSystem).find(
        (file) => typeof options.fileSystem[file] !== "string",
      );
      if (absent) throw new Error(`pxt.json lists ${absent}, but there is no such file.`);
      pxt.patchTS(main.targetVersion(), options);
      const { success, diagnostics, outfiles } = pxtc.compile(options);
      return {
        output: success ? outfiles[native ? "binary.hex" : "binary.js"] : undefined,
        problems: diagnostics.map((diagnostic) => toProblem(makecode, diagnostic)),
      };
    } catch (error) {
      if (!(error instanceof RuntimeMissing)) throw error;
      return { problems: [], missing: { kind: "runtime", packages: nativePackages(main) } };
    }
  }

  async #loadRuntime({ pxt }: MakeCode, host: PxtHost, runtime: PxtRuntimeInfo): Promise<PxtRuntime> {
    const prebuilt = await this.#environment.readAsset(`hexcache/${runtime.sha}.hex`);
    if (prebuilt) return { hex: prebuilt.split(/\r?\n/) };
    // Looks in the cache, then at MakeCode's compile service if the environment has one.
    const fetched = await pxt.hexloader.getHexInfoAsync(host, runtime);
    if (!fetched?.hex) throw new RuntimeMissing();
    return fetched;
  }
}

function toProblem({ pxtc }: MakeCode, diagnostic: PxtDiagnostic): Problem {
  const { fileName, category, messageText, line = 0, start = 0, length = 0 } = diagnostic;
  return {
    severity: category === pxtc.DiagnosticCategory.Error ? "error" : "warning",
    message: typeof messageText === "string" ? messageText : messageText.messageText,
    file: !fileName || fileName === "?" ? "pxt.json" : fileName,
    line: line + 1,
    from: start,
    to: start + length,
  };
}
